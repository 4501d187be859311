namespace PolySorb.Data;

/// <summary>One column of a table, as text.</summary>
internal sealed class SourceColumn(SourceTable table, int index, Heading heading)
{
    private const int CellsSampled = 100;

    private CellKind? kind;
    private DecimalEvidence? evidence;

    public SourceTable Table => table;

    public int Index => index;

    /// <summary>As in "column 3", or "column C" in a sheet.</summary>
    public string Place => IsFromTitles ? "the blocks' titles" : $"column {table.Grid.ColumnName(index)}";

    /// <summary>Its cells, where each holds for a block of rows.</summary>
    public BlockValues? ByBlock { get; set; }

    /// <summary>Whether it is no column of the file, but what the titles of the blocks state.</summary>
    public bool IsFromTitles { get; init; }

    public Heading Heading => heading;

    /// <summary>Number or moment if any of its first cells is one, so that a mistyped cell cannot hide a column.</summary>
    public CellKind Kind =>
        kind ??= Filled().Take(CellsSampled).Select(row => CellText.KindOf(this[row])).DefaultIfEmpty(CellKind.Missing).Min();

    public DecimalEvidence Evidence => evidence ??= DecimalEvidence.Of(this);

    /// <summary>The unit in its heading or, failing that, beside its first number or in the metadata.</summary>
    public string? UnitText => OwnUnitText ?? UnitInMetadata?.Unit;

    public (string Unit, int Line)? UnitInMetadata =>
        OwnUnitText is null && heading.Name.Length > 0 ? table.Preamble.UnitOf(heading.Name) : null;

    private string? OwnUnitText => heading.UnitText ?? Filled().Select(row => NumberText.Parse(this[row])?.Unit?.Text).FirstOrDefault();

    /// <summary>The cell in a row of the grid.</summary>
    public ReadOnlySpan<char> this[int row] => ByBlock is null ? table.Grid[row, index] : ByBlock.At(row);

    public bool IsTyped(int row) => !IsFromTitles && table.Grid.IsTyped(row, index);

    public IEnumerable<string> Texts() => table.Rows.Select(row => this[row].ToString());

    /// <summary>An error at the cell in a row of the grid, or else at the heading.</summary>
    public InputException Error(string cause, int? row = null, string? advice = null)
    {
        var place = table.Grid.Source;
        if ((row ?? table.HeadingRow) is { } at)
            place = IsFromTitles ? table.Grid.Locate(at) : table.Grid.Locate(at, index);
        place = place with { Path = string.IsNullOrEmpty(place.Path) ? ToString() : $"{place.Path}, {this}" };
        return new InputException([new InputProblem(place, advice is null ? cause : $"{cause} {advice}") { Summary = cause }]);
    }

    public override string ToString() =>
        heading.Name.Length == 0 && heading.UnitText is null ? heading.Text : $"{Place} {CellText.Quote(heading.Text)}";

    private IEnumerable<int> Filled() => table.AllRows.Where(row => !CellText.IsMissing(this[row]));
}
