using static System.FormattableString;

namespace PolySorb.IsothermFiles.Iga;

/// <summary>Makes a branch of one record.</summary>
internal sealed class IgaScan(SourceFile file, IgaRecord record, IsothermContent content)
{
    private const double LargestDriftKelvin = 1;

    public void Read()
    {
        foreach (var label in record.Labels.Keys)
            content.Note(label, record.Find(label)?.Text);
        if (record.Columns is not [{ Values.Length: > 0 and var rows }, ..])
        {
            content.Warn(Invariant($"the scan in line {record.Line} has no rows"));
            return;
        }

        var pressure = Measured("pressure", "Pa", "Pressure");
        var activity = Named("p/p0", "p/po") is { } relative
            ? new Column("activity", relative.Unit is "" or "%" ? relative.Unit : throw Unknown(relative), relative.Values)
            : null;
        if ((pressure ?? activity) is null)
            throw file.Error("this record has no column 'Pressure'", record.Columns[0].Line);

        var (temperature, probe) = Temperatures(rows);
        var mass = Measured("mass", "g", "Total Weight", "Weight", "Total Mass", "Mass");
        Column?[] columns = [temperature, pressure, activity, .. Amounts(mass), mass, probe, Measured("time", "s", "Time", "Elapsed Time")];
        content.Add(new Branch(IsDesorption(), [.. columns.OfType<Column>()]) { Gas = Gas(), Material = record.Find("Title")?.Text });
    }

    private bool IsDesorption() =>
        record.Find("Course") switch
        {
            { } course when course.Text.Is("Desorption") => true,
            { } course when course.Text.Is("Sorption") || course.Text.Is("Adsorption") || course.Text.Is("Absorption") => false,
            { } course => throw file.Error($"the course {FileText.Quote(course.Text)} is neither Sorption nor Desorption", course.Number),
            null => throw file.Error("this record has no 'Course', which says whether it is sorption or desorption", record.Line),
        };

    /// <summary>A source reads like <c>NITROGEN at supply pressure 20 barg</c>.</summary>
    private string? Gas() =>
        record.Find("Species")?.Text ?? (record.Find("Gas Source") ?? record.Find("Vapour Source"))?.Text.Split(" at ")[0];

    /// <summary>An isotherm has one temperature, its reference state. Only another kind of series takes each row's own.</summary>
    private (Column? Temperature, Column? Probe) Temperatures(int rows)
    {
        var measured = Named("Sample", "Sample Temperature", "Sample Temp", "Temperature");
        var probe = measured is null ? null : new Column("probeReading", UnitOf(measured, "K"), measured.Values);
        if (record.Find("Series Type")?.Text.Begins("Isotherm") == false || record.Find("Reference State") is not { } state)
        {
            return probe is not null
                ? (new Column("temperature", probe.Unit, probe.Values), null)
                : throw file.Error("this record gives no temperature", record.Line);
        }

        var reference = Amount.Parse(state.Text, "K")
            ?? throw file.Error($"{FileText.Quote(state.Text)} is not a temperature with a known unit; is the file cut off?", state.Number);
        var adrift = probe
            ?.Values.Select(value => new Amount(value, Unit.Parse(probe.Unit)).In("K"))
            .Count(kelvin => Math.Abs(kelvin - reference.In("K")) > LargestDriftKelvin);
        if (adrift > 0)
        {
            content.Warn(
                Invariant($"in {adrift} row(s) of the scan at {state.Text} the sample's temperature differs from that by more than 1 K; ")
                    + "to use each row's own temperature, state \"columns\": {\"temperature\": \"probeReading\"}"
            );
        }

        return (reference.Repeated("temperature", rows), probe);
    }

    private List<Column> Amounts(Column? mass)
    {
        List<Column> excess = [];
        foreach (var column in record.Columns.Where(column => column.Name.Is("Excess Adsorption")))
        {
            if (column.Unit is "%" or "% d.b.")
                excess.Add(new Column("excess", FileText.PercentOfDryMass, column.Values));
            else if (FileText.UnitOf(column.Unit, "mol/g") is { } unit)
                excess.Add(new Column("molarExcess", unit.Text, column.Values));
        }

        var warning = "the uptake is the record's gain in weight divided by the dry weight, with no further correction for buoyancy";
        if (excess.Count > 0)
            warning += $"; to use its excess adsorption instead, state \"columns\": {{\"uptake\": \"{excess[0].Name}\"}}";
        content.Warn(warning);
        return [new Column("uptake", FileText.PercentOfDryMass, PercentGain(mass)), .. excess.DistinctBy(column => column.Name)];
    }

    private double[] PercentGain(Column? mass)
    {
        if (Named("%Wt") is { } gain)
            return gain.Unit.Replace(" ", "", StringComparison.Ordinal).Is("%d.b.") ? gain.Values : throw Unknown(gain);
        if (mass is null || (record.Find("Sample Dry Weight") ?? record.Find("Sample Dry Mass")) is not { } stated)
            throw file.Error(
                "this record has neither a column '%Wt' nor a 'Total Weight' with a 'Sample Dry Weight'",
                record.Columns[0].Line
            );
        var dry = Amount.Parse(stated.Text, "g")?.In(mass.Unit) is > 0 and { } weight
            ? weight
            : throw file.Error($"{FileText.Quote(stated.Text)} is not a mass with a known unit", stated.Number);
        return [.. mass.Values.Select(total => 100 * (total - dry) / dry)];
    }

    private IgaColumn? Named(params string[] names) => record.Columns.FirstOrDefault(column => names.Any(column.Name.Is));

    private Column? Measured(string quantity, string kind, params string[] names) =>
        Named(names) is { } column ? new Column(quantity, UnitOf(column, kind), column.Values) : null;

    private string UnitOf(IgaColumn column, string kind) => FileText.UnitOf(column.Unit, kind)?.Text ?? throw Unknown(column);

    private InputException Unknown(IgaColumn column) =>
        file.Error($"{FileText.Quote(column.Unit)} is not a known unit for the column {FileText.Quote(column.Name)}", column.Line);
}
