using Newtonsoft.Json.Linq;
using PolySorb.Data;
using static PolySorb.DataQuantities;

namespace PolySorb.Authoring;

/// <summary>Enters into a data set's "columns" what a person would take a column for, though no step would by its heading.</summary>
internal sealed class ColumnGuesses(JObject definition, FileFacts facts)
{
    private static readonly DataQuantity[] Levels = [Pressure, PartialPressure, Fugacity, Activity, VaporPressure];
    private static readonly DataQuantity[] OtherMeasurements = [Permeability, Permeance, Diffusivity, SpecificVolume, Density];

    public List<string> Notes { get; } = [];

    public List<string> Assumed { get; } = [];

    /// <summary>Columns of gases, polymers or set temperatures under other names. False if there are none.</summary>
    public bool AddSeries(TableSurvey survey)
    {
        var count = Notes.Count;
        foreach (var column in survey.Columns.Where(column => column.Role.Length == 0).Select(column => column.Source))
        {
            var key = SeriesKeyOf(column, survey);
            if (key is not null && survey.Table.Named(key).Count == 0)
                Add(key, column, "its heading and values");
        }

        return Notes.Count > count;
    }

    /// <summary>For a table whose headings make no kind of data. False if the units add nothing.</summary>
    public bool AddByUnit(TableSurvey survey)
    {
        var count = Notes.Count;
        var open = survey.Columns.Where(column => column is { Role.Length: 0, Values: not null, Source.Heading.IsScaled: false }).ToList();
        open.RemoveAll(column => column.Source.Heading.Unit is null);
        bool Take(DataQuantity quantity, Func<Heading, bool>? suits = null)
        {
            suits ??= heading => heading.Unit.Measures(quantity);
            var fitting = open.FindAll(column => suits(column.Source.Heading));
            if ((fitting.Find(column => column.Range?.From < column.Range?.To) ?? fitting.FirstOrDefault()) is not { } chosen)
                return false;
            open.Remove(chosen);
            var others =
                fitting.Count > 1
                    ? $"; it could also be {string.Join(" or ", fitting.Except([chosen]).Take(3).Select(other => other.Source))}"
                    : "";
            Add(quantity.Name, chosen.Source, $"its unit{others}");
            return true;
        }

        var hasLevel = Has(survey, Levels) || Take(Activity, IsHumidity) || Take(Pressure);
        var hasAmount = Has(survey, [.. SorbedAmounts.All]) || Take(Uptake, IsPlainAmount) || Take(Uptake, IsAmount);
        hasAmount = hasAmount || (hasLevel && !Has(survey, Time) && TakeWholeAmount(open));
        if (!Has(survey, Temperature))
            Take(Temperature);
        var isAgainstTime = !(hasLevel && hasAmount) && (Has(survey, Time) || Take(Time));
        if (isAgainstTime && !hasAmount && !Has(survey, Mass))
            Take(Mass);
        if (!hasAmount && !Has(survey, OtherMeasurements))
        {
            foreach (var quantity in OtherMeasurements)
            {
                if (Take(quantity))
                    break;
            }
        }

        return Notes.Count > count;
    }

    private static string? SeriesKeyOf(SourceColumn column, TableSurvey survey)
    {
        if (column.Kind != CellKind.Words || !SeriesNames.Contains(column.Heading.Name))
            return NameMatcher.IsSetTemperature(column.Heading) && !Has(survey, Temperature) ? Temperature.Name : null;
        bool HoldsOnly(string role) => column.Texts().Distinct().All(text => survey.Data.Names.InLibrary(role, text) is not null);
        return SeriesNames.SubstanceOf(column.Heading.Name) ?? Array.Find(["polymer", "gas"], HoldsOnly);
    }

    private static bool Has(TableSurvey survey, params DataQuantity[] quantities) =>
        survey.Found.Any(found => quantities.Contains(found.Quantity));

    private static bool IsHumidity(Heading heading) =>
        heading.Unit!.Measure.Dimension == default
        && NameMatcher
            .Words(heading.Text.ToUpperInvariant())
            .Any(word => word is "RH" or "%RH" or "HUMIDITY" or "ACTIVITY" or "P0" or "PO");

    private static bool IsAmount(Heading heading) =>
        heading.UnitText is not ("" or "-") && SorbedAmounts.Classify(heading.Unit!, false) is not null;

    private static bool IsPlainAmount(Heading heading) => IsAmount(heading) && !heading.Unit!.Text.Contains('%', StringComparison.Ordinal);

    /// <summary>Volumetric instruments give the gas in the whole sample, as "Volume @ STP" in cc.</summary>
    private bool TakeWholeAmount(List<ColumnSurvey> open)
    {
        foreach (var column in open.Where(column => column.Range?.From < column.Range?.To).Select(column => column.Source))
        {
            var heading = column.Heading;
            var text = heading.Name.Contains("STP", StringComparison.OrdinalIgnoreCase) ? $"{heading.UnitText}(STP)" : heading.UnitText;
            if (!Unit.TryParse(text, out var unit) || SorbedAmounts.PerGram(unit) is null)
                continue;

            // A mass may as well be the sample's with its gas.
            if (unit.Measures(Mass) && !NameMatcher.Words(heading.Name.ToUpperInvariant()).Any(IsWordForGain))
                continue;
            if (definition[DataSettings.SampleMass.Name] is null)
            {
                var mass = facts.SampleMass
                    ?? throw Refusal.Of(
                        $"{column} is the amount of gas in the whole sample; "
                            + "give the sample's dry mass as \"sampleMass\" (on the command line: --sample-mass \"0.5 g\")"
                    );
                definition[DataSettings.SampleMass.Name] = mass.Value;
                Notes.Add($"The sample's mass, {mass.Value}, was taken from {mass.Source}.");
            }

            Add(Uptake.Name, column, "its unit", text);
            return true;
        }

        return false;

        static bool IsWordForGain(string word) => word is "GAIN" or "CHANGE" or "UPTAKE" or "SORBED" or "ADSORBED" or "ABSORBED";
    }

    private void Add(string key, SourceColumn column, string reason, string? unit = null)
    {
        var columns = definition[DataSettings.Columns.Name] ??= new JObject();
        if (columns[key] is not null)
            return;
        var heading = DraftData.NameOf(column);
        columns[key] = unit is null ? heading : new JObject { ["heading"] = heading, ["unit"] = unit };
        Notes.Add(
            $"ASSUMED: {column} is the {key}, judging by {reason}. "
                + "If that is wrong, choose another column in \"columns\" (on the command line: --column)."
        );
        Assumed.Add($"the column of the {key}");
    }
}
