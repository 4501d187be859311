using PolySorb.Data;

namespace PolySorb.Reporting;

/// <summary>A table of a step, for all of its models. The main table's name is empty.</summary>
internal sealed record TableView(string Name, IReadOnlyList<ModelRows> Models)
{
    /// <summary>One column for each heading that any model has.</summary>
    public IReadOnlyList<ColumnView> Columns { get; } = [.. Models.SelectMany(model => model.Columns).DistinctBy(column => column.Heading)];

    /// <summary>The model's columns in the order of <see cref="Columns"/>, with null for those that it lacks.</summary>
    public ColumnView?[] ColumnsOf(ModelRows model)
    {
        var byHeading = model.Columns.ToLookup(column => column.Heading);
        return [.. Columns.Select(column => byHeading[column.Heading].FirstOrDefault())];
    }

    /// <summary>All rows of a short table; of a long one the first and the last few, with null for the gap.</summary>
    public static IEnumerable<int?> Excerpt(int rows, int whole, int atEachEnd)
    {
        for (var row = 0; row < rows; row++)
        {
            if (rows > whole && row == atEachEnd)
            {
                yield return null;
                row = rows - atEachEnd;
            }

            yield return row;
        }
    }
}

/// <summary>One model's share of a table.</summary>
internal sealed class ModelRows
{
    private readonly Dictionary<int, string> reasons = [];

    public ModelRows(string model, IEnumerable<Column> columns, IEnumerable<Failure> failures, DisplayUnits units)
    {
        Model = model;
        var compared = ComparedQuantity(columns);
        ShownUnit UnitOf(Column column) =>
            ShownUnit.For(units, column.Name.Split('.')[0] is "measured" or "fitted" ? compared ?? column.Name : column.Name, column.Unit);

        Columns = [.. columns.Select(column => new ColumnView(column, UnitOf(column)))];
        Count = Columns.Count == 0 ? 0 : Columns.Max(column => column.Length);
        foreach (var failure in failures)
        {
            // A model that failed as a whole still gets a row, to say why.
            if ((failure.Row ?? (Count == 0 ? 0 : null)) is not { } row)
                continue;
            reasons[row] =
                reasons.TryGetValue(row, out var first) && first != failure.Reason ? $"{first}; {failure.Reason}" : failure.Reason;
        }

        if (Count == 0 && reasons.Count > 0)
            Count = 1;
    }

    public string Model { get; }

    public IReadOnlyList<ColumnView> Columns { get; }

    public int Count { get; }

    /// <summary>The warnings about some of its rows.</summary>
    public IReadOnlyList<Notice> Notices { get; init; } = [];

    public IReadOnlyCollection<string> Reasons => reasons.Values;

    public string? Reason(int row) => reasons.GetValueOrDefault(row);

    /// <summary>What a fit's measured and fitted columns hold, if its rows agree on that.</summary>
    private static string? ComparedQuantity(IEnumerable<Column> columns) =>
        columns
            .FirstOrDefault(column => column.Name == "quantity")
            ?.Texts?.Distinct()
            .Select(name => name?.Split('.')[0])
            .Distinct()
            .ToList()
            is [var only]
            ? only
            : null;
}

/// <summary>A column in its display unit, converted as it is read so that nothing is copied.</summary>
internal sealed class ColumnView(Column column, ShownUnit unit)
{
    public string Name => column.Name;

    public string Unit => unit.Text;

    public string Heading => Unit.Length == 0 ? Name : $"{Name} [{Unit}]";

    public int Length => column.Length;

    public bool IsText => column.Texts is not null;

    public string? Text(int row) => column.Texts is { } texts && row < texts.Count ? texts[row] : null;

    public double Number(int row) =>
        row >= column.Values.Count ? double.NaN
        : column.IsDifference ? unit.Difference(column.Values[row])
        : unit.Value(column.Values[row]);
}
