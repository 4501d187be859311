using PolySorb.Host.Output;
using static System.FormattableString;

namespace PolySorb.Host.Commands;

/// <summary>An inspection, for people.</summary>
internal static class InspectText
{
    private const int LongestText = 100;

    public static void Write(Inspection inspection, Session session)
    {
        var content = inspection.Content;
        session.Say($"{inspection.File}: read as {inspection.Reader}");
        if (content.Metadata.Count > 0) Section(session, ["", ""], content.Metadata.Select(entry => new[] { Short(entry.Key), Short(entry.Value) }));
        if (content.Spectra.Count > 0)
            Section(session, ["spectrum", "points", "x", "x unit", "y", "y unit", "recorded", "title"], content.Spectra.Select(SpectrumRow));
        foreach (var table in content.Tables)
        {
            session.Say("");
            session.Say($"table '{table.Name}': {RowCount(table)} rows");
            Terminal.Table(session.Output, ["column", "unit"], table.Columns.Select(column => new[] { Short(column.Name), Short(column.Unit) }));
        }
    }

    public static int RowCount(Table table) => table.Columns.Select(column => column.Length).DefaultIfEmpty().Max();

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
