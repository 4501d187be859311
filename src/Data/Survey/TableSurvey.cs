using PolySorb.Data.Json;

namespace PolySorb.Data;

/// <summary>A quantity that a table may hold.</summary>
/// <param name="Quantity">The quantity.</param>
/// <param name="Gas">The gas that its heading names.</param>
/// <param name="Candidates">The columns that could hold it.</param>
/// <param name="Read">What a step would get; null where it would be refused.</param>
internal sealed record QuantityFound(DataQuantity Quantity, string? Gas, IReadOnlyList<Candidate> Candidates, DataColumn? Read)
{
    public string Key => QuantityMatcher.Key(Quantity, Gas);
}

/// <summary>Asks a table for every standard quantity, just as a step would, and keeps the answers and the refusals.</summary>
internal sealed class TableSurvey
{
    private readonly List<QuantityFound> found = [];
    private readonly List<InputProblem> problems = [];
    private readonly Dictionary<string, string> uncertainties = [];

    public TableSurvey(TableDataSet data)
    {
        Data = data;
        foreach (var quantity in DataQuantities.All)
        {
            foreach (var gas in data.GasesOf(quantity).Cast<string?>().Prepend(null))
                Ask(quantity, gas);
        }
    }

    public TableDataSet Data { get; }

    public SourceTable Table => Data.Table;

    public IReadOnlyList<QuantityFound> Found => found;

    /// <summary>What would stop a step that needs the quantity, each with the setting that settles it.</summary>
    public IReadOnlyList<InputProblem> Problems => [.. problems.DistinctBy(problem => (problem.Location, problem.Summary))];

    public IReadOnlyList<ColumnSurvey> Columns => field ??= [.. Table.Filled.Select(Describe)];

    private void Ask(DataQuantity quantity, string? gas)
    {
        if (Try(() => Data.Candidates(quantity, gas)) is not [_, ..] candidates)
            return;
        var read = Try(() => Data.Find(quantity, gas));
        found.Add(new QuantityFound(quantity, gas, candidates, read));
        var isCondition = quantity == DataQuantities.Temperature || quantity == DataQuantities.Pressure || quantity == DataQuantities.Time;
        if (read is not null && !isCondition && Try(() => Data.FindUncertainty(read)) is { } sigma)
            uncertainties.TryAdd(sigma.Heading, found[^1].Key);
    }

    private ColumnSurvey Describe(SourceColumn column)
    {
        var match = found.FindLast(entry => entry.Candidates.Any(IsThisColumn));
        var written = match?.Candidates.First(IsThisColumn).Written ?? ColumnUnit.Of(column, null);
        var values =
            column.Kind == CellKind.Number || (column.Kind == CellKind.Missing && column.Heading.UnitText is not null)
                ? new Problems().Try(() => new NumberReader(column, written.Known).ReadAll())
                : null;
        var source = match?.Read is null ? null : Data.SourceOf(match.Read);
        var isUsed = source == column;
        var role = match is null ? OtherRole(column) : RoleOf(column, match.Key, source);
        return new ColumnSurvey(column, written.Known?.Text ?? written.Text ?? "", role, isUsed ? match : null, values);

        bool IsThisColumn(Candidate candidate) => candidate.Column == column;
    }

    private static string RoleOf(SourceColumn column, string key, SourceColumn? used)
    {
        if (used is null)
            return $"{key}?";
        return used == column ? key : $"{key}, but {used.Place} is used";
    }

    private string OtherRole(SourceColumn column)
    {
        if (uncertainties.TryGetValue(column.Heading.Text, out var key))
            return $"uncertainty of {key}";
        var name = NameKey.Of(column.Heading.Name);
        return name is "polymer" or "gas" ? name : "";
    }

    private T? Try<T>(Func<T?> read)
        where T : class
    {
        try
        {
            return read();
        }
        catch (InputException error)
        {
            problems.AddRange(error.Problems);
            return null;
        }
    }
}
