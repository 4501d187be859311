using static PolySorb.SettingKind;

namespace PolySorb.Transport;

/// <summary>Robeson's plot, of measured permeabilities, of a model's, or of both.</summary>
[ExportPart]
public sealed class UpperBoundStep : StepPart
{
    private static readonly Interval UsualKelvin = new(292, 314);

    private static readonly Setting Pair = new(
        "pair",
        Text,
        "the faster and the slower gas, as CO2/CH4; it may be left out where there are only two"
    );
    private static readonly Setting Data = new("data", Names, "a table of permeabilities, with a column or a row for each gas");

    public override string Id => "upper-bound";

    public override string Summary => "selectivity against permeability, with the published upper bounds and the distance from them";

    public override IReadOnlyList<Setting> Settings { get; } = [Pair, Data, PropertyTable.Label, .. CommonSettings.Conditions];

    public override bool UsesModel(SettingValue settings) =>
        settings[Data] is null || CommonSettings.Conditions.Any(condition => settings[condition] is not null);

    public override bool HasBands(SettingValue settings) => UsesModel(settings);

    public override Func<StepResult> Plan(StepContext context)
    {
        var table = context.Settings[Data] is { } name ? new PropertyTable(context, context.OneDataSet(name)) : null;
        var readings = table is null ? null : MeasuredSelectivities.PermeabilitiesIn(table);
        var grid = UsesModel(context.Settings) ? context.Grid() : null;
        var (fast, slow) = ReadPair(
            context,
            grid?.Gases.Count > 1 || readings is null ? grid!.Gases : [.. readings.Select(reading => reading.Gas).Distinct()]
        );
        var measured = table is null ? null : new MeasuredSelectivities(table, readings!, fast, slow);
        var path = grid is null ? null : PlanPath(context, grid, fast, slow);
        return () =>
        {
            var result = path?.Invoke() ?? new StepResult();
            List<Series> series = path is null ? [] : [.. Paths(context, grid!, result, fast)];
            var temperatures = grid?.Temperatures.ToList() ?? [];
            if (measured is not null)
            {
                var columns = Tabulate(measured.Points, fast, slow);
                if (path is null)
                    columns.ForEach(result.Columns.Add);
                else
                    result.Tables.Add(new Table("measured", columns));
                series.Add(new Series("", SeriesStyle.Measured, columns[1].Values, columns[3].Values) { PointLabels = columns[0].Texts });
                temperatures.AddRange(measured.Points.Select(point => table!.Temperatures?.Values[point.Row] ?? double.NaN));
            }

            result.Figures.Add(UpperBound.Plot(fast, slow, series));
            foreach (var notice in (measured?.Notices ?? []).Concat(Review(fast, slow, temperatures)))
                result.Notices.Add(notice);
            return result;
        };
    }

    private static (string Fast, string Slow) ReadPair(StepContext step, IReadOnlyList<string> gases)
    {
        if (step.Settings[Pair] is { } json)
        {
            var names = json.Text()
                .Split('/', StringSplitOptions.TrimEntries)
                .Select(name => step.Substances.Gas(name, json.Error))
                .Distinct();
            return names.ToList() is [var fast, var slow]
                ? (fast, slow)
                : throw json.Error("a pair must be two gases, the faster first, as \"CO2/CH4\"");
        }

        if (gases is not [var first, var second])
            throw step.Settings.Error($"'pair' is missing: {Pair.Help}");
        return UpperBound.Of(second, first).Count > 0 ? (second, first) : (first, second);
    }

    /// <summary>Under a mixture that is the mixed-gas path. Otherwise each gas is taken alone at each pressure.</summary>
    private static Func<StepResult> PlanPath(StepContext step, IConditionGrid grid, string fast, string slow)
    {
        var polymer = step.RequirePolymer();
        var isMixed = grid.Gases.Count > 1;
        if (isMixed && !(grid.GasesPresent.Contains(fast) && grid.GasesPresent.Contains(slow)))
            throw step.Settings.Error($"the mixture must contain both {fast} and {slow}; for pure gases, give the step \"gas\": {{}}");
        IReadOnlyList<string>[] feeds = isMixed ? [grid.GasesPresent] : [[fast], [slow]];
        foreach (var gases in feeds)
            polymer.PrepareTransport(gases, grid.Temperatures[0]);
        return () =>
        {
            var table = grid.CreateTable();
            var permeabilities = table.AddPerGas("permeability", "Barrer", [fast, slow]);
            var selectivities = table.Add("selectivity", "");
            void Compute(int row, Exposure exposure, double pressure)
            {
                if (isMixed && exposure.Gas.WithoutZeros().Names.Intersect([fast, slow]).Count() < 2)
                    throw new NoSolutionException("a selectivity needs both gases in the feed");
                var ofFast = polymer.Permeate(isMixed ? exposure.Gas : fast, exposure.Temperature, pressure);
                var ofSlow = isMixed ? ofFast : polymer.Permeate(slow, exposure.Temperature, pressure);
                permeabilities[0][row] = ofFast.Permeability(fast);
                permeabilities[1][row] = ofSlow.Permeability(slow);
                selectivities[row] = permeabilities[0][row] / permeabilities[1][row];
                if (!table.IsReviewed(row))
                    return;
                GasMixture[] fed = isMixed ? [exposure.Gas] : [fast, slow];
                foreach (var gas in fed)
                    table.Notify(row, polymer.ReviewUse(gas, exposure.Temperature, pressure));
            }

            var result = grid.Fill(table, polymer, Compute);
            foreach (var column in UpperBound.Distances(fast, slow, permeabilities[0], selectivities))
                result.Columns.Add(column);
            return result;
        };
    }

    /// <summary>The ends of each path carry their condition.</summary>
    private static IEnumerable<Series> Paths(StepContext step, IConditionGrid grid, StepResult result, string fast)
    {
        var curves = grid.Curves(result["selectivity"].Values, grid.Gases.Count > 1 ? "mixed gas" : "");
        foreach (var (y, x) in curves.Zip(grid.Curves(result[$"permeability.{fast}"].Values)))
        {
            string? Label(double condition, int i) =>
                i == 0 || i == y.X.Count - 1 ? step.Format(grid.Abscissa.Quantity, grid.Abscissa.Unit, condition) : null;
            yield return y with { X = x.Y, PointLabels = [.. y.X.Select(Label)] };
        }
    }

    private static List<Column> Tabulate(List<SelectivityPoint> points, string fast, string slow)
    {
        var permeabilities = points.ConvertAll(point => point.Fast);
        var selectivities = points.ConvertAll(point => point.Fast / point.Slow);
        return
        [
            new Column("sample", [.. points.Select(point => point.Sample)]),
            new Column($"permeability.{fast}", "Barrer", permeabilities),
            new Column($"permeability.{slow}", "Barrer", points.ConvertAll(point => point.Slow)),
            new Column("selectivity", "", selectivities),
            .. UpperBound.Distances(fast, slow, permeabilities, selectivities),
        ];
    }

    private static IEnumerable<Notice> Review(string fast, string slow, List<double> temperatures)
    {
        if (UpperBound.Of(fast, slow).Count == 0)
        {
            var known = UpperBound.Of(slow, fast).Count > 0 ? [$"{slow}/{fast}"] : UpperBound.All.Select(bound => bound.Pair).Distinct();
            yield return Notice.Warning(
                NoticeCodes.LeftOut,
                $"No upper bound is known for {fast}/{slow}, but only for {string.Join(", ", known)}."
            );
        }
        else if (temperatures.Exists(kelvin => !double.IsNaN(kelvin) && !UsualKelvin.Contains(kelvin)))
        {
            yield return Notice.Note(
                NoticeCodes.Method,
                "The upper bounds are for pure gases at 25 to 35 °C. They are higher at lower temperatures, and lower at higher ones."
            );
        }
    }
}
