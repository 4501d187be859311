using static System.FormattableString;

namespace PolySorb.IsothermFiles.Iga;

internal readonly record struct IgaLine(string Text, int Number);

/// <summary>A column, with its name joined from two lines and its unit out of its brackets.</summary>
internal sealed record IgaColumn(string Name, string Unit, int Line, double[] Values);

/// <summary>One scan as it is laid out: banner, header and headings, rows and footer, with a dashed line before each.</summary>
internal sealed record IgaRecord(int Line, OrderedDictionary<string, IgaLine> Labels, IReadOnlyList<IgaColumn> Columns)
{
    public const string Banner = "S E R I E S   D A T A   R E C O R D";

    private const int LabelWidth = 30,
        PartsOfARecord = 4,
        MostColumns = 200,
        LargestFile = 64 << 20;

    public static IEnumerable<IgaRecord> ReadAll(SourceFile file)
    {
        if (file.Length > LargestFile)
            throw file.Error(Invariant($"an IGA record may have {LargestFile >> 20} MB at most"));
        var parts = Parts(file.ReadText());
        if (parts.Count == 0)
            throw file.Error("the dashed lines of an IGA record are missing");
        foreach (var record in parts.Chunk(PartsOfARecord))
        {
            var line = record[0].Rule;
            if (record is not [(_, [var banner]), (_, { Count: > 2 } header), (_, var rows), (_, var footer)] || !banner.Text.Has(Banner))
                throw file.Error("the record that begins here is cut off or damaged: it needs a banner, a header, rows and a footer", line);

            // Where no name takes two lines, the second is blank and has been dropped.
            var headingLines = header[^3].Text.TrimStart().Begins("Scan") ? 2 : 3;
            OrderedDictionary<string, IgaLine> labels = [];
            foreach (var labelled in header[..^headingLines].Concat(footer))
                AddLabel(labels, labelled);
            if (!labels.ContainsKey("Scan Ends") || labels.GetValueOrDefault("Reference State").Text is null or "")
                throw file.Error("the record is cut off: 'Scan Ends' and 'Reference State' must follow its rows", record[^1].Rule);
            yield return new IgaRecord(line, labels, ReadColumns(file, header[^headingLines..], rows));
        }
    }

    public IgaLine? Find(string label) =>
        Labels.TryGetValue(label, out var value) && value.Text is not ("" or "Not Specified") ? value : null;

    /// <summary>The lines that follow each dashed line, without blank ones.</summary>
    private static List<(int Rule, List<IgaLine> Lines)> Parts(string text)
    {
        List<(int Rule, List<IgaLine> Lines)> parts = [];
        using var lines = new StringReader(text.Replace('\u00A0', ' '));
        for (var number = 1; lines.ReadLine() is { } line; number++)
        {
            var bare = line.AsSpan().Trim().Trim("\uFEFF\u001A");
            if (bare.StartsWith("-----") && !bare.ContainsAnyExcept("- \t"))
                parts.Add((number, []));
            else if (!bare.IsEmpty && parts.Count > 0)
                parts[^1].Lines.Add(new IgaLine(line, number));
        }

        return parts;
    }

    private static void AddLabel(OrderedDictionary<string, IgaLine> labels, IgaLine line)
    {
        var text = line.Text.Trim().Replace("\t", "  ", StringComparison.Ordinal);
        if (text.EndsWith("S E T U P", StringComparison.Ordinal))
            return;
        var gap = text.IndexOf("  ", StringComparison.Ordinal);
        var end = Math.Min(gap >= 0 ? gap : text.Length, LabelWidth);
        labels.TryAdd(text[..end].Trim(), line with { Text = WithDegrees(text[end..].Trim()) });
    }

    /// <summary>East Asian code pages spell the degree sign in two bytes, which arrive here as two other letters.</summary>
    private static string WithDegrees(string text) =>
        text is [.., > '\u007F', > '\u007F', 'C'] && (text.Length == 3 || char.IsAsciiDigit(text[^4])) ? text[..^3] + "°C" : text;

    private static List<IgaColumn> ReadColumns(SourceFile file, List<IgaLine> headings, List<IgaLine> rows)
    {
        var names = headings[0].Text;
        int[] starts =
        [
            .. Enumerable.Range(0, names.Length).Where(at => names[at] != ' ' && names.AsSpan(Math.Max(0, at - 2)..at).IsWhiteSpace()),
        ];
        var cells = headings.ConvertAll(line => names.Has("\t") ? line.Text.TrimEnd().Split('\t') : Cut(file, line, starts));
        if (cells[0].Length > MostColumns)
            throw file.Error(Invariant($"a record may have {MostColumns} columns at most"), headings[0].Number);

        // The software groups no digits, so commas are decimal marks where there is no point.
        var hasPoints = rows.Exists(row => row.Text.Has("."));
        var numbers = rows.ConvertAll(row => Numbers(file, row, cells[0].Length, hasPoints));
        var columns = new List<IgaColumn>();
        foreach (var column in Enumerable.Range(0, cells[0].Length))
        {
            var words = cells.ConvertAll(line => line.ElementAtOrDefault(column)?.Trim() ?? "");
            var name = string.Join(' ', words[..^1]).Trim();
            var unit = words[^1] is ['(', .. var inner, ')'] ? WithDegrees(inner) : words[^1];
            columns.Add(new IgaColumn(name, unit, headings[^1].Number, [.. numbers.Select(row => row[column])]));
        }

        return columns;
    }

    private static string[] Cut(SourceFile file, IgaLine line, int[] starts)
    {
        var text = line.Text.PadRight(starts.LastOrDefault() + 1);
        if (starts.Any(start => start > 0 && text[start - 1] != ' '))
            throw file.Error("the lines of the headings do not line up", line.Number);
        return [.. starts.Select((start, i) => text[start..(i + 1 < starts.Length ? starts[i + 1] : text.Length)])];
    }

    private static double[] Numbers(SourceFile file, IgaLine row, int width, bool hasPoints)
    {
        var words = row.Text.Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries);
        if (words.Length != width)
            throw file.Error(Invariant($"this row has {words.Length} values, but there are {width} headings"), row.Number);
        return Array.ConvertAll(words, word =>
            FileText.Number(hasPoints ? word : word.Replace(',', '.'))
            ?? throw file.Error($"{FileText.Quote(word)} is not a number", row.Number)
        );
    }
}
