using PolySorb.Data;
using PolySorb.Data.Json;

namespace PolySorb.Engine.Studies;

/// <summary>Finds where a file states another gas, polymer or temperature than those that its rows are used for.</summary>
internal sealed class Contradictions
{
    private const double SameKelvins = 1;
    private const int MostTexts = 50;

    private readonly TableDataSet data;
    private readonly StepScope scope;
    private readonly StatedConditions stated;
    private readonly FileFacts facts;

    private Contradictions(TableDataSet data, StepScope scope)
    {
        this.data = data;
        this.scope = scope;
        stated = scope.ConditionsOf(data);
        facts = new FileFacts(data.Table, data.Names);
    }

    public static List<Notice> Of(DataSet data, StepScope scope)
    {
        if (data is not TableDataSet table || scope.IsForBands)
            return [];
        List<Notice> Find()
        {
            var check = new Contradictions(table, scope);
            return [.. check.OfSubstance("gas").Concat(check.OfSubstance("polymer")).Concat(check.OfTemperature())];
        }

        return new Problems().Try(Find) ?? [];
    }

    private IEnumerable<Notice> OfSubstance(string role)
    {
        var column = data.FindText(role);
        var given = column?.Distinct() ?? StatedNames(role);
        var used = given.Select(name => data.Names.InLibrary(role, name) ?? name).ToList();
        if (role == "gas" && column is null && used.Count == 1)
        {
            var partial = data.Used.Where(read => read.Quantity == DataQuantities.PartialPressure && read.Gas is not null).ToList();
            if (partial.Count > 1)
                yield return Found(
                    $"its pressures of {string.Join(" and ", partial.Select(read => read.Gas))} are read as one mixture",
                    used[0],
                    "gas"
                );
        }

        // A name of the user's own may be a grade of any polymer.
        if (used.Count == 0 || (role == "polymer" && !used.TrueForAll(scope.Study.Library.Names.IsInLibrary)))
            yield break;
        if (role == "gas")
            used.AddRange(data.Used.Select(read => read.Gas).OfType<string>().Select(gas => data.Names.InLibrary(role, gas) ?? gas));
        bool IsOther(string text, bool isExplicit)
        {
            var named = data.Names.Mentioned(role, text).ToList();
            if (named.Count > 0)
                return !named.Intersect(used).Any();
            return isExplicit && !used.Exists(name => text.Contains(name, StringComparison.OrdinalIgnoreCase));
        }
        var label = string.Join(" and ", used.Distinct().Take(4));

        var fact = role == "gas" ? facts.Gas : facts.Polymer;
        if (column is null && fact is not null && IsOther(fact.Value, SeriesNames.SubstanceOf(fact.Key ?? "") == role))
            yield return Found($"{fact.Source} states the {role} {CellText.Quote(fact.Value)}", label, role);
        foreach (var read in data.Used.Where(read => SorbedAmounts.All.Contains(read.Quantity)))
        {
            if (read.Column.UnitText is { } unit && IsOther(unit, isExplicit: false))
                yield return Found($"the unit of {read.Column} names another {role}", label, role);
        }
        if (column is not null)
            yield break;
        foreach (var other in data.Table.Columns.Where(each => each.Kind == CellKind.Words && SeriesNames.Contains(each.Heading.Name)))
        {
            var isExplicit = SeriesNames.SubstanceOf(other.Heading.Name) == role;
            var texts = other.Texts().Where(text => !CellText.IsMissing(text)).Distinct().Take(MostTexts);
            if (texts.FirstOrDefault(text => IsOther(text, isExplicit)) is { } cell)
                yield return Found($"{other} holds {CellText.Quote(cell)}", label, role, other);
        }
    }

    private IReadOnlyList<string> StatedNames(string role)
    {
        if (role == "gas")
            return stated.Gases;
        return stated.Polymer is null ? [] : [stated.Polymer];
    }

    private IEnumerable<Notice> OfTemperature()
    {
        if (stated.Temperatures.Count == 0 || data.Used.Any(read => read.Quantity.Unit == "K"))
            yield break;
        bool IsOther(double kelvin) => stated.Temperatures.All(used => Math.Abs(used - kelvin) > SameKelvins);
        var label = scope.Format("temperature", "K", stated.Temperatures[0]);
        if (facts.Temperature is { } fact && QuantityText.TryParse(fact.Value, "K", out var written) is null)
        {
            if (IsOther(written.Unit.Convert(written.Number, Unit.Parse("K"))))
                yield return Found($"{fact.Source} states the temperature {CellText.Quote(fact.Value)}", label, "temperature");
        }

        foreach (var column in data.Table.Columns.Where(column => NameMatcher.IsSetTemperature(column.Heading)))
        {
            var kelvins = QuantityReader.Values(column, column.Heading.Unit!, Unit.Parse("K"));
            var row = Array.FindIndex(kelvins, IsOther);
            if (row >= 0)
                yield return Found($"{column} holds {CellText.Quote(column[data.Table.Rows[row]])}", label, "temperature", column);
        }
    }

    private Notice Found(string what, string used, string key, SourceColumn? column = null)
    {
        var advice = column is null
            ? $"Correct the file or the study's \"{key}\"."
            : $"Select the right rows with \"where\", or use the column with \"columns\": {{\"{key}\": \"{column.Heading.Text}\"}}.";
        return Notice.Warning(NoticeCodes.Contradiction, $"data '{data.Name}': {what}, but the study has {used}. {advice}");
    }
}
