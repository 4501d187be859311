using Newtonsoft.Json.Linq;
using PolySorb.Data;
using PolySorb.Data.Json;
using static PolySorb.DataQuantities;

namespace PolySorb.Authoring;

/// <summary>The data set of a drafted study: the user's table, with whatever it leaves open settled and noted.</summary>
internal sealed class DraftData
{
    private readonly Dictionary<QuantityFound, SourceColumn> chosen = [];

    public DraftData(TableSurvey survey, JObject definition)
    {
        Survey = survey;
        Definition = definition;
        foreach (var found in survey.Found)
            Choose(found);
        if (Texts("branch") is [var first, _, ..])
        {
            (definition["where"] ??= new JObject())["branch"] = first;
            Notes.Add($"Only the branch '{first}' is fitted; \"where\" chooses another.");
        }
    }

    public TableSurvey Survey { get; }

    public JObject Definition { get; }

    public List<string> Notes { get; } = [];

    public List<string> Assumed { get; } = [];

    /// <summary>Of several kinds of amount, one whose unit leaves no doubt.</summary>
    public QuantityFound? Amount =>
        SorbedAmounts.All.Select(quantity => First(quantity)).OfType<QuantityFound>().MinBy(found => ChosenOf(found).Warning is not null);

    /// <summary>The columns that name samples or blocks, and split the rows into series.</summary>
    public IEnumerable<string> SampleColumns =>
        Survey
            .Columns.Where(column => SeriesNames.Contains(column.Source.Heading.Name) && SeriesNames.SubstanceOf(column.Source.Heading.Name) is null)
            .Where(column => column.Source.Texts().CountBy(text => text).ToList() is [_, _, ..] counts && counts.TrueForAll(count => count.Value > 3))
            .Select(column => NameOf(column.Source))
            .Where(heading => Definition["columns"]?.Values().Any(value => value.ToString() == heading) != true);

    /// <summary>The gases that the headings of measured columns name.</summary>
    public IReadOnlyList<string> GasesInHeadings =>
        [.. Survey.Found.Where(found => found.Quantity != VaporFraction).Select(found => found.Gas).OfType<string>().Distinct()];

    /// <summary>Whether the table has several temperatures, beyond the noise of a thermostat.</summary>
    public bool HasSeveralTemperatures => Kelvins.Count > 0 && Kelvins.Max() - Kelvins.Min() > 1;

    public IReadOnlyList<double> Kelvins =>
        field ??= First(Temperature) is { } found ? [.. ValuesOf(found).Where(double.IsFinite)] : [];

    /// <summary>What a study calls a column.</summary>
    public static string NameOf(SourceColumn column) => column.Table.Named(column.Heading.Text).Count == 1 ? column.Heading.Text : column.Place;

    public Candidate ChosenOf(QuantityFound found) => found.Candidates.First(candidate => candidate.Column == chosen[found]);

    public double[] ValuesOf(QuantityFound found) => QuantityReader.Values(ChosenOf(found));

    public QuantityFound? First(params DataQuantity[] quantities) =>
        Survey.Found.Where(found => quantities.Contains(found.Quantity)).MinBy(found => Array.IndexOf(quantities, found.Quantity));

    public bool Has(params DataQuantity[] quantities) => First(quantities) is not null;

    /// <summary>What a study calls the column of a quantity.</summary>
    public string HeadingOf(QuantityFound found) => NameOf(chosen[found]);

    /// <summary>The different texts in a column; none where there is no such column.</summary>
    public IReadOnlyList<string> Texts(string heading) =>
        [.. (new Problems().Try(() => Survey.Data.FindText(heading)!) ?? []).Where(text => text.Length > 0).Distinct()];

    /// <summary>Of columns that disagree: one whose unit leaves no doubt, an elapsed time before a clock, and else the leftmost.</summary>
    private void Choose(QuantityFound found)
    {
        var column = chosen[found] = found.Read is { } read
            ? Survey.Data.SourceOf(read)
            : found
                .Candidates.OrderBy(candidate => candidate.Warning is not null)
                .ThenBy(candidate => found.Quantity == Time ? FirstValue(candidate.Column) : 0)
                .First()
                .Column;
        if (found.Read is not null || found.Candidates.Count < 2)
            return;
        (Definition["columns"] ??= new JObject())[found.Key] = NameOf(column);
        Assumed.Add("one of several possible columns");
        Notes.Add(
            $"ASSUMED: the {found.Key} is {column}. It could also be "
                + $"{string.Join(" or ", found.Candidates.Select(candidate => candidate.Column).Except([column]))}; \"columns\" chooses."
        );
    }

    private static double FirstValue(SourceColumn column) =>
        Math.Abs(NumberText.Parse(column[column.Table.Rows[0]])?.Value ?? double.MaxValue);
}
