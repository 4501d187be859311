using PolySorb.Engine.Catalog;
using PolySorb.Engine.Fitting;
using PolySorb.Engine.Parameters;

namespace PolySorb.Engine.Studies;

/// <summary>The columns of a data set that supply a parameter row by row, such as each sample's density.</summary>
internal sealed class ParameterColumns
{
    private readonly DataSet data;
    private readonly List<(AddressPattern Address, DataColumn Column)> supplied = [];
    private readonly Dictionary<string, IReadOnlyList<KeyValuePair<Address, ParameterValue>>> shared = [];

    public ParameterColumns(StepScope step, DataSet data)
    {
        this.data = data;
        foreach (var (text, heading) in data.Settings[StudySettings.ParameterColumns]?.Members ?? [])
        {
            if (step.Step.Models is [null])
                continue;

            // One data set serves several models, and only some of them may have the parameter.
            bool IsNamed(Parameter parameter) => text.EndsWith("." + parameter.Name, StringComparison.Ordinal);
            var ofModels = step.Study.Catalog.PartsOf(PartKind.OfModels).SelectMany(part => part.Parameters);
            if (!step.Recording.Definition.Parameters.Any(IsNamed) && ofModels.Any(IsNamed))
                continue;

            var address = new AddressPattern(text, heading, step.Recording.Definition);
            supplied.Add((address, data.RequireNumbers(heading, address.Parameter.Unit)));
        }
    }

    public IEnumerable<DataColumn> Columns => supplied.Select(entry => entry.Column);

    public IReadOnlyList<KeyValuePair<Address, ParameterValue>>? ValuesAt(Observation point)
    {
        if (supplied.Count == 0)
            return null;
        var values = supplied.ConvertAll(entry =>
        {
            var number = entry.Column.Values[point.Row];
            if (ParameterValue.Violation(entry.Address.Parameter, number) is { } cause)
                throw data.Error(cause, point.Row, entry.Column);
            var source = FormattableString.Invariant(
                $"the column '{entry.Column.Heading}' of the data '{data.Name}', where it is {number}"
            );
            return KeyValuePair.Create(
                entry.Address.For([point]),
                new ParameterValue(entry.Address.Parameter, Origin.Study, source) { Number = number }
            );
        });
        var identity = string.Join('\n', values.Select(value => value.Key + value.Value.Source));
        return shared.TryGetValue(identity, out var known) ? known : shared[identity] = values;
    }
}
