namespace PolySorb.Data;

/// <summary>Tells tables that stand side by side from one table with an empty column in it, and picks the one that is meant.</summary>
internal static class SideBySide
{
    /// <summary>The tables, from left to right; one, or none, where rows can be read across.</summary>
    public static List<Panel> Split(SourceTable table)
    {
        List<List<SourceColumn>> runs = [[]];
        foreach (var column in table.Columns.Where(column => !column.IsFromTitles))
        {
            if (column.Heading.Name.Length > 0 || table.AllRows.Take(100).Any(row => !column[row].IsEmpty))
                runs[^1].Add(column);
            else if (runs[^1].Count > 0)
                runs.Add([]);
        }

        var tables = new List<List<SourceColumn>>();
        foreach (var run in runs.Where(run => run.Count > 0))
        {
            if (tables is [.., var left] && !AreApart(left, run))
                left.AddRange(run);
            else
                tables.Add(run);
        }

        return tables.ConvertAll(columns => new Panel(columns));
    }

    /// <summary>The one in which "columns" names a heading, or else the one with the most quantities; null where nothing tells.</summary>
    public static Panel? Choose(SourceTable table, List<Panel> panels, NameMatcher names)
    {
        var mapped = new ColumnMap(table, names);
        var named = panels.FindAll(panel => panel.Columns.Any(mapped.Names));
        if (named.Count > 0)
            return named is [var only] ? only : throw Spanned(table, named);

        var known = panels.ToDictionary(panel => panel, panel => Kinds(panel.Columns.Where(column => names.Recognizes(column.Heading))));
        var best = panels.MaxBy(panel => known[panel].Count)!;
        var rivals = panels.FindAll(panel => known[panel].Intersect(known[best]).Count() >= 2);
        if (rivals.Count > 1)
            throw Spanned(table, rivals);
        return known[best].Count >= 2 ? best : null;
    }

    public static InputException Spanned(SourceTable table, IReadOnlyList<Panel> panels) =>
        new(
            table.HeadingRow is { } row ? table.Grid.Locate(row) : table.Grid.Source,
            $"several tables are side by side here, and their rows are not combined: {string.Join(", ", panels.Take(6))}. Choose one with "
                + $"\"range\": \"{panels[0].Range}\", or give a range that covers them all if their rows belong together"
        );

    /// <summary>Each has two columns of numbers, and they differ in their length, or in a kind of quantity that both hold.</summary>
    private static bool AreApart(List<SourceColumn> left, List<SourceColumn> right)
    {
        static List<SourceColumn> Numbers(List<SourceColumn> columns) => columns.FindAll(column => column.Kind.IsValue());
        var (ones, others) = (Numbers(left), Numbers(right));
        if (ones.Count < 2 || others.Count < 2)
            return false;
        var rows = ones[0].Table.AllRows;
        int Length(List<SourceColumn> columns) => Array.FindLastIndex(rows, row => columns.Exists(column => !column[row].IsEmpty));

        // Measurements with no condition beside them belong to the rows on their left, even if some are missing.
        var units = others.ConvertAll(column => column.Heading.Unit);
        if (Length(ones) != Length(others) && (units.Exists(UnitKinds.MeasuresCondition) || units.TrueForAll(unit => unit is null)))
            return true;
        bool IsRepeated(SourceColumn other) => ones.Exists(one => rows.All(row => one[row].SequenceEqual(other[row])));
        return Kinds(others.Where(other => !IsRepeated(other))).Overlaps(Kinds(ones));
    }

    private static bool IsDilation(SourceColumn column) =>
        DataQuantities.Dilation.Aliases.Prepend(DataQuantities.Dilation.Name).Select(NameKey.Of).Contains(NameKey.Of(column.Heading.Name));

    private static HashSet<object> Kinds(IEnumerable<SourceColumn> columns) => [.. columns.Select(KindOf)];

    /// <summary>Equal for two columns of one kind of quantity. An amount of gas is one kind in any of its units.</summary>
    private static object KindOf(SourceColumn column)
    {
        if (column.Heading.Unit is not { } unit)
            return NameKey.WithoutDigits(NameKey.Of(column.Heading.Name));
        if (unit.Measure.Dimension == default && IsDilation(column))
            return DataQuantities.Dilation;
        return SorbedAmounts.Classify(unit, namedFraction: false) is not null ? DataQuantities.Uptake : unit.Measure.Dimension;
    }
}
