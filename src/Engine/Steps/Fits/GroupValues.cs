using PolySorb.Engine.Fitting;
using PolySorb.Engine.Models;
using PolySorb.Engine.Numerics;
using PolySorb.Engine.Parameters;
using PolySorb.Engine.Studies;

namespace PolySorb.Engine.Steps;

/// <summary>What a fit of groups gives to later steps: a value where one group gave it, or a table where isotherms did.</summary>
internal sealed class GroupValues(StepScope step, List<FitSolution> fits)
{
    /// <summary>Each is one more run of every later step.</summary>
    private const int MostMembers = 100;

    public void HandOn(StepResult result)
    {
        var carried = Carried(fit => fit.Values);
        var left = fits.SelectMany(fit => fit.Variables).Select(variable => variable.Address).Distinct().Except(carried.Keys).ToList();
        var isLast = step.Study.StepIds[^1] == step.Step.Id;
        if (left.Count > 0 && !isLast)
        {
            var names = string.Join(", ", left.Take(4)) + (left.Count > 4 ? " and others" : "");
            result.Warn(
                NoticeCodes.LeftOut,
                $"Later steps do not use the fitted values of {names}, and keep the values from before this fit. "
                    + "A fitted value is passed on only if there is a single one, or one for each temperature."
            );
        }

        if (carried.Count == 0)
        {
            step.Adopt(
                step.State with
                {
                    Model = step.Recording,
                    Fitted = [.. step.State.Fitted, .. fits.SelectMany(fit => fit.Problem.Points)],
                }
            );
            return;
        }

        var ensemble = isLast
            ? Ensemble.Certain
            : Uncertainty([.. fits.Where(fit => fit.Variables.Any(variable => carried.ContainsKey(variable.Address)))]);
        if (ensemble is null)
            result.Notices.Add(
                Notice.Note(
                    NoticeCodes.LeftOut,
                    "Later steps get no 95 % bands: this fit has too many groups, or it depends on an earlier fit."
                )
            );
        FitStep.HandOn(step, result, carried, fits, ensemble ?? Ensemble.Certain);
    }

    /// <summary>The groups are independent, so each member moves the values of one. Null where that would leave out errors.</summary>
    private Ensemble? Uncertainty(List<FitSolution> used)
    {
        if (!step.State.Uncertainty.IsEmpty || used.Sum(fit => fit.Variables.Count) > MostMembers)
            return null;
        var basis = FitStep.ActingOnFugacities(step, fits.SelectMany(fit => fit.Problem.Points)).Recording(null);
        var members = new List<Model>();
        var origins = new List<Covariance>();
        foreach (var moved in used.Where(fit => fit.Covariance.HasErrors))
        {
            foreach (var x in moved.Nudges())
            {
                double[] values = [.. moved.Variables.Select((variable, j) => variable.Unscaled(x[j]))];
                members.Add(basis.With(Carried(fit => fit == moved ? values : fit.Values)));
                origins.Add(moved.Covariance);
            }
        }

        return new Ensemble(members, [], origins) { Undetermined = [.. used.SelectMany(fit => fit.Undetermined).Distinct()] };
    }

    private Dictionary<Address, ParameterValue> Carried(Func<FitSolution, double[]> valuesOf)
    {
        var found = new List<(Address Address, ParameterValue Value)>();
        foreach (var fit in fits)
        {
            foreach (var (j, (address, value)) in fit.FittedValues.Index())
                found.Add((address, value with { Number = valuesOf(fit)[j], Validity = fit.RangeOf(address) }));
        }

        var carried = new Dictionary<Address, ParameterValue>();
        foreach (var same in found.GroupBy(entry => entry.Address, entry => entry.Value))
        {
            var values = same.OrderBy(value => value.Validity!.Temperature?.From).ToList();
            double[] temperatures = [.. values.Select(OneTemperature)];
            if (values is [var only])
            {
                carried[same.Key] = only;
            }
            else if (!temperatures.Any(double.IsNaN) && temperatures.Distinct().Count() == values.Count)
            {
                var table = (temperatures, values.Select(value => value.Number).ToArray());
                carried[same.Key] = new ParameterValue(values[0].Declaration, Origin.Fit, FitStep.SourceOf(step)) { Table = table };
            }
        }

        return carried;
    }

    private static double OneTemperature(ParameterValue value) =>
        value.Validity!.Temperature is { } range && range.To - range.From < 0.05 ? range.From : double.NaN;
}
