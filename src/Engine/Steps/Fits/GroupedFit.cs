using MathNet.Numerics.Statistics;
using PolySorb.Engine.Fitting;
using PolySorb.Engine.Parameters;
using PolySorb.Engine.Studies;

namespace PolySorb.Engine.Steps;

/// <summary>A fit with <c>each</c>: every group of rows is fitted apart, and the table has a row for each group.</summary>
internal sealed class GroupedFit
{
    private const string ByRow = "row";
    private readonly StepScope step;
    private readonly IReadOnlyList<AddressPattern> varied;
    private readonly List<(string Name, Func<Observation, string> Read)> keys;
    private readonly List<Group> groups;

    public GroupedFit(StepScope step, SettingValue each, IReadOnlyList<AddressPattern> varied, IReadOnlyList<Observation> points)
    {
        this.step = step;
        this.varied = varied;
        keys = [.. each.Items.DistinctBy(name => name.Text()).Select(name => (name.Text(), Reader(name, points)))];
        groups =
        [
            .. points
                .GroupBy(point => string.Join('\n', keys.Select(key => key.Read(point))))
                .Where(rows => rows.Any(point => point.Counts))
                .Select(rows => Prepare([.. rows])),
        ];
        if (groups.TrueForAll(group => group.Problem is null))
            throw groups is [var first, ..] ? first.Refusal! : each.Error("the data has no rows to fit");
    }

    public static Setting Each { get; } =
        new(
            "each",
            SettingKind.Names,
            "makes a separate fit for each group of rows with the same values in these columns; 'row' fits every row alone"
        );

    /// <summary>For the addresses that have no value yet, so that later steps can be checked before this one has run.</summary>
    public IEnumerable<KeyValuePair<Address, ParameterValue>> StartingValues =>
        groups
            .SelectMany(group => group.Problem?.Variables ?? [])
            .Where(variable => !variable.HasValue && step.IsCheckOnly)
            .Select(variable => variable.Holding(variable.Start));

    public StepResult Run()
    {
        var fits = Cores.Select(
            groups.Count,
            i =>
                groups[i].Problem is { } problem
                    ? new FitSolution(problem, $"{FitStep.SourceOf(step)}, for {Label(problem.Points[0])}")
                    : null,
            step.Cancellation,
            step.ReportProgress
        );
        var solved = fits.OfType<FitSolution>().Where(fit => fit.Failure is null).ToList();
        var result = Tabulate(fits);
        result.Scalars.Add(new Scalar("groups", "", solved.Count));
        var aard = solved.Count == 0 ? double.NaN : solved.Sum(fit => fit.Aard * fit.SolvedRows) / solved.Sum(fit => fit.SolvedRows);
        result.Scalars.Add(new Scalar("aard", "%", aard));
        result.Scalars.Add(new Scalar("medianAard", "%", MedianAard(solved)) { MayBeMissing = true });

        if (keys is [var (firstKey, readFirst), _, ..])
            result.Tables.Add(Summary(firstKey, readFirst, fits));
        var rows = FitTable.Of(step, [.. fits.OfType<FitSolution>()]);
        result.Tables.Add(new Table("rows", [.. rows.Columns]));
        step.PointsOfTables["rows"] = [.. fits.OfType<FitSolution>().SelectMany(fit => fit.Problem.Points)];
        foreach (var notice in rows.Notices)
            result.Notices.Add(notice with { Table = "rows" });
        foreach (var figure in Trends(result).Concat(IsByRow ? [] : FitFigures.Of(step, solved)))
            result.Figures.Add(figure);
        VantHoffPlots.AddForGroups(result, solved);
        new GroupValues(step, solved).HandOn(result);
        return result;
    }

    private bool IsByRow => keys.Exists(key => key.Name == ByRow);

    private Func<Observation, string> Reader(SettingValue name, IReadOnlyList<Observation> points)
    {
        switch (name.Text())
        {
            case ByRow:
                return point => $"{point.Data!.Name} row {point.Row + 1}";
            case "data":
                return point => point.Data!.Name;
            case "polymer":
                return point => point.Polymer ?? "";
            case "gas":
                return point => point.Exposure.Gas.Label;
            case "temperature":
                return point => step.Format("temperature", "K", point.Exposure.Temperature);
            case "pressure":
                return point => step.Format("pressure", "MPa", point.Exposure.Level);
            default:
                var cells = points.Select(point => point.Data!).Distinct().ToDictionary(data => data, data => CellsOf(data, name));
                return point => cells[point.Data!][point.Row];
        }
    }

    private static IReadOnlyList<string> CellsOf(DataSet data, SettingValue name)
    {
        var heading = name.Text();
        return data.FindText(heading)
            ?? throw name.Error(
                $"the data '{data.Name}' has no column '{heading}'; {Spelling.Hint(heading, data.Headings.Prepend(ByRow))}"
            );
    }

    private string Label(Observation point) => Series.LabelOf(keys.Select(key => key.Read(point)));

    /// <summary>One group that lacks parameters or rows is no reason to refuse the others.</summary>
    private Group Prepare(IReadOnlyList<Observation> points)
    {
        var whole = Prepare(points, mostVaried: null);
        var counted = points.Count(point => point.Counts);
        return !IsByRow && counted < varied.Count && Prepare(points, counted) is { Problem: not null } fewer ? fewer : whole;
    }

    private Group Prepare(IReadOnlyList<Observation> points, int? mostVaried)
    {
        try
        {
            return new Group(points, FitStep.Prepare(step, varied, points, mostVaried), null);
        }
        catch (InputException refusal)
        {
            return new Group(points, null, refusal);
        }
    }

    /// <summary>
    /// How well the groups are met, for each value of the first key. A fit that is exact by construction says nothing, and is left out.
    /// </summary>
    private Table Summary(string key, Func<Observation, string> read, FitSolution?[] fits)
    {
        var kinds = groups.Zip(fits).GroupBy(entry => read(entry.First.Points[0]), entry => entry.Second).ToList();
        static bool IsFitted(FitSolution? fit) => fit is { Failure: null };
        return new Table(
            "summary",
            [
                new Column(key, [.. kinds.Select(kind => kind.Key)]),
                new Column("groups", "", [.. kinds.Select(kind => (double)kind.Count())]),
                new Column("fitted", "", [.. kinds.Select(kind => (double)kind.Count(IsFitted))]),
                new Column("medianAard", "%", [.. kinds.Select(kind => MedianAard(kind.Where(IsFitted)!))]),
            ]
        );
    }

    private static double MedianAard(IEnumerable<FitSolution> fits) =>
        fits.Where(fit => fit.Covariance.DegreesOfFreedom > 0).Select(fit => fit.Aard).Median();

    private StepResult Tabulate(FitSolution?[] fits)
    {
        var table = new ResultTable(step, groups.Count);
        void Shared(string name, string unit, Func<Observation, double> read)
        {
            if (groups.TrueForAll(group => group.Points.Max(read) - group.Points.Min(read) <= 1e-4 * group.Points.Max(read)))
                table.Result.Columns.Add(
                    new Column(name, unit, [.. groups.Select(group => read(group.Points[0]))]) { MayBeMissing = true }
                );
        }

        foreach (var (name, read) in keys.Where(key => key.Name is not (ByRow or "temperature" or "pressure" or "aard" or "rows")))
            table.Result.Columns.Add(new Column(name, [.. groups.Select(group => read(group.Points[0]))]));
        Shared("temperature", "K", point => point.Exposure.Temperature);
        var level = groups[0].Points[0].Exposure.LevelQuantity;
        Shared(level.Name, level.Unit, point => point.Exposure.LevelQuantity == level ? point.Exposure.Level : double.NaN);

        var values = varied
            .Select(pattern =>
                (
                    Value: table.Add(pattern.Text, pattern.Parameter.Unit),
                    Error: table.AddErrors($"{pattern.Text}.stdError", pattern.Parameter.Unit)
                )
            )
            .ToList();
        var aards = table.Add("aard", "%");
        var counts = table.Add("rows", "");
        var chiSquares = fits.Any(fit => fit?.ReducedChiSquare is not null) ? table.AddOptional("reducedChiSquare", "") : null;
        var sorbed = SorbedColumns(table);
        table.Fill(row =>
        {
            var fit = fits[row]
                ?? throw new NoSolutionException(string.Join("; ", groups[row].Refusal!.Problems.Select(problem => problem.Summary)));
            if (fit.Failure is { } reason)
                throw new NoSolutionException(reason);
            for (var j = 0; j < fit.Variables.Count; j++)
                (values[j].Value[row], values[j].Error[row]) = (fit.Values[j], fit.StdError(j));
            (aards[row], counts[row]) = (fit.Aard, fit.SolvedRows);
            if (fit.Variables.Count < varied.Count)
                table.Warn(
                    row,
                    NoticeCodes.Undetermined,
                    "A group has fewer rows than parameters, so only the first parameters in 'vary' were fitted. "
                        + "The others keep their values."
                );
            chiSquares?[row] = fit.ReducedChiSquare ?? double.NaN;
            table.Notify(row, fit.Notices().Select(notice => notice with { Rows = [] }));
            if (fit.Optimum.Unsolved > 0)
                throw new NoSolutionException(
                    $"the model has no solution for {fit.Optimum.Unsolved} of this group's rows: "
                        + fit.Predictions.First(point => point.Reason is not null).Reason
                );
            sorbed?.Set(row, SorptionObservable.StateAt(groups[row].Points[0].ModelFor(fit.Model), groups[row].Points[0]));
        });
        sorbed?.Finish();
        return table.Result;
    }

    /// <summary>With a fit for each row, a measured uptake also gives the dilation, and a measured dilation the uptake.</summary>
    private SorptionColumns? SorbedColumns(ResultTable table)
    {
        var problem = groups.Select(group => group.Problem).OfType<FitProblem>().First();
        var first = problem.Points[0];
        bool IsAlike(Observation point) =>
            point.Observable is SorptionObservable && point.Exposure.Gas.Names.SequenceEqual(first.Exposure.Gas.Names);
        if (!IsByRow || !groups.TrueForAll(group => IsAlike(group.Points[0])))
            return null;
        var sorption = first
            .ModelFor(problem.ModelAt(problem.Start))
            .Mixture(first.Exposure.Gas.WithoutZeros().Names, first.Polymer)
            .Sorption;
        return new SorptionColumns(table, first.Exposure.Gas.Names, sorption.At(first.Exposure.Temperature));
    }

    private IEnumerable<Figure> Trends(StepResult result)
    {
        var abscissa = result.Columns.LastOrDefault(column =>
            column.Name is "temperature" or "pressure" or "activity" or "fugacity" && column.Values.Distinct().Skip(1).Any()
        );
        var (x, axis) = abscissa is null
            ? ([.. groups.Select((_, i) => i + 1.0)], new Axis("row", "") { Label = "Row of the table" })
            : (abscissa.Values, new Axis(abscissa.Name, abscissa.Unit));

        // The groups that differ in the abscissa alone make one series.
        var others = keys.FindAll(key => abscissa is not null && key.Name != ByRow && key.Name != abscissa.Name);
        var lines = Enumerable
            .Range(0, groups.Count)
            .GroupBy(row => Series.LabelOf(others.Select(key => key.Read(groups[row].Points[0]))))
            .ToList();
        foreach (var pattern in varied)
        {
            var values = result[pattern.Text].Values;
            var errors = result[$"{pattern.Text}.stdError"].Values;
            Series Of(IGrouping<string, int> rows)
            {
                double[] Bar(int side) => [.. rows.Select(row => values[row] + side * errors[row])];
                return new Series(rows.Key, SeriesStyle.Points, [.. rows.Select(row => x[row])], [.. rows.Select(row => values[row])])
                {
                    Low = Bar(-1),
                    High = Bar(1),
                    Gas = groups[rows.First()].Points[0].Gas,
                };
            }

            yield return new Figure(
                pattern.Text,
                $"{pattern.Parameter.Name}, fitted for each {string.Join(" and ", keys.Select(key => key.Name))}",
                axis,
                new Axis("parameter", pattern.Parameter.Unit) { Label = pattern.Parameter.Name },
                lines.ConvertAll(Of)
            );
        }

        static bool IsSorbed(Column column) => column.Name == "dilation" || column.Name.StartsWith("uptake.", StringComparison.Ordinal);
        foreach (var column in result.Columns.Where(IsSorbed))
            yield return new Figure(
                column.Name,
                $"The {column.Name.Replace(".", " of ", StringComparison.Ordinal)} at the fitted values",
                axis,
                new Axis(column.Name, column.Unit),
                [new Series("", SeriesStyle.Points, x, column.Values)]
            );
    }

    private sealed record Group(IReadOnlyList<Observation> Points, FitProblem? Problem, InputException? Refusal);
}
