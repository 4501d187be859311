using PolySorb.Engine.Data;
using PolySorb.Host.Output;
using static System.FormattableString;

namespace PolySorb.Host.Commands;

/// <summary>An inspection, for people.</summary>
internal static class InspectText
{
    private const int LongestText = 100,
        MostSkippedShown = 30;

    public static void Write(Inspection inspection, Session session)
    {
        var content = inspection.Content;
        session.Say($"{inspection.File}: read as {inspection.Read.Reader}");
        if (content.Metadata.Count > 0)
            Section(session, ["", ""], content.Metadata.Select(entry => new[] { Short(entry.Key), Short(entry.Value) }));
        if (content.Spectra.Count > 0)
            Section(
                session,
                ["spectrum", "points", "x", "x unit", "y", "y unit", "recorded", "title"],
                content.Spectra.Select(SpectrumRow)
            );
        if (inspection.Read.Sheets.Count > 1)
            session.Say($"sheets: {CellText.List(inspection.Read.Sheets, int.MaxValue - 1)}");
        foreach (var table in inspection.Read.Tables)
        {
            if (inspection.Read.Content is null)
                WriteLayout(table, session);
            session.Say("");
            session.Say($"table '{table.Data.Name}': {table.Data.RowCount} rows");
            Terminal.Table(session.Output, ["column", "heading", "unit", "read as", "gaps", "values"], table.Columns.Select(ColumnRow));
        }

        var questions = inspection.Questions.ToList();
        if (questions.Count > 0)
            session.Say("");
        foreach (var question in questions)
            session.Say($"to settle: {question}");
    }

    private static void WriteLayout(TableSurvey table, Session session)
    {
        Section(session, ["", ""], TableLayout.Of(table).Select(entry => new[] { entry.Name, entry.Value }));
        var skipped = TableLayout.Skipped(table.Table).ToList();
        if (skipped.Count == 0)
            return;
        Section(
            session,
            [$"skipped {table.Table.Grid.RowWord}", "why", "text"],
            skipped.Take(MostSkippedShown).Select(row => new[] { Invariant($"{row.Line}"), row.Why, Short(row.Text) })
        );
        if (skipped.Count > MostSkippedShown)
            session.Say($"... and {skipped.Count - MostSkippedShown} more");
    }

    private static string[] ColumnRow(ColumnSurvey column) =>
        [
            column.Source.Table.Grid.ColumnName(column.Source.Index),
            Short(column.Source.Heading.Name),
            Short(column.Unit),
            column.Role.Length > 0 ? column.Role : "-",
            column.Gaps is > 0 and var gaps ? Invariant($"{gaps}") : "",
            Short(column.Summary),
        ];

    private static void Section(Session session, string[] headings, IEnumerable<string[]> rows)
    {
        session.Say("");
        Terminal.Table(session.Output, headings, rows);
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
