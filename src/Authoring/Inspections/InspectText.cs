using PolySorb.Data;
using PolySorb.Reporting;
using static System.FormattableString;

namespace PolySorb.Authoring;

/// <summary>An inspection, for people.</summary>
internal static class InspectText
{
    private const int LongestText = 100,
        MostSkippedShown = 30;

    public static void Write(Inspection inspection, TextWriter output)
    {
        var content = inspection.Content;
        Terminal.Say(output, $"{inspection.File}: read as {inspection.Read.Reader}");
        if (content.Metadata.Count > 0)
            Section(output, ["", ""], content.Metadata.Select(entry => new[] { Short(entry.Key), Short(entry.Value) }));
        if (content.Spectra.Count > 0)
            Section(
                output,
                ["spectrum", "points", "x", "x unit", "y", "y unit", "recorded", "title"],
                content.Spectra.Select(SpectrumRow)
            );
        if (inspection.Read.Sheets.Count > 1)
            Terminal.Say(output, $"sheets: {CellText.List(inspection.Read.Sheets, int.MaxValue - 1)}");
        foreach (var table in inspection.Read.Tables)
        {
            if (inspection.Read.Content is null)
                WriteLayout(table, output);
            Terminal.Say(output, "");
            Terminal.Say(output, $"table '{table.Data.Name}': {table.Data.RowCount} rows");
            Terminal.Table(output, ["column", "heading", "unit", "read as", "gaps", "values"], table.Columns.Select(ColumnRow));
        }

        var questions = inspection.Questions.ToList();
        if (questions.Count + inspection.Notes.Count > 0)
            Terminal.Say(output, "");
        foreach (var note in inspection.Notes)
            Terminal.Say(output, $"note: {note}");
        foreach (var question in questions)
            Terminal.Say(output, $"to settle: {question}");
    }

    private static void WriteLayout(TableSurvey table, TextWriter output)
    {
        Section(output, ["", ""], TableLayout.Of(table).Select(entry => new[] { entry.Name, entry.Value }));
        var skipped = TableLayout.Skipped(table.Table).ToList();
        if (skipped.Count == 0)
            return;
        Section(
            output,
            [$"skipped {table.Table.Grid.RowWord}", "why", "text"],
            skipped.Take(MostSkippedShown).Select(row => new[] { Invariant($"{row.Line}"), row.Why, Short(row.Text) })
        );
        if (skipped.Count > MostSkippedShown)
            Terminal.Say(output, $"... and {skipped.Count - MostSkippedShown} more");
    }

    private static string[] ColumnRow(ColumnSurvey column) =>
        [
            column.Source.IsFromTitles ? "titles" : column.Source.Table.Grid.ColumnName(column.Source.Index),
            Short(column.Source.Heading.Name),
            Short(column.Unit),
            column.Role.Length > 0 ? column.Role : "-",
            column.Gaps > 0 ? Invariant($"{column.Gaps}") : "",
            Short(column.Summary),
        ];

    private static void Section(TextWriter output, string[] headings, IEnumerable<string[]> rows)
    {
        Terminal.Say(output, "");
        Terminal.Table(output, headings, rows);
    }

    private static string[] SpectrumRow(Spectrum spectrum, int index)
    {
        var known = spectrum.Y.Where(double.IsFinite).ToList();
        var missing = spectrum.Y.Count - known.Count;
        return
        [
            Invariant($"{index + 1}"),
            missing == 0 ? Invariant($"{spectrum.X.Count}") : Invariant($"{spectrum.X.Count} ({missing} without y)"),
            spectrum.X.Count == 0 ? "" : Invariant($"{spectrum.X[0]:G7} to {spectrum.X[^1]:G7}"),
            Unit(spectrum.XUnit),
            known.Count == 0 ? "" : Invariant($"{known.Min():G5} to {known.Max():G5}"),
            Unit(spectrum.YUnit),
            Invariant($"{spectrum.RecordedAt:yyyy-MM-dd HH:mm:ss zzz}"),
            Short(spectrum.Title ?? ""),
        ];
    }

    private static string Unit(string unit) => unit is "" ? "not stated" : Short(unit);

    private static string Short(string text) => text.Length <= LongestText ? text : $"{text[..LongestText]}...";
}
