using PolySorb.Engine.Fitting;
using PolySorb.Engine.Models;
using PolySorb.Engine.Studies;

namespace PolySorb.Engine.Steps;

/// <summary>A fit varies every uncertain estimate that its rows depend on, since they are known only together.</summary>
internal static class EstimatedVariables
{
    /// <summary>Adds them to the listed variables, and returns the estimate of each variable that has one.</summary>
    public static Dictionary<AddressPattern, Estimated> AddTo(
        List<AddressPattern> varied,
        StepScope step,
        IReadOnlyList<Observation> points
    )
    {
        var model = step.Recording;
        var probe = new Usage();
        var start = model.With(
            varied
                .Select(pattern => new FitVariable(model, pattern, points, null))
                .Where(variable => !variable.HasValue)
                .Select(variable => variable.Holding(variable.Start))
        );
        foreach (var point in points.DistinctBy(point => (point.Kind, point.Polymer, point.Exposure.Gas.Label, point.RowParameters)))
            point.Observable.Prepare(point.ModelFor(start.Recording(probe)), point);
        var read = model.Estimates!.ReadIn(probe);

        // What an earlier fit has learned stays, unless there is nothing else to learn.
        var fresh = read.FindAll(each => !model.Adjusted.ContainsKey(each.Address));
        foreach (var each in fresh.Count + varied.Count > 0 ? fresh : read)
        {
            if (!varied.Exists(pattern => pattern.For(points) == each.Address))
                varied.Add(new AddressPattern(each.Address.ToString(), step.Settings, model.Definition));
        }

        if (varied.Count == 0)
            throw step.Settings.Error(
                "'vary' is missing, and no estimated parameter affects this data, so there is nothing to fit; list the parameters in 'vary'"
            );
        return varied.Join(read, pattern => pattern.For(points), each => each.Address, KeyValuePair.Create).ToDictionary();
    }
}
