namespace PolySorb.Data;

/// <summary>Joins a heading with the cell above it, where only both together name the quantity: "Uptake" above "CO2 [g/g]".</summary>
internal static class StackedHeading
{
    /// <summary>Whether the row above the names may belong to them: it is next to them, and is no title, comment or metadata.</summary>
    public static bool MayContinueAbove(Grid grid, int namesRow)
    {
        if (namesRow == 0 || grid.Separator == ' ' || grid.Line(namesRow - 1) + 1 != grid.Line(namesRow))
            return false;
        var above = grid.Cells(namesRow - 1).ToList();
        return !HeaderSearch.IsComment(grid, namesRow - 1)
            && !above.Exists(cell => CellText.KindOf(cell).IsValue())
            && (above.Count(cell => cell.Length > 0) > 1 || grid[namesRow - 1, grid.FirstColumn].IsEmpty);
    }

    /// <summary>Null where the lower cell stands alone.</summary>
    public static Heading? Join(string upper, string lower, string unitCell, NameMatcher names)
    {
        if (upper.Length == 0 || upper == lower)
            return null;
        if (unitCell.Length == 0 && lower.Length > 0 && Unit.TryParse(Heading.Unbracketed(lower), out _))
        {
            var withUnit = Heading.Parse(upper, lower);
            if (names.Recognizes(withUnit))
                return withUnit;
        }

        var joined = Heading.Parse($"{upper} {lower}", unitCell);
        return names.Recognizes(joined) ? joined : null;
    }
}
