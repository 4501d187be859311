using PolySorb.Data.Files;

namespace PolySorb.Data;

/// <summary>Finds the row of headings: the first in which words stand above numbers.</summary>
internal static class HeaderSearch
{
    /// <summary>How far below a heading its first value may lie.</summary>
    private const int RowsLookedAt = 8;

    /// <summary>How well a grid shows a table: its headed columns of numbers, and then the most numbers in a row.</summary>
    public static (int Headed, int Numbers) Score(Grid grid) =>
        (
            ListedHeadings.Find(grid)?.Headings.Count ?? LowestRowOfHeadings(grid).Columns,
            Enumerable
                .Range(0, grid.RowCount)
                .TakeLast(RowsLookedAt)
                .Select(row => grid.CountValues(row))
                .DefaultIfEmpty()
                .Max()
        );

    /// <summary>
    /// The row that holds the names, or null where the numbers have none; and that of a short table above, if one was passed
    /// over.
    /// </summary>
    public static (int? Names, int? PassedOver) Find(Grid grid, NameMatcher names)
    {
        var (row, columns) = LowestRowOfHeadings(grid);
        if (columns > 0 && Known(grid, NamesAt(grid, row), names) >= 2)
            return MainTableBelow(grid, row) is { } longer ? (NamesAt(grid, longer), NamesAt(grid, row)) : (NamesAt(grid, row), null);
        RefuseHeadingsBeyondLimit(grid, names);
        if (columns == 0)
            return (null, null);
        var main = BelowSettings(grid, row, names) ?? MainTableBelow(grid, row);
        return main is { } below ? (NamesAt(grid, below), NamesAt(grid, row)) : (NamesAt(grid, row), null);
    }

    /// <summary>How many cells of a row name a standard quantity.</summary>
    public static int Known(Grid grid, int row, NameMatcher names) => grid.Cells(row).Count(cell => names.Recognizes(Heading.Parse(cell)));

    /// <summary>
    /// Settings have their names down the left. The first headings below them that have bare numbers under them are the table's.
    /// </summary>
    private static int? BelowSettings(Grid grid, int first, NameMatcher names)
    {
        for (var row = first + 1; row < Math.Min(grid.RowCount - 1, DataLimits.RowsAboveHeadings); row++)
        {
            if (
                !HasValue(grid, row)
                && HeadedColumns(grid, row) >= 2
                && (Known(grid, NamesAt(grid, row), names) >= 2 || IsAboveNumbers(grid, row))
            )
                return NamesAt(grid, row) == NamesAt(grid, first) || grid.Text(row) == grid.Text(first) ? null : row;
            if (IsNumbers(grid, row))
                return null;
        }

        return null;
    }

    private static bool IsNumbers(Grid grid, int row) =>
        grid.CountValues(row) >= 2 && CellText.KindOf(grid.FilledCells(row).First()).IsValue();

    private static bool IsAboveNumbers(Grid grid, int row) =>
        row + 3 < grid.RowCount && Enumerable.Range(row + 1, 3).All(below => IsNumbers(grid, below));

    private static void RefuseHeadingsBeyondLimit(Grid grid, NameMatcher names)
    {
        if (grid.RowCount <= DataLimits.RowsAboveHeadings || IsAboveNumbers(grid, DataLimits.RowsAboveHeadings - RowsLookedAt))
            return;
        for (var row = DataLimits.RowsAboveHeadings; row < grid.RowCount - 1; row++)
        {
            if (grid.IsWordsAlone(row) && HeadedColumns(grid, row) >= 2 && (Known(grid, row, names) >= 2 || IsAboveNumbers(grid, row)))
            {
                var line = grid.Line(NamesAt(grid, row));
                throw new InputException(
                    grid.Locate(row),
                    $"the headings are looked for in the first {DataLimits.RowsAboveHeadings} {grid.RowWord}s, "
                        + "but the headings of this file are further down; "
                        + $"state \"headerRow\": {line}"
                );
            }
        }
    }

    /// <summary>A short table about the sample may stand above the measurements, which have other headings and more rows.</summary>
    private static int? MainTableBelow(Grid grid, int first)
    {
        var next = first + 1 + RowsOfValues(grid, first, RowsLookedAt);
        for (var row = next; row < Math.Min(grid.RowCount, next + RowsLookedAt) && !HasValue(grid, row); row++)
        {
            if (HeadedColumns(grid, row) < 2)
                continue;
            var isLonger = RowsOfValues(grid, row, RowsLookedAt + 1) > next - first - 1;
            return isLonger && !Names(first).Intersect(Names(row)).Any() ? row : null;
        }

        return null;

        IEnumerable<string> Names(int row) =>
            grid.Cells(NamesAt(grid, row)).Select(cell => NameKey.Of(Heading.Parse(cell).Name)).Where(name => name.Length > 0);
    }

    private static int RowsOfValues(Grid grid, int headings, int most) =>
        Enumerable.Range(headings + 1, Math.Min(most, grid.RowCount - headings - 1)).TakeWhile(row => HasValue(grid, row)).Count();

    private static bool HasValue(Grid grid, int row) => grid.Cells(row).Any(cell => CellText.KindOf(cell).IsValue());

    /// <summary>The row itself, or the one above where it holds only their units.</summary>
    private static int NamesAt(Grid grid, int row)
    {
        var above = row - 1;
        while (above >= 0 && IsRule(grid, above))
            above--;
        return above >= 0 && HoldsUnits(grid, above, row) ? above : row;
    }

    /// <summary>Whether a row holds the units of the names in another.</summary>
    public static bool HoldsUnits(Grid grid, int namesRow, int row)
    {
        var units = 0;
        var others = 0;
        for (var column = 0; column < grid.Width(row); column++)
        {
            var cell = grid[row, column].TrimStart("# ").ToString();
            if (CellText.IsMissing(cell) || cell == "1" || (grid is SheetGrid && grid[namesRow, column].SequenceEqual(cell)))
                continue;
            if (CellText.KindOf(cell).IsValue())
                return false;
            var isUnit = Heading.Unbracketed(cell) != cell || Unit.TryParse(cell, out _);
            if (isUnit && grid[namesRow, column].IsEmpty)
                return false;
            if (isUnit)
                units++;
            else if (Heading.Parse(cell) is { Unit: not null } heading && heading.Text.AsSpan().ContainsAny('[', '('))
                return false;
            else if (!cell.AsSpan().ContainsAny('/', ':', '.'))
                others++;
        }

        return units > others;
    }

    public static bool IsComment(Grid grid, int row)
    {
        var cell = grid[row, grid.FirstColumn];
        if (cell is not (['#', ..] or ['/', '/', ..] or ['%', ' ', ..] or ['!', ..]) || CellText.IsMissing(cell))
            return false;

        // "#2" labels a sample, unless it stands in a column of numbers.
        if (cell is not ['#', _, ..] || cell[1..].ContainsAnyExceptInRange('0', '9'))
            return true;
        for (var near = Math.Max(0, row - RowsLookedAt); near < Math.Min(grid.RowCount, row + RowsLookedAt); near++)
        {
            if (CellText.KindOf(grid[near, grid.FirstColumn]).IsValue())
                return true;
        }

        return false;
    }

    /// <summary>Whether the row is a drawn line, such as ----- or =====.</summary>
    public static bool IsRule(Grid grid, int row)
    {
        var drawn = false;
        for (var column = 0; column < grid.Width(row); column++)
        {
            if (!grid[row, column].Trim("-=_*+: ").IsEmpty)
                return false;
            drawn |= grid[row, column].Length >= 3;
        }

        return drawn;
    }

    /// <summary>
    /// One word above a number is also what two lines of metadata look like, so the first row with two wins.
    /// Failing that, the last row with one does.
    /// </summary>
    private static (int Row, int Columns) LowestRowOfHeadings(Grid grid)
    {
        var found = (Row: 0, Columns: 0);
        for (var row = 0; row < Math.Min(grid.RowCount - 1, DataLimits.RowsAboveHeadings) && found.Columns < 2; row++)
        {
            var columns = HeadedColumns(grid, row);
            if (columns == 0 || (IsComment(grid, row) && found.Columns > 0 && columns < 2))
                continue;
            found = (row, columns);
        }

        return found;
    }

    private static int HeadedColumns(Grid grid, int row)
    {
        var headed = 0;
        var numbers = 0;
        for (var column = 0; column < grid.Width(row); column++)
        {
            var kind = CellText.KindOf(grid[row, column]);
            if (kind == CellKind.Missing || !FirstBelow(grid, row, column).IsValue())
                continue;
            if (kind == CellKind.Words)
                headed++;
            else
                numbers++;
        }

        return headed > numbers ? headed : 0;
    }

    /// <summary>Whether a row is the title of the first block, between the headings and the numbers.</summary>
    private static bool IsTitleUnder(Grid grid, int row, int below) =>
        grid.CountValues(below) <= 1
        && !grid[below, grid.FirstColumn].IsEmpty
        && CountUnits(grid, below) == 0
        && (grid.IsWordsAlone(below) || NumberText.Parse(grid[below, grid.FirstColumn]) is not { Unit: null })
        && grid.IsWordsAlone(row)
        && (CountUnits(grid, row) >= 2 || IsLoneCellUnderSeveral(grid, row, below))
        && !HoldsUnits(grid, row, below);

    private static bool IsLoneCellUnderSeveral(Grid grid, int row, int below)
    {
        int Filled(int at) => grid.FilledCells(at).Distinct().Count();
        var isAboveNumbers = below + 1 < grid.RowCount && grid.CountValues(below + 1) >= 2 && grid.Width(row) >= grid.Width(below + 1);
        return isAboveNumbers && Filled(below) == 1 && Filled(row) > 1;
    }

    private static int CountUnits(Grid grid, int row) =>
        grid.Cells(row)
            .Count(cell => cell.AsSpan().ContainsAny('(', '[', '/') && Heading.Parse(cell) is { Unit: not null, Name.Length: > 0 });

    private static CellKind FirstBelow(Grid grid, int row, int column)
    {
        for (var below = row + 1; below < Math.Min(grid.RowCount, row + 1 + RowsLookedAt); below++)
        {
            // A comment between headings and values is passed over, but the headings may themselves be the last of several comments.
            if (IsRule(grid, below) || (IsComment(grid, below) && !IsComment(grid, row)) || IsTitleUnder(grid, row, below))
                continue;
            var kind = CellText.KindOf(grid[below, column]);
            if (kind != CellKind.Missing)
                return kind;
        }

        return CellKind.Missing;
    }
}
