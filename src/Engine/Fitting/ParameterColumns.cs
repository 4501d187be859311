using PolySorb.Engine.Data;
using PolySorb.Engine.Json;
using PolySorb.Engine.Parameters;
using PolySorb.Engine.Studies;

namespace PolySorb.Engine.Fitting;

/// <summary>The columns of a data set that supply a parameter row by row, such as each sample's density.</summary>
internal sealed class ParameterColumns
{
    private readonly DataSet data;
    private readonly List<(AddressPattern Address, DataColumn Column)> supplied = [];
    private readonly Dictionary<string, IReadOnlyList<KeyValuePair<Address, ParameterValue>>> shared = [];

    public ParameterColumns(StepScope step, DataConditions conditions)
    {
        data = conditions.Data;
        foreach (var (text, heading) in conditions.Definition[StudySettings.ParameterColumns]?.Members ?? [])
        {
            if (step.Step.Models is [null])
                continue;

            // One data set serves several models, and only some of them may have the parameter.
            bool IsNamed(Parameter parameter) => text.EndsWith("." + parameter.Name, StringComparison.Ordinal);
            if (!step.Model.Definition.Parameters.Any(IsNamed) && step.Study.Catalog.Parts.SelectMany(part => part.Parameters).Any(IsNamed))
                continue;

            var address = new AddressPattern(text, heading, step.Model.Definition);
            supplied.Add(
                (
                    address,
                    DataSetReader.Numbers(data, heading.Text(), address.Parameter.Unit)
                        ?? throw heading.Error($"the data has no column '{heading.Text()}'; {Spelling.Hint(heading.Text(), data.Headings)}")
                )
            );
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
