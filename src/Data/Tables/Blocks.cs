using PolySorb.Data.Files;

namespace PolySorb.Data;

/// <summary>Gives every row a condition that is stated once for its block: in the block's first row, or in a title above it.</summary>
internal sealed class Blocks(SourceTable table, NameMatcher names)
{
    /// <summary>The heading of the column that holds titles which state no condition.</summary>
    public const string Label = "block";

    private readonly Grid grid = table.Grid;
    private readonly int[] rows = table.AllRows;

    /// <summary>Fills columns of conditions downwards. An empty cell elsewhere is a reading that is missing.</summary>
    public void FillDown()
    {
        foreach (var column in table.Columns.Where(column => !column[rows[0]].IsEmpty && rows.Length > 2 && column[rows[1]].IsEmpty))
        {
            var starts = Enumerable.Range(0, rows.Length).Where(i => !column[rows[i]].IsEmpty).ToList();
            if (!IsCondition(column) || 2 * starts.Count > rows.Length || !starts.Skip(1).All(StartsAnew))
                continue;
            var values = new BlockValues();
            starts.ForEach(i => values.Add(rows[i], column[rows[i]].ToString()));
            column.ByBlock = values;
            table.Note($"each value in {column} was also used for the empty cells below it");
        }
    }

    /// <summary>Adds a column for each condition that the titles state, and returns the titles that were understood.</summary>
    /// <param name="lines">The rows of words and the comments between the headings and the last measurement.</param>
    public HashSet<int> ReadTitles(IReadOnlyList<int> lines)
    {
        if (lines.Count == 0)
            return [];
        var reader = new BlockTitle(names);
        var titles = lines.Select(row => (Row: row, Stated: reader.Read(grid, row))).ToList();
        var above = Enumerable.Range(0, table.HeadingRow ?? 0).TakeLast(DataLimits.RowsAboveHeadings);
        var opening = new Dictionary<string, string>();
        var beforeFirstRow = titles.TakeWhile(title => title.Row < rows[0]).Select(title => title.Stated);
        foreach (var stated in above.Select(row => reader.Read(grid, row)).Concat(beforeFirstRow))
        {
            foreach (var (key, value) in stated)
                opening[key] = value;
        }

        // Sorption comes first, and is seldom given a title.
        opening.TryAdd("branch", "sorption");
        var keys = titles
            .SelectMany(title => title.Stated.Keys)
            .Distinct()
            .Where(key => opening.ContainsKey(key) && !HasColumn(key))
            .ToList();
        foreach (var key in keys)
        {
            var values = new BlockValues();
            values.Add(0, opening[key]);
            foreach (var title in titles.Where(title => title.Row > rows[0] && title.Stated.ContainsKey(key)))
                values.Add(title.Row, InUnitOf(opening[key], title.Stated[key]));
            table.Add(new Heading(key, key, null), values);
            table.Note($"the {key} of each block was read from the line above it");
        }

        var understood = titles.Where(title =>
            title.Stated.Count > 0 && title.Stated.Keys.All(key => keys.Contains(key) || HasColumn(key))
        );
        HashSet<int> read = [.. understood.Select(title => title.Row)];
        HashSet<int> titled = [.. read.Select(IndexBelow)];
        var unread = lines.Where(row => !titled.Contains(IndexBelow(row)) && StartsAnew(IndexBelow(row))).ToList();
        if (keys.Except(["branch"]).FirstOrDefault() is { } condition && unread is [var first, ..])
            table.Warn(
                $"{grid.RowWord} {grid.Line(first)} begins a new block of rows, but no {condition} could be read from it, "
                    + "so the value of the previous block was used"
            );
        return read;
    }

    /// <summary>Keeps other titles as a column, so that "where" can pick a block, and a fit sees whether they agree.</summary>
    public void AddLabels(IReadOnlyList<int> titles)
    {
        if (!titles.Any(row => row > rows[0]) || table.Named(Label).Count > 0)
            return;
        var values = new BlockValues();
        values.Add(0, table.HeadingRow is > 0 and var headings && grid.IsWordsAlone(headings - 1) ? grid.Text(headings - 1) : "first");
        foreach (var row in titles)
            values.Add(row, grid.Text(row));
        table.Add(new Heading(Label, Label, null), values);
    }

    /// <summary>A column has one unit, and titles need not.</summary>
    private static string InUnitOf(string first, string text) =>
        NumberText.Parse(first)?.Unit is { } unit
        && NumberText.Parse(text) is { Unit: { } own } number
        && own.ConvertsTo(unit)
        && !own.Measure.IsSameSizeAs(unit.Measure)
            ? FormattableString.Invariant($"{own.Convert(number.Value, unit):0.0###########e0} {unit}")
            : text;

    private int IndexBelow(int row) => ~Array.BinarySearch(rows, row);

    private bool HasColumn(string key) =>
        DataQuantities.All.FirstOrDefault(quantity => quantity.Name == key) is { } quantity
            ? table.Columns.Any(column => !column.IsFromTitles && names.Holds(column.Heading, quantity))
            : table.Named(key).Exists(column => !column.IsFromTitles);

    private bool IsCondition(SourceColumn column) =>
        SeriesNames.Contains(column.Heading.Name)
        || NameKey.Of(column.Heading.Name) is "branch" or "state" or "run" or "series"
        || (column.Heading.Unit.Measures(DataQuantities.Temperature) && names.Match(column.Heading.Name, DataQuantities.Tg) is null)
        || Array.Exists([DataQuantities.Temperature, DataQuantities.Pressure, DataQuantities.Activity], each =>
            names.Holds(column.Heading, each)
        );

    /// <summary>Whether a measurement follows an empty line, or turns back from the way that some column was going.</summary>
    private bool StartsAnew(int index)
    {
        if (index < 2 || index >= rows.Length)
            return false;
        if (rows[index] == rows[index - 1] + 1 && grid.Line(rows[index]) > grid.Line(rows[index - 1]) + 1)
            return true;
        double At(SourceColumn column, int back) => NumberText.Parse(column[rows[index - back]])?.Value ?? double.NaN;
        return table.Columns.Any(column => (At(column, 1) - At(column, 2)) * (At(column, 0) - At(column, 1)) < 0);
    }
}
