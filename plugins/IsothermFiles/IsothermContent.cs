using static System.FormattableString;

namespace PolySorb.IsothermFiles;

/// <summary>Lays out a file's branches as tables, in the same way for every format.</summary>
internal sealed class IsothermContent(SourceFile file)
{
    private const int MostBranches = 1000,
        MostTablesNamed = 8,
        MostWarnings = 50;

    /// <summary>A reading this share of the highest one below zero is the sensor's offset in vacuum.</summary>
    private const double LargestZeroOffset = 0.01;

    private readonly FileContent content = new();
    private readonly List<(Branch Branch, int Cycle)> branches = [];
    private IReadOnlyList<Column>? readings;

    public void Warn(string warning)
    {
        if (content.Warnings.Count < MostWarnings && !content.Warnings.Contains(warning))
            content.Warnings.Add(warning);
    }

    /// <summary>The first value of a key stays.</summary>
    public void Note(string key, string? value)
    {
        if (!string.IsNullOrWhiteSpace(value))
            content.Metadata.TryAdd(key, value);
    }

    /// <summary>A cycle has at most one branch of each kind.</summary>
    public void Add(Branch branch)
    {
        if (branches.Count == MostBranches)
            throw file.Error(Invariant($"the file has more than {MostBranches} branches, which is the limit"));
        var cycle = branches.Count == 0 ? 1 : branches[^1].Cycle;
        if (branches.Exists(other => other.Cycle == cycle && other.Branch.Kind == branch.Kind))
            cycle++;
        branches.Add((branch with { Columns = WithoutZeroOffset(branch.Columns) }, cycle));
    }

    public void AddReadings(IReadOnlyList<Column> columns) => readings = WithoutZeroOffset(columns);

    public FileContent Finish()
    {
        var first = branches.FindIndex(entry => !entry.Branch.IsDesorption);
        foreach (var (_, (branch, cycle)) in branches.Index().OrderBy(entry => entry.Index != first))
            content.Tables.Add(new Table(cycle == 1 ? branch.Kind : Invariant($"{branch.Kind}-{cycle}"), Labelled(branch)));
        if (branches.Count > 1)
            content.Tables.Add(new Table("all", Joined()));
        if (readings is not null)
            content.Tables.Add(new Table("readings", readings));

        if (content.Tables.Count == 0)
            throw file.Error("the file holds no measured point");
        if (first < 0 && branches.Count > 0)
            content.Warnings.Insert(0, "the file has no sorption branch, only desorption");
        if (content.Tables.Count > 1)
            content.Warnings.Insert(0, ChoiceOfTables());
        return content;
    }

    private string ChoiceOfTables()
    {
        var others = content.Tables.Skip(1).Select(table => $"'{table.Name}'").ToList();
        if (others.Count > MostTablesNamed)
            others = [.. others[..(MostTablesNamed - 2)], "...", .. others[^2..]];
        return $"the table '{content.Tables[0].Name}' is read unless the data set's \"sheet\" names another: {string.Join(", ", others)}";
    }

    private static List<Column> Labelled(Branch branch)
    {
        List<Column> columns = [.. branch.Columns];
        if (branch.Gas is not null)
            columns.Add(new Column("gas", Enumerable.Repeat(branch.Gas, branch.Length).ToArray()));
        columns.Add(new Column("branch", Enumerable.Repeat(branch.Kind, branch.Length).ToArray()));
        return columns;
    }

    /// <summary>Every branch in one table. A column takes the unit that it first appears in.</summary>
    private List<Column> Joined()
    {
        Column Texts(string name, Func<Branch, string?> text) =>
            new(name, branches.SelectMany(entry => Enumerable.Repeat(text(entry.Branch), entry.Branch.Length)).ToArray());

        var columns = branches
            .SelectMany(entry => entry.Branch.Columns)
            .DistinctBy(column => column.Name)
            .Select(model => new Column(model.Name, model.Unit, branches.SelectMany(entry => ValuesLike(model, entry.Branch)).ToArray()))
            .ToList();
        if (branches.Exists(entry => entry.Branch.Gas is not null))
            columns.Add(Texts("gas", branch => branch.Gas));
        columns.Add(Texts("branch", branch => branch.Kind));
        columns.Add(
            new Column("cycle", "", branches.SelectMany(entry => Enumerable.Repeat<double>(entry.Cycle, entry.Branch.Length)).ToArray())
        );
        if (branches.DistinctBy(entry => entry.Branch.Material).Count() > 1)
        {
            columns.Add(Texts("material", branch => branch.Material));
            Warn("the file holds several materials; the column 'material' of the table 'all' gives the material of each row");
        }

        return columns;
    }

    private static IEnumerable<double> ValuesLike(Column model, Branch branch)
    {
        var column = branch.Columns.FirstOrDefault(other => other.Name == model.Name);
        if (column?.Unit == model.Unit)
            return column.Values;
        var (own, wanted) = (Unit.Parse(column?.Unit ?? ""), Unit.Parse(model.Unit));
        return column is not null && own.ConvertsTo(wanted)
            ? column.Values.Select(value => own.Convert(value, wanted))
            : Enumerable.Repeat(double.NaN, branch.Length);
    }

    /// <summary>A fit refuses any negative pressure, though a sensor in vacuum often reads a little below zero.</summary>
    private List<Column> WithoutZeroOffset(IReadOnlyList<Column> columns)
    {
        List<Column> mended = [.. columns];
        foreach (var (index, column) in columns.Index())
        {
            if (column.Name is not ("pressure" or "activity") || Unit.Parse(column.Unit).HasOffset)
                continue;
            var lowest = -LargestZeroOffset * column.Values.Where(double.IsFinite).DefaultIfEmpty().Max();
            if (!column.Values.Any(value => value < 0 && value >= lowest))
                continue;
            mended[index] = new Column(
                column.Name,
                column.Unit,
                column.Values.Select(value => value < 0 && value >= lowest ? 0 : value).ToArray()
            );
            if (mended.Count > columns.Count)
                continue;
            mended.Add(new Column("sensorReading", column.Unit, column.Values));
            Warn("a pressure a little below zero was taken as a vacuum; the column 'sensorReading' has the file's own numbers");
        }

        return mended;
    }
}
