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
            Notes.Add($"Only the branch '{first}' is fitted. To fit another branch, change \"where\".");
        }
        else if (survey.Table.Grid is StoredGrid && LineOfTurn() is { } line)
        {
            definition["lastRow"] = line;
            Notes.Add(
                $"After {survey.Table.Grid.RowWord} {line} the pressure falls again, "
                    + "so only the sorption up to there is fitted. To fit all rows, remove \"lastRow\"."
            );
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
            .Columns.Where(column =>
                SeriesNames.Contains(column.Source.Heading.Name) && SeriesNames.SubstanceOf(column.Source.Heading.Name) is null
            )
            .Where(column =>
                column.Source.Texts().CountBy(text => text).ToList() is [_, _, ..] counts && counts.TrueForAll(count => count.Value > 3)
            )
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
    public static string NameOf(SourceColumn column) =>
        column.Table.Named(column.Heading.Text).Count == 1 ? column.Heading.Text : column.Place;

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

    /// <summary>For a table that no study suits: what its owner has to add.</summary>
    public string WhatIsLacking()
    {
        if (Survey.Problems.Count > 0)
            return "no study can be drafted until the problems above are solved. "
                + "If a column has no unit, give it one (on the command line, for example: --unit time=min)";
        var headings = CellText.List(Survey.Data.Headings);
        var hasLevel = Has(Pressure, PartialPressure, Fugacity, Activity);
        var masses = Survey.Columns.Where(column => Unit.TryParse(column.Unit, out var unit) && unit.Measures(Mass));
        if (hasLevel && Amount is null && masses.FirstOrDefault() is { Source: var mass })
        {
            return $"{mass} is a mass, not an amount of gas per amount of polymer. If it is the gas in the whole sample, "
                + "choose it as the uptake and give the dry mass as \"sampleMass\" "
                + $"(on the command line: --column \"uptake={NameOf(mass)}\" --sample-mass MASS). "
                + "If it is the reading of a balance, add a column with the uptake, corrected for the dry reading and for buoyancy, "
                + "or use the balance's log against time with the step 'gravimetric'";
        }

        string Lacking(string what, string options) =>
            $"the columns {headings} do not show {what}. Say which column holds which quantity, and in which unit "
            + $"(on the command line: {options}). Other quantities are activity, time, mass, specificVolume and permeability";
        const string UptakeOptions = "--column uptake=HEADING --unit uptake=mg/g";
        const string PressureOptions = "--column pressure=HEADING --unit pressure=bar";
        if (hasLevel || Has(Time))
            return Lacking("what was measured", UptakeOptions);
        return Amount is not null
            ? Lacking("at which pressures the amounts were measured", PressureOptions)
            : Lacking("what was measured, or under which conditions", $"{PressureOptions} {UptakeOptions}");
    }

    /// <summary>The line at which an isotherm with no column of branches turns from sorption to desorption, if it does.</summary>
    private int? LineOfTurn()
    {
        var isOneSeries = !HasSeveralTemperatures && Texts("gas").Count < 2 && Texts("polymer").Count < 2 && !SampleColumns.Any();
        if (Amount is null || Has(Time) || !isOneSeries || First(Pressure, Fugacity, Activity) is not { Read: { } levels })
            return null;
        var top = levels.Values.Index().MaxBy(level => level.Item).Index;
        var moves = levels.Values.Skip(1).Zip(levels.Values, (after, before) => after - before).ToList();
        var turns =
            top >= 3 && moves.Count - top >= 3 && moves[..top].TrueForAll(move => move >= 0) && moves[top..].TrueForAll(move => move <= 0);
        return turns ? Survey.Table.Grid.Line(Survey.Table.Rows[top]) : null;
    }

    /// <summary>Of columns that disagree: one whose unit leaves no doubt, an elapsed time before a clock, and else the leftmost.</summary>
    private void Choose(QuantityFound found)
    {
        var plainestFirst = found
            .Candidates.OrderBy(candidate => candidate.Warning is not null)
            .ThenBy(candidate => found.Quantity == Time ? FirstValue(candidate.Column) : 0);
        var column = found.Read is { } read ? Survey.Data.SourceOf(read) : plainestFirst.First().Column;
        chosen[found] = column;
        if (found.Read is not null || found.Candidates.Count < 2)
            return;
        (Definition["columns"] ??= new JObject())[found.Key] = NameOf(column);
        Assumed.Add("one of several possible columns");
        Notes.Add(
            $"ASSUMED: the {found.Key} is {column}. It could also be "
                + $"{string.Join(" or ", found.Candidates.Select(candidate => candidate.Column).Except([column]))}. "
                + "To use another column, change \"columns\"."
        );
    }

    private static double FirstValue(SourceColumn column) =>
        Math.Abs(NumberText.Parse(column[column.Table.Rows[0]])?.Value ?? double.MaxValue);
}
