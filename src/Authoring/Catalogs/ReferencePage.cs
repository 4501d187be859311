using System.Text;
using PolySorb.Engine.Catalog;
using PolySorb.Reporting;

namespace PolySorb.Authoring;

/// <summary>Every part's declarations as Markdown. docs/reference.md is its output.</summary>
internal static class ReferencePage
{
    public static string Write(PartRegistry catalog)
    {
        var page = new StringBuilder("# Reference\n\nEvery part, from its own declarations. `polysorb reference` prints this page.\n");
        void Line(string text) => page.Append(Terminal.Safe(text)).Append('\n');
        void Row(IEnumerable<string> cells) => Line($"| {string.Join(" | ", cells)} |");
        void Table(IReadOnlyList<string> headings, IEnumerable<string[]> rows)
        {
            Line("");
            Row(headings);
            Row(headings.Select(_ => "---"));
            foreach (var row in rows)
                Row([$"`{row[0]}`", .. row[1..].Select(Escaped)]);
        }

        page.Append("\nEvery model also has these parameters:\n");
        Table(Declarations.ParameterHeadings, Declarations.ParameterRows(CommonParameters.OfEveryModel));
        foreach (var kind in PartKind.All)
        {
            foreach (var part in catalog.OfKind(kind))
            {
                page.Append('\n');
                Line($"## {kind.Name}: `{part.Id}`");
                page.Append('\n');
                Line($"From {catalog.OriginOf(part).Plugin}: {Escaped(part.Summary)}.");
                if (part is ObservablePart observable)
                    Line(Declarations.Explains(observable));
                if (part.Parameters.Count > 0)
                    Table(Declarations.ParameterHeadings, Declarations.ParameterRows(part.Parameters));
                if (part.Settings.Count > 0)
                    Table(Declarations.SettingHeadings, Declarations.SettingRows(part.Settings));
            }
        }

        return page.ToString();
    }

    private static string Escaped(string text) =>
        text.Replace("|", "\\|", StringComparison.Ordinal)
            .Replace("*", "\\*", StringComparison.Ordinal)
            .Replace("<", "&lt;", StringComparison.Ordinal);
}
