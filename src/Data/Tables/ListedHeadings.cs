using PolySorb.Data.Files;

namespace PolySorb.Data;

/// <summary>Headings that stand one to a line above bare numbers, under numbered keys such as Sig1, Sig2 or "Column 1".</summary>
/// <param name="Headings">One for each column.</param>
/// <param name="FirstRow">The first row of the numbers.</param>
internal sealed record ListedHeadings(List<Heading> Headings, int FirstRow)
{
    public static ListedHeadings? Find(Grid grid)
    {
        var limit = Math.Min(grid.RowCount, DataLimits.RowsAboveHeadings);
        var first = Enumerable.Range(0, limit).FirstOrDefault(row => grid.Width(row) > 1 && grid.CountValues(row) == grid.Width(row), -1);
        if (first < 0)
            return null;
        var count = grid.Width(first);
        var hasOwnHeadings = first > 0 && grid.Width(first - 1) == count && grid.IsWordsAlone(first - 1) && count > 2;
        if (first < count || hasOwnHeadings)
            return null;
        var entries = new Preamble(grid, first).Entries;
        for (var start = 0; start + count <= entries.Count; start++)
        {
            var stem = NameKey.WithoutDigits(entries[start].Key);
            var list = entries.Skip(start).TakeWhile((entry, i) => entry.Key == $"{stem}{i + 1}").ToList();
            if (stem.Length == 0 || list.Count != count)
                continue;
            var headings = list.ConvertAll(entry => Heading.Parse(entry.Value));
            if (headings.Exists(heading => heading.Unit is not null))
                return new ListedHeadings(headings, first);
        }

        return null;
    }
}
