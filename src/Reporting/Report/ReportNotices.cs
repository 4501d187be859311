namespace PolySorb.Reporting;

/// <summary>Failures, warnings and notes, each kind in a box. Many with one code are one line, which opens to show the rest.</summary>
internal static class ReportNotices
{
    private const int MostLines = 25,
        MostInALine = 50,
        FewOfACode = 2;

    /// <param name="remarks">What to say.</param>
    /// <param name="page">Where.</param>
    /// <param name="heading">The element of the boxes' headings.</param>
    public static void Write(List<Remark> remarks, TextWriter page, string heading = "h2")
    {
        foreach (
            var (kind, name, title) in new[]
            {
                (RemarkKind.Failure, "failures", "No solution"),
                (RemarkKind.Warning, "warnings", "Warnings"),
                (RemarkKind.Note, "notes", "Notes"),
            }
        )
        {
            var codes = remarks.Where(remark => remark.Kind == kind).GroupBy(remark => remark.Code);
            var lines = codes.SelectMany(same => same.Count() > FewOfACode ? [Folded([.. same])] : same.Select(Line)).ToList();
            if (lines.Count == 0)
                continue;
            page.WriteLine($"<div class=\"notices {name}\"><{heading}>{title}</{heading}>{List(lines, MostLines)}</div>");
        }
    }

    private static string Line(Remark remark) => $"{Html.Text(remark.Text)} <span class=\"where\">{Html.Text(remark.Where)}</span>";

    private static string Folded(List<Remark> same)
    {
        var kind = same[0].Code.Length > 0 ? $" of the kind {Html.Code(same[0].Code)}" : "";
        var more = $"<span class=\"more\">And {NumberText.Count(same.Count - 1)} more{kind}.</span>";
        return $"<details><summary>{Html.Text(same[0].Text)} {more}</summary><span class=\"where\">{Html.Text(same[0].Where)}</span>{List([.. same.Skip(1).Select(Line)], MostInALine)}</details>";
    }

    private static string List(List<string> lines, int most)
    {
        var shown =
            lines.Count > most
                ? [.. lines.Take(most), $"{NumberText.Count(lines.Count - most)} more are in {ResultsFolder.LogName}."]
                : lines;
        return $"<ul>\n{string.Concat(shown.Select(line => $"<li>{line}</li>\n"))}</ul>";
    }
}
