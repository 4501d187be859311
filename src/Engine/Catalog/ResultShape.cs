namespace PolySorb.Engine.Catalog;

/// <summary>Says what is malformed in something that a part returned, or null.</summary>
internal static class ResultShape
{
    public static string? FaultOf(FileContent? content)
    {
        if (content is null || content.Spectra.Any(spectrum => spectrum?.X is null || spectrum.Y is null))
            return "null";
        return content.Spectra.Any(spectrum => spectrum.X.Count != spectrum.Y.Count)
            ? "a spectrum whose x and y differ in length"
            : FaultOf(content.Tables);
    }

    public static string? FaultOf(StepResult? result)
    {
        if (result is null)
            return "null";
        IEnumerable<object?>[] lists =
        [
            result.Scalars,
            result.Figures,
            result.Notices,
            result.Warnings,
            result.Failures,
            result.Attachments,
        ];
        if (lists.Any(list => list.Contains(null)) || result.Notices.Any(notice => notice.Code is null || notice.Text is null))
            return "null in one of its result's lists";
        Table[] tables = [.. result.Tables, new Table("", [.. result.Columns])];
        return FaultOf(tables)
            ?? Repeated("tables", result.Tables.Select(table => table.Name))
            ?? Repeated("scalars", result.Scalars.Select(scalar => scalar.Name))
            ?? tables.Select(FaultOfNames).FirstOrDefault(IsFault)
            ?? result.Scalars.Select(scalar => UnknownUnit(scalar.Unit)).FirstOrDefault(IsFault)
            ?? result.Figures.Select(FaultOf).FirstOrDefault(IsFault);
    }

    private static string? FaultOfNames(Table table) =>
        Repeated("columns", table.Columns.Select(column => column.Name))
        ?? table.Columns.Select(column => UnknownUnit(column.Unit)).FirstOrDefault(IsFault);

    private static bool IsFault(string? fault) => fault is not null;

    private static string? FaultOf(IEnumerable<Table?> tables)
    {
        foreach (var table in tables)
        {
            if (table?.Columns is null || table.Columns.Any(column => column?.Values is null))
                return "null in place of a table or a column";
            if (table.Columns.DistinctBy(column => column.Length).Count() > 1)
                return "columns of different lengths";
        }

        return null;
    }

    private static string? FaultOf(Figure figure)
    {
        if (figure.X is null || figure.Y is null || figure.Series?.Any(series => series?.X is null || series.Y is null) != false)
            return $"null in the figure '{figure.Id}'";
        return figure.Series.All(HasOneLength)
            ? UnknownUnit(figure.X.Unit) ?? UnknownUnit(figure.Y.Unit)
            : $"a series whose lists differ in length, in the figure '{figure.Id}'";
    }

    private static bool HasOneLength(Series series) =>
        new[] { series.Y, series.Low, series.High }.All(values => values is null || values.Count == series.X.Count);

    private static string? UnknownUnit(string? unit) => Unit.TryParse(unit, out _) ? null : $"the unknown unit '{unit}'";

    private static string? Repeated(string things, IEnumerable<string?> names) =>
        names.GroupBy(name => name).FirstOrDefault(same => same.Key is null || same.Count() > 1) switch
        {
            null => null,
            { Key: null } => $"{things} without a name",
            var same => $"two {things} of one name, '{same.Key}'",
        };
}
