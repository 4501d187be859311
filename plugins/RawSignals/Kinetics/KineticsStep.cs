using System.Composition;
using static PolySorb.SettingKind;

namespace PolySorb.RawSignals;

/// <summary>A diffusivity from a sorption curve, or an isotherm and diffusivities from a log of many pressure steps.</summary>
[ExportPart]
[method: ImportingConstructor]
public sealed class KineticsStep(ILeastSquaresFitter fitter) : StepPart
{
    private static readonly Setting Law = new("law", Text, "'fickian' if left out") { Choices = ["fickian", "berens-hopfenberg"] };
    private static readonly Setting Relaxations = new(
        "relaxations",
        Count,
        "how many relaxations berens-hopfenberg has: 1 (if left out) to 3"
    )
    {
        Positive = true,
    };
    private static readonly Setting Start = new("start", Quantity, "when the step was made") { Unit = "s" };
    private static readonly Setting EndValue = new("endValue", Any, "the signal at equilibrium, for a run that stopped early");

    internal static Setting DryMass { get; } =
        new("dryMass", Quantity, "of the sample; else from the log's first readings in vacuum") { Unit = "g", Positive = true };

    internal static IReadOnlyList<Setting> LawSettings { get; } = [.. Specimen.Settings, Law, Relaxations];

    internal static Axis RootOfTime { get; } = new("rootOfTime", "s^0.5") { Label = "Square root of time" };

    public override string Id => "kinetics";

    public override string Summary => "diffusivity from a sorption curve; a log of many pressure steps also gives an isotherm";

    public override IReadOnlyList<Setting> Settings { get; } =
    [TimeSeries.Data, TimeSeries.Signal, .. LawSettings, Start, EndValue, DryMass];

    public override bool UsesModel(SettingValue settings) => false;

    internal static CurveLaw ReadLaw(SettingValue settings)
    {
        var relaxes = settings[Law]?.Text() == "berens-hopfenberg";
        if (settings[Relaxations] is { } count && (!relaxes || count.Count() > 3))
            throw count.Error("'relaxations' is 1 to 3, and goes with \"law\": \"berens-hopfenberg\"");
        return new CurveLaw(Specimen.Read(settings), relaxes ? settings[Relaxations]?.Count() ?? 1 : 0, default);
    }

    public override Func<StepResult> Plan(StepContext context)
    {
        var settings = context.Settings;
        var data = context.OneDataSet(settings[TimeSeries.Data]!);
        var law = ReadLaw(settings);
        var clock = data.Require(DataQuantities.Time);
        var gauge = data.Find(DataQuantities.Pressure);
        var thermometer = data.Find(DataQuantities.Temperature);
        var signal = FindSignal(data, settings, clock, gauge, thermometer);
        if (gauge?.Heading == signal.Heading)
            gauge = null;
        var rows = TimeSeries.Rows(data, clock, signal, gauge);
        var times = clock.At(rows);
        var values = signal.At(rows);
        var plateaus = gauge is null || settings[Start] is not null ? [] : PressureSteps.Find(times, gauge.At(rows));
        if (plateaus.Count < 2)
            return PlanOneCurve(context, law, signal, times, values);
        if (settings[EndValue] is { } misplaced)
            throw misplaced.Error("'endValue' belongs to a single step, and this log has several");

        var steps = Split(plateaus, times, values, thermometer?.At(rows));
        return () =>
        {
            var result = new StepLog(context, law, signal.Quantity, steps, fitter).Tabulate();
            if (signal.Quantity == DataQuantities.Mass)
                result.Warn(NoticeCodes.Assumed, "The uptakes are not corrected for buoyancy; the step 'gravimetric' does that.");
            return result;
        };
    }

    private static List<LoggedStep> Split(IReadOnlyList<Plateau> plateaus, double[] times, double[] values, double[]? temperatures)
    {
        var vacuum = 1e-3 * plateaus.Max(plateau => plateau.Pressure);
        var steps = new List<LoggedStep>();
        foreach (var (k, plateau) in plateaus.Index())
        {
            var trace = Trace.Of(plateau.Count, i => (times[plateau.First + i], values[plateau.First + i]));
            var start = new Interval(times[k == 0 ? plateau.First : plateaus[k - 1].End - 1], times[plateau.First]);
            var temperature = temperatures?[plateau.First..plateau.End].Where(double.IsFinite).DefaultIfEmpty(double.NaN).Average();
            steps.Add(new LoggedStep(trace, start, plateau.Pressure <= vacuum ? 0 : plateau.Pressure, temperature ?? double.NaN));
        }

        return steps;
    }

    /// <summary>A mass or an amount of sorbed gas, or else the only other column. The first condition is the time.</summary>
    private static DataColumn FindSignal(DataSet data, SettingValue settings, params DataColumn?[] conditions)
    {
        var named = TimeSeries.Named(data, settings[TimeSeries.Signal]);
        foreach (
            var quantity in new[] { DataQuantities.Mass, DataQuantities.Uptake, DataQuantities.Concentration, DataQuantities.MolarUptake }
        )
        {
            foreach (var gas in data.GasesOf(quantity).Prepend(null))
            {
                var column = TimeSeries.IfReadable(() => data.Find(quantity, gas));
                if (column is not null && (named is null || column.Heading == named.Heading))
                    return column;
            }
        }

        if (named is not null)
            return named;
        var others = TimeSeries.Others(data, conditions);
        return TimeSeries.TheOnly(data, others.Count > 0 ? others : TimeSeries.Others(data, conditions[0]));
    }

    private Func<StepResult> PlanOneCurve(StepContext step, CurveLaw law, DataColumn signal, double[] times, double[] values)
    {
        // A clock that started long before the run cannot be counting from the step.
        var isFromStep = times[0] <= 0.25 * (times[^1] - times[0]);
        var start = step.Settings[Start]?.Quantity("s") ?? (isFromStep ? 0 : times[0]);
        var unit = signal.Quantity.Unit;
        law = law with { Start = new Interval(start, start), EndValue = step.Settings[EndValue]?.Quantity(unit) };
        return () =>
        {
            var trace = Trace.Of(times.Length, i => (times[i], values[i]));
            var curve = new UptakeCurve(trace, law, fitter);
            var fitted = Array.ConvertAll(trace.Times, curve.At);
            var name = signal.Quantity.Name;
            var result = new StepResult
            {
                Columns =
                {
                    new Column("time", "s", trace.Times),
                    new Column("measured", unit, trace.Values) { Quantity = name },
                    new Column("fitted", unit, fitted) { Quantity = name },
                    new Column("residual", unit, [.. fitted.Zip(trace.Values, (model, measured) => model - measured)])
                    {
                        Quantity = name,
                        IsDifference = true,
                    },
                },
                Scalars =
                {
                    new Scalar("diffusivity", "cm2/s", curve.Diffusivity) { StdError = curve.DiffusivityError },
                    new Scalar("startValue", unit, curve.StartValue) { StdError = curve.StartValueError },
                    new Scalar("endValue", unit, curve.EndValue) { StdError = curve.EndValueError },
                    new Scalar("fractionReached", "", curve.Reached),
                },
            };
            foreach (var (k, (time, share)) in curve.Relaxations.Index())
            {
                result.Scalars.Add(new Scalar($"relaxationTime.{k + 1}", "s", time));
                result.Scalars.Add(new Scalar($"relaxationShare.{k + 1}", "", share));
            }

            foreach (var notice in curve.Notices())
                result.Notices.Add(notice);
            if (times[0] > 0 && step.Settings[Start] is null)
                result.Warn(
                    NoticeCodes.Assumed,
                    $"The step is taken to be made at {step.Format("time", "s", start)}; give 'start' if it was not."
                );
            result.Figures.Add(
                new Figure("curve", "Sorption kinetics", RootOfTime, new Axis(name, unit), [.. Draw("", trace, curve, value => value)])
            );
            return result;
        };
    }

    /// <summary>The readings and the fitted curve against the square root of the time since the step.</summary>
    internal static IEnumerable<Series> Draw(string label, Trace trace, UptakeCurve curve, Func<double, double> shown)
    {
        var after = Enumerable.Range(0, trace.Count).Where(i => trace.Times[i] >= curve.StartTime).ToList();
        var roots = Spaced.Evenly(0, Math.Sqrt(trace.Times[^1] - curve.StartTime), 120);
        yield return new Series(
            label,
            SeriesStyle.Measured,
            after.ConvertAll(i => Math.Sqrt(trace.Times[i] - curve.StartTime)),
            after.ConvertAll(i => shown(trace.Values[i]))
        );
        yield return new Series(
            label,
            SeriesStyle.Line,
            roots,
            Array.ConvertAll(roots, root => shown(curve.At(curve.StartTime + root * root)))
        );
    }
}
