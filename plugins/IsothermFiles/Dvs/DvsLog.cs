using static System.FormattableString;

namespace PolySorb.IsothermFiles.Dvs;

/// <summary>Reads the sheet "DVS Data": labelled values, then the readings against time.</summary>
internal sealed class DvsLog(IsothermContent content)
{
    private double? statedCount;

    public string? Gas { get; private set; }

    /// <summary>What the instrument takes as 100 % relative pressure.</summary>
    public Amount? VaporPressure { get; private set; }

    public void Read(Sheet sheet)
    {
        using var rows = sheet.Rows().GetEnumerator();
        while (rows.MoveNext())
        {
            var (name, unit) = Split(rows.Current.Text(0));
            if (name.Is("Time") && unit.Length > 0)
            {
                ReadReadings(rows);
                return;
            }

            if (name.Length > 0 && rows.Current.NumberOrNull(0) is null)
                ReadLabel(rows.Current, name, unit);
        }

        content.Warn($"the sheet '{DvsMarks.DataSheet}' has no heading 'Time [minutes]', so its readings were not read");
    }

    /// <summary>Pressures from percentages of the vapour pressure.</summary>
    public static Column Pressures(Column activity, Amount saturation) =>
        new("pressure", saturation.Unit.Text, activity.Values.Select(percent => percent / 100 * saturation.Value).ToArray());

    private static (string Name, string Unit) Split(string heading)
    {
        var text = heading.TrimEnd(':', ' ');
        var bracket = text.LastIndexOfAny(['[', '(']);
        return bracket > 0 && text[^1] is ']' or ')' ? (text[..bracket].Trim(), text[(bracket + 1)..^1]) : (text, "");
    }

    private void ReadLabel(SheetRow row, string name, string unit)
    {
        content.Note(row.Text(0).TrimEnd(':'), row.Text(1));
        if (name.Is("Data Points"))
            statedCount = row.NumberOrNull(1);
        else if (name.Is("Vapour") || name.Is("Vapor"))
            ReadVapor(row.Text(1));
        else if ((name.Is("Vapour Pressure") || name.Is("Vapor Pressure")) && row.NumberOrNull(1) is > 0 and { } pressure)
            VaporPressure = new Amount(pressure, FileText.UnitOf(unit, "Pa") ?? throw Unknown(row, 0));
    }

    /// <summary>The operator names the vapour freely, often with the temperature of its vapour pressure: <c>Water 25C</c>.</summary>
    private void ReadVapor(string label)
    {
        if (label is "" or "N/A")
            return;
        if (label.Has("bubbler"))
        {
            content.Warn(
                $"the vapour {FileText.Quote(label)} names no substance, so the study's gas is used; "
                    + "the pressures may be those of a carrier gas and the vapour together"
            );
            return;
        }

        var end = Enumerable
            .Range(1, Math.Min(label.Length, 100) - 1)
            .FirstOrDefault(
                at => label[at - 1] is ' ' or '_' or '@' or '(' && Amount.Parse(label[at..].TrimEnd(')'), "K") is not null,
                label.Length
            );
        Gas = label[..end].TrimEnd(' ', '_', '@', '(', '-', ',');
        if (Gas != label)
            content.Warn($"the vapour {FileText.Quote(label)} was taken as {FileText.Quote(Gas)}");
    }

    private void ReadReadings(IEnumerator<SheetRow> rows)
    {
        var headings = rows.Current;
        List<(string Name, string Unit, int Index, List<double> Values)> found = [];
        void Look(string quantity, string kind, params string[] names)
        {
            var index = names.Select(name => headings.Find(text => Split(text).Name.Is(name))).FirstOrDefault(at => at >= 0, -1);
            if (index < 0)
                return;
            var unit = FileText.UnitOf(Split(headings.Text(index)).Unit, kind)?.Text;
            if (unit is null || (kind == "%" && unit != kind))
                throw Unknown(headings, index);
            found.Add((quantity, unit, index, []));
        }

        Look("time", "s", "Time");
        Look("mass", "g", "Mass");
        Look("pressure", "Pa", "Actual Pressure");
        Look("activity", "%", "Actual Relative Pressure", "Actual Partial Pressure", "Actual RH");
        Look("temperature", "K", "Actual Sample Temperature", "Actual Incubator Temperature");

        var notes = 0;
        while (rows.MoveNext())
        {
            var row = rows.Current;
            if (row.NumberOrNull(0) is not null)
                found.ForEach(column => column.Values.Add(row.Number(column.Index)));
            else if (!row.IsEmpty)
                notes++;
        }

        var count = found[0].Values.Count;
        if (notes > 0)
            content.Warn(Invariant($"{notes} row(s) among the readings have no time and were left out"));
        if (statedCount > count)
            content.Warn(Invariant($"the workbook states {statedCount} readings but holds {count}"));
        if (count == 0)
            return;

        var columns = found.ConvertAll(column => new Column(column.Name, column.Unit, column.Values));
        if (
            VaporPressure is { } saturation
            && !columns.Exists(column => column.Name == "pressure")
            && columns.Find(column => column.Name == "activity") is { } activity
        )
            columns.Add(Pressures(activity, saturation));
        if (Gas is not null)
            columns.Add(new Column("gas", Enumerable.Repeat(Gas, count).ToArray()));
        content.AddReadings(columns);
    }

    private static InputException Unknown(SheetRow row, int column) =>
        row.Error(column, $"{FileText.Quote(row.Text(column))} has no known unit");
}
