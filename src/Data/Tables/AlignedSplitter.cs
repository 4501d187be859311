using PolySorb.Data.Files;

namespace PolySorb.Data;

/// <summary>Splits text whose columns are set apart by spaces.</summary>
internal static class AlignedSplitter
{
    private readonly record struct Piece(int Start, int End)
    {
        public ReadOnlySpan<char> Of(ReadOnlySpan<char> line) => line[Start..End];

        public bool Overlaps(Piece other) => Start < other.End && other.Start < End;
    }

    public static void Fill(StoredGrid grid, string text, int lastLine)
    {
        List<Piece> cells = [],
            headings = [];
        var number = 0;
        foreach (var line in text.AsSpan().EnumerateLines())
        {
            if (++number > lastLine)
                break;
            FindWords(line, cells);
            var aligned = IsAligned(line, cells);
            if (!aligned && cells.Count > 1 && (cells[0].Of(line) is [.., ':' or '='] || line.Contains(" = ", StringComparison.Ordinal)))
            {
                // A title such as "T = 35 C" is no row of cells.
                grid.AddCell(line);
                grid.EndRow(number);
                continue;
            }

            var (hasNumber, allUnits) = Survey(line, cells);
            if (!hasNumber && !allUnits && cells.Count > 1 && cells[0].Of(line) is "#")
                cells.RemoveAt(0);
            if (!allUnits)
                JoinWords(line, cells, aligned);

            if (!hasNumber && !allUnits && cells.Count > 1)
                headings = aligned ? [.. cells] : [];
            else if (cells.Count < headings.Count)
                PlaceUnder(headings, cells);
            foreach (var cell in cells)
                grid.AddCell(cell.Of(line).Trim('"'));
            grid.EndRow(number);
        }
    }

    /// <summary>Spaces within quotes or brackets do not end a word.</summary>
    private static void FindWords(ReadOnlySpan<char> line, List<Piece> words)
    {
        words.Clear();
        for (var i = 0; i < line.Length && words.Count <= DataLimits.Columns; i++)
        {
            if (line[i] is ' ' or '\t')
                continue;
            var start = i;
            var depth = 0;
            var quoted = false;
            for (; i < line.Length && (quoted || depth > 0 || line[i] is not (' ' or '\t')); i++)
            {
                if (line[i] == '"')
                    quoted = i == start;
                else if (line[i] is '(' or '[')
                    depth++;
                else if (line[i] is ')' or ']')
                    depth--;
            }

            words.Add(new Piece(start, i));
        }
    }

    private static bool IsAligned(ReadOnlySpan<char> line, List<Piece> words)
    {
        for (var i = 1; i < words.Count; i++)
        {
            if (!AreNeighbours(line, words[i - 1], words[i]))
                return true;
        }

        return false;
    }

    private static (bool HasNumber, bool AllUnits) Survey(ReadOnlySpan<char> line, List<Piece> words)
    {
        var allUnits = true;
        foreach (var word in words)
        {
            if (NumberText.Parse(word.Of(line)) is not null)
                return (true, false);
            allUnits = allUnits && Unit.TryParse(word.Of(line).ToString(), out _);
        }

        return (false, allUnits);
    }

    /// <summary>
    /// Puts "mass fraction [g/g]" together again: words one space apart, where columns are further apart or end in a unit.
    /// </summary>
    private static void JoinWords(ReadOnlySpan<char> line, List<Piece> words, bool aligned)
    {
        for (var i = words.Count - 1; i > 0; i--)
        {
            var (left, right) = (words[i - 1], words[i]);
            if (!AreNeighbours(line, left, right) || line[left.End - 1] is ']' or '"' || line[right.Start] == '"')
                continue;
            var joins = line[left.End - 1] == ')' ? line[right.Start] == '[' : aligned || line[right.End - 1] is ']' or ')';
            if (!joins || IsNumberOrMissing(left.Of(line)) || IsNumberOrMissing(right.Of(line)))
                continue;
            words[i - 1] = new Piece(left.Start, right.End);
            words.RemoveAt(i);
        }
    }

    /// <summary>Gives a short row its empty cells, if each of its cells stands under one heading of its own.</summary>
    private static void PlaceUnder(List<Piece> headings, List<Piece> cells)
    {
        var placed = new Piece[headings.Count];
        foreach (var cell in cells)
        {
            var column = headings.FindIndex(cell.Overlaps);
            if (column < 0 || column != headings.FindLastIndex(cell.Overlaps) || placed[column] != default)
                return;
            placed[column] = cell;
        }

        cells.Clear();
        cells.AddRange(placed);
    }

    private static bool AreNeighbours(ReadOnlySpan<char> line, Piece left, Piece right) =>
        right.Start == left.End + 1 && line[left.End] == ' ';

    private static bool IsNumberOrMissing(ReadOnlySpan<char> word) => CellText.KindOf(word) is CellKind.Number or CellKind.Missing;
}
