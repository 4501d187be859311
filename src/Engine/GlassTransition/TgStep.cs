using PolySorb.Engine.Fitting;
using PolySorb.Engine.Models;
using PolySorb.Engine.Steps;
using PolySorb.Engine.Studies;
using static PolySorb.SettingKind;

namespace PolySorb.Engine.GlassTransition;

/// <summary>The glass transition, dry or under a gas.</summary>
internal sealed class TgStep : PredictionStep
{
    private static readonly Setting MassFraction = new(
        "massFraction",
        Sweep,
        "in place of pressure: the gas's share of the sample's mass, at 1 atm"
    )
    {
        Unit = "g/g",
    };
    private static readonly Setting Search = new("search", SettingKind.Range, "the temperatures to look in; 200 to 600 K if left out")
    {
        Unit = "K",
        Positive = true,
    };

    private static readonly Setting HighestPressure = new(
        "highestPressure",
        Quantity,
        "where a search in pressure, or the whole curve, ends"
    )
    {
        Unit = "MPa",
        Positive = true,
    };

    public override string Id => "tg";

    public override string Summary =>
        "glass transitions at given pressures, activities, mass fractions or temperatures; with none, the whole curve";

    public override IReadOnlyList<Setting> Settings { get; } =
    [ExposureGrid.Pressure, ExposureGrid.Activity, MassFraction, Search, HighestPressure, MeasuredPoints.Setting];

    protected override Func<StepResult> Plan(StepScope step)
    {
        var given = new[] { ExposureGrid.Pressure, ExposureGrid.Activity, MassFraction, StudySettings.Temperature }
            .Where(setting => step.Settings[setting] is not null)
            .ToList();
        if (given.Count > 1)
            throw step.Settings.Error($"give only one of '{given[0].Name}' and '{given[1].Name}': the transition sets the other");
        var work = new Work(step);
        if (given is [var level] && level != StudySettings.Temperature)
        {
            var json = step.Settings[level]!;
            if (level != ExposureGrid.Pressure)
                _ = step.OneGas;
            var levels = level != MassFraction ? ExposureGrid.Levels(json, level) : json.Sweep("g/g");
            if (level == MassFraction && (levels.Min() < 0 || levels.Max() >= 1))
                throw json.Error("a mass fraction lies from 0 up to, but not including, 1");
            return () => work.AtLevels(level, levels);
        }

        step.HasFixedRows = step.Default(StudySettings.Temperature) is not null;
        if (!step.HasFixedRows)
            return work.WholeCurve;
        var temperatures = step.Temperatures;

        // A temperature at the top of a study is often meant for its isotherms, so the step then gives the whole curve as well.
        return () => given.Count > 0 || step.IsForBands ? work.AtTemperatures(temperatures) : work.AtTemperaturesWithCurve(temperatures);
    }

    private sealed class Work(StepScope step)
    {
        private readonly EntropySurface surface = new(step.Model, step.Polymer, step.Gas, step.Settings[Search]?.Range("K").From ?? 300);
        private readonly Interval search = step.Settings[Search]?.Range("K") ?? Transitions.DefaultTemperatures;
        private readonly double? highestPressure = step.Settings[HighestPressure]?.Quantity("MPa");
        private readonly MeasuredPoints measured = new(step);

        private string Title => $"Glass transition of {step.Polymer}{(surface.IsDry ? "" : $" with {step.Gas.Label}")}";

        public StepResult AtLevels(Setting level, IReadOnlyList<double> levels)
        {
            var scale = level == ExposureGrid.Activity ? PressureScale.Activity : PressureScale.Pressure;
            double PressureAt(double temperature, double value) =>
                level == MassFraction ? PhysicalConstants.AtmosphereMPa : surface.PressureOf(temperature, value, scale);
            EntropyPoint At(double temperature, double value) =>
                level == MassFraction
                    ? surface.AtMassFraction(temperature, value)
                    : surface.At(temperature, PressureAt(temperature, value));
            var found = Cores.Select(
                levels.Count,
                i => Transitions.InTemperature(temperature => NoSolution.OrNaN(() => At(temperature, levels[i]).Entropy), search),
                step.Cancellation,
                step.ReportProgress
            );
            var rows = levels
                .Zip(found)
                .SelectMany(line => line.Second.Zeros, (line, zero) => (Level: line.First, Tg: zero.At, zero.Softens))
                .ToList();

            var result = Tabulate(rows.Count, (row, table) =>
            {
                var (value, tg, _) = rows[row];
                if (level == MassFraction && !surface.IsStableAt(tg, value))
                    table.Warn(row, "The polymer cannot hold this much at equilibrium: the mixture would split into two phases.");
                return (tg, PressureAt(tg, value), At(tg, value).Uptakes);
            });
            if (level == ExposureGrid.Activity)
                result.Columns.Insert(0, new Column("activity", "", rows.ConvertAll(row => row.Level)));
            result.Columns.Add(new Column("onHeating", rows.ConvertAll(row => (string?)(row.Softens ? "softens" : "vitrifies"))));
            ExplainTheRest(result, level, levels, found);

            var against = level == MassFraction ? TgObservable.AtMassFraction : TgObservable.Dry;
            Series Branch(bool softens) =>
                new(
                    softens ? "" : "retrograde",
                    SeriesStyle.Line,
                    [.. rows.Where(row => row.Softens == softens).Select(row => row.Level)],
                    [.. rows.Where(row => row.Softens == softens).Select(row => row.Tg)]
                );
            var isSingleValued = found.All(line => line.Zeros.Count(zero => zero.Softens) <= 1);
            result.Figures.Add(
                new Figure(
                    "tg",
                    Title,
                    new Axis(level.Name, level.Unit),
                    new Axis("tg", "K"),
                    [
                        Branch(softens: true) with
                        {
                            Style = isSingleValued ? SeriesStyle.Line : SeriesStyle.Points,
                        },
                        .. rows.Exists(row => !row.Softens) ? new[] { Branch(softens: false) } : [],
                        .. level == MassFraction
                            ? measured.Where("", point => point.Observable == against && point.Polymer == step.Polymer, against.PositionOf)
                        : level == ExposureGrid.Pressure
                            ? MeasuredTransitions().Select(series => series with { X = series.Y, Y = series.X })
                        : [],
                    ]
                )
            );
            return result;
        }

        public StepResult AtTemperatures(IReadOnlyList<double> temperatures)
        {
            var result = Tabulate(temperatures.Count, (row, _) =>
            {
                var pressure = Transitions.FirstPressure(
                    surface,
                    temperatures[row],
                    highestPressure ?? Transitions.DefaultHighestPressure(surface)
                );
                return (temperatures[row], pressure, surface.At(temperatures[row], pressure).Uptakes);
            });
            result.Columns.Insert(0, new Column("temperature", "K", temperatures));
            result.Figures.Add(
                new Figure(
                    "pressure",
                    Title,
                    new Axis("temperature", "K"),
                    new Axis("pressure", "MPa"),
                    [new Series("", SeriesStyle.Line, temperatures, result["pressure"].Values), .. MeasuredTransitions()]
                )
            );
            return result;
        }

        public StepResult AtTemperaturesWithCurve(IReadOnlyList<double> temperatures)
        {
            var result = AtTemperatures(temperatures);
            if (NoSolution.OrNull(WholeCurve) is not { } curve)
                return result;
            result.Tables.Add(new Table("curve", [.. curve.Columns]));
            result.Figures[0] = curve.Figures[0];
            foreach (var scalar in curve.Scalars)
                result.Scalars.Add(scalar);
            foreach (var warning in curve.Warnings)
                result.Warnings.Add(warning);
            return result;
        }

        public StepResult WholeCurve()
        {
            var curve = new TransitionCurve(surface, search, highestPressure);
            var points = curve.Points;
            var result = Tabulate(points.Count, (row, _) =>
                (points[row].Temperature, points[row].Pressure, surface.At(points[row].Temperature, points[row].Pressure).Uptakes)
            );
            result.Scalars.Add(new Scalar("dryTg", "K", points[0].Temperature));
            result.Figures.Add(TransitionMap.Draw(curve, surface, search, Title, MeasuredTransitions()));
            if (!curve.IsComplete)
                result.Warnings.Add("The curve ends early, where the model has no equilibrium phase.");
            if (surface.IsDry)
                return result;

            var isLiquid = Cores.Select(
                points.Count,
                row => points[row].Pressure > surface.SaturationPressure(points[row].Temperature),
                step.Cancellation
            );
            result.Columns.Add(new Column("gasPhase", [.. isLiquid.Select(liquid => liquid ? "liquid" : "gas")]));
            result.Scalars.Add(new Scalar("retrograde", curve.TurningPoint is not null));
            result.Scalars.Add(new Scalar("highestTransitionPressure", "MPa", curve.TurningPoint?.Pressure ?? double.NaN));
            result.Scalars.Add(new Scalar("turningTemperature", "K", curve.TurningPoint?.Temperature ?? double.NaN));
            if (curve.TurningPoint is null)
                result.Warnings.Add(
                    $"The curve does not turn back up to {step.Format("pressure", "MPa", points[^1].Pressure)}, so it has no highest transition pressure there."
                );
            return result;
        }

        private StepResult Tabulate(int rows, Func<int, ResultTable, (double Tg, double Pressure, double[] Uptakes)> transitionAt)
        {
            var table = new ResultTable(rows);
            var (tgs, pressures) = (table.Add("tg", "K"), table.Add("pressure", "MPa"));
            var (uptakes, fractions) = (
                table.AddPerGas("uptake", "g/g", step.Gas.Names),
                table.AddPerGas("massFraction", "g/g", step.Gas.Names)
            );
            return table.Fill(step, row =>
            {
                (tgs[row], pressures[row], var amounts) = transitionAt(row, table);
                for (var i = 0; i < amounts.Length; i++)
                    (uptakes[i][row], fractions[i][row]) = (amounts[i], amounts[i] / (1 + amounts.Sum()));
            });
        }

        /// <summary>A condition with no transition has no row, but what the polymer is there is an answer too.</summary>
        private void ExplainTheRest(StepResult result, Setting level, IReadOnlyList<double> levels, Crossings[] found)
        {
            var rest = levels.Zip(found).Where(line => line.Second.Zeros.Count == 0).ToList();
            var range = $"from {step.Format("temperature", "K", search.From)} to {step.Format("temperature", "K", search.To)}";
            if (rest.Count > 0)
                result.Tables.Add(
                    new Table(
                        "noTransition",
                        [
                            new Column(level.Name, level.Unit, rest.ConvertAll(line => line.First)),
                            new Column("state", rest.ConvertAll(line => line.Second.Otherwise)),
                        ]
                    )
                );
            foreach (
                var alike in rest.GroupBy(
                    line => Transitions.Explain(line.Second, range),
                    line => step.Format(level.Name, level.Unit, line.First)
                )
            )
            {
                var text =
                    $"At {level.Name} {(alike.Count() > 3 ? $"{alike.First()}, ..., {alike.Last()}" : string.Join(", ", alike))}, {alike.Key}.";
                if (alike.Key.Contains("no equilibrium phase", StringComparison.Ordinal))
                    result.Failures.Add(new Failure(null, text));
                else
                    result.Warnings.Add(text);
            }
        }

        /// <summary>As temperature against pressure, whichever of the two a fit compares.</summary>
        private IEnumerable<Series> MeasuredTransitions()
        {
            var kind = surface.IsDry ? TgObservable.Dry : TgObservable.PressureUnderGas;
            var points = measured
                .All.Where(point => point.Observable == kind && point.Polymer == step.Polymer && point.Exposure.Gas.Label == step.Gas.Label)
                .ToList();
            return points.Count == 0
                ? []
                :
                [
                    new Series(
                        "",
                        SeriesStyle.Measured,
                        [.. points.Select(point => point.Exposure.Temperature)],
                        [.. points.Select(point => surface.IsDry ? point.Exposure.Level : point.Measured)]
                    ),
                ];
        }
    }
}
