using System.Composition;
using static PolySorb.SettingKind;

namespace PolySorb.RawSignals;

/// <summary>
/// A diffusivity from a sorption curve, or an isotherm and diffusivities from a log of many steps of pressure or humidity.
/// </summary>
[ExportPart]
[method: ImportingConstructor]
public sealed class KineticsStep(ILeastSquaresFitter fitter) : StepPart
{
    internal const string Tared = "the dry reading is not above zero, as on a tared balance; give the sample's 'dryMass'";

    private static readonly Setting Law = new("law", Text, "the law that is fitted to the curve; 'fickian' if left out")
    {
        Choices = ["fickian", "berens-hopfenberg", "relaxing-surface"],
    };
    private static readonly Setting Relaxations = new(
        "relaxations",
        Count,
        "how many relaxations berens-hopfenberg has: 1 (if left out) to 3"
    )
    {
        Positive = true,
    };
    private static readonly Setting Start = new("start", Quantity, "the time at which the pressure or humidity was changed") { Unit = "s" };
    private static readonly Setting EndValue = new("endValue", Any, "the signal at equilibrium, for a run that stopped early");

    internal static Setting DryMass { get; } =
        new("dryMass", Quantity, "the mass of the dry sample; taken from the log's first readings in vacuum if left out")
        {
            Unit = "g",
            Positive = true,
        };

    internal static IReadOnlyList<Setting> LawSettings { get; } = [.. Specimen.Settings, Law, Relaxations];

    internal static Axis RootOfTime { get; } = new("rootOfTime", "s^0.5") { Label = "Square root of time" };

    public override string Id => "kinetics";

    public override string Summary =>
        "diffusivity from a sorption curve; a log of many steps of pressure or humidity also gives an isotherm";

    public override IReadOnlyList<Setting> Settings { get; } =
    [TimeSeries.Data, TimeSeries.Signal, .. LawSettings, Start, EndValue, DryMass, SorptionLog.GaugeZero];

    public override bool UsesModel(SettingValue settings) => false;

    internal static CurveLaw ReadLaw(SettingValue settings)
    {
        var relaxes = settings[Law]?.Text() == "berens-hopfenberg";
        if (settings[Relaxations] is { } count && (!relaxes || count.Count() > 3))
            throw count.Error("'relaxations' must be 1 to 3, and can only be used with \"law\": \"berens-hopfenberg\"");
        if (settings[Law]?.Text() == "relaxing-surface")
            return new CurveLaw(Specimen.Read(settings), 1, default) { RelaxesAtSurface = true };
        return new CurveLaw(Specimen.Read(settings), relaxes ? settings[Relaxations]?.Count() ?? 1 : 0, default);
    }

    public override Func<StepResult> Plan(StepContext context)
    {
        var settings = context.Settings;
        var data = context.OneDataSet(settings[TimeSeries.Data]!);
        var law = ReadLaw(settings);
        var signal = FindSignal(data, settings);
        var log = new SorptionLog(context, data, signal, isOneStep: settings[Start] is not null);
        var plateaus = log.Segments.Where(segment => !segment.IsRamp).ToList();
        var wet = plateaus.FindAll(plateau => !plateau.IsDry);
        if (plateaus.Count < 2 || wet.Count == 0 || (log.Level == DataQuantities.Activity && wet.Count == 1 && plateaus.Count == 2))
        {
            Interval? logged = plateaus.Count == 2 ? new Interval(plateaus[1].Start, log.Times[plateaus[1].First]) : null;
            var whole = settings[Start] is null ? new SorptionLog(context, data, signal, isOneStep: true) : log;
            return PlanOneCurve(context, law, signal.Quantity, whole, wet.Count == 1 ? logged : null);
        }

        if (settings[EndValue] is { } misplaced)
            throw misplaced.Error(
                "'endValue' can only be used for a single step, but this log has several; remove it, or choose one step with \"where\""
            );

        return () =>
        {
            var steps = plateaus.ConvertAll(plateau => log.AsStep(plateau, log.Values));
            var result = new StepLog(context, law, signal.Quantity, log.Level, steps, fitter).Tabulate();
            log.Notices.ForEach(result.Notices.Add);
            if (signal.Quantity == DataQuantities.Mass && log.Level == DataQuantities.Pressure)
                result.Warn(NoticeCodes.Assumed, "The uptakes are not corrected for buoyancy; use the step 'gravimetric' to correct them.");
            return result;
        };
    }

    /// <summary>A mass or an amount of sorbed gas, or else the only other column.</summary>
    private static DataColumn FindSignal(DataSet data, SettingValue settings)
    {
        var named = TimeSeries.Named(data, settings[TimeSeries.Signal]);
        DataQuantity[] quantities = [DataQuantities.Mass, DataQuantities.Uptake, DataQuantities.Concentration, DataQuantities.MolarUptake];
        foreach (var quantity in quantities)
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
        var clock = data.Require(DataQuantities.Time);
        var humidity = TimeSeries.IfReadable(() => data.Find(DataQuantities.Activity));
        var others = TimeSeries.Others(data, clock, data.Find(DataQuantities.Pressure), data.Find(DataQuantities.Temperature), humidity);
        return TimeSeries.TheOnly(data, others.Count > 0 ? others : TimeSeries.Others(data, clock));
    }

    private Func<StepResult> PlanOneCurve(StepContext step, CurveLaw law, DataQuantity signal, SorptionLog log, Interval? loggedStart)
    {
        // A clock that started long before the run cannot be counting from the step.
        var times = log.Times;
        var isFromStep = times[0] <= 0.25 * (times[^1] - times[0]);
        var stated = step.Settings[Start]?.Quantity("s");
        var start = stated ?? (isFromStep ? 0 : times[0]);
        law = law with { Start = loggedStart ?? new Interval(start, start), EndValue = step.Settings[EndValue]?.Quantity(signal.Unit) };
        var isKnown = stated is not null || loggedStart is not null;
        return () =>
        {
            var logged = log.AsStep(log.Segments[0], log.Values);
            var curve = isKnown ? UptakeCurve.Fit(logged.Trace, law, fitter) : FitWithOpenStart(logged.Trace, law);
            var result = Tabulate(curve, signal);
            foreach (var notice in curve.Notices().Concat(logged.Faults(step, signal)).Concat(log.Notices))
                result.Notices.Add(notice);
            BadReadings.Report(step, result, logged.SetAside.Concat(curve.SetAside));
            if (!isKnown && (times[0] > 0 || curve.StartTime != start))
            {
                var reason = curve.StartTime == start ? "" : ", where the curve begins to rise according to Fick's law";
                result.Warn(
                    NoticeCodes.Assumed,
                    $"The step is assumed to start at {step.Format("time", "s", curve.StartTime)}{reason}. If that is wrong, give 'start'."
                );
            }

            return result;
        };
    }

    /// <summary>A log may begin before its step. A later start is taken only where the law then fits, and otherwise does not.</summary>
    private UptakeCurve FitWithOpenStart(Trace trace, CurveLaw law)
    {
        var change = trace.Values[^1] - trace.Values[0];
        int FirstBeyond(double share) => Array.FindIndex(trace.Values, value => (value - trace.Values[0]) / change > share);
        if (FirstBeyond(0.02) < 3)
            return UptakeCurve.Fit(trace, law, fitter);
        UptakeCurve? Try(CurveLaw tried)
        {
            try
            {
                return UptakeCurve.Fit(trace, tried, fitter) is { Misfits: false } curve ? curve : null;
            }
            catch (NoSolutionException)
            {
                return null;
            }
        }

        var foot = new Interval(trace.Times[Math.Max(0, FirstBeyond(0.02) - 2)], trace.Times[FirstBeyond(0.2)]);
        return Try(law) ?? Try(law with { Start = foot }) ?? UptakeCurve.Fit(trace, law, fitter);
    }

    private static StepResult Tabulate(UptakeCurve curve, DataQuantity signal)
    {
        var trace = curve.Trace;
        var fitted = Array.ConvertAll(trace.Times, curve.At);
        var (name, unit) = signal;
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

        result.Figures.Add(
            new Figure("curve", "Sorption kinetics", RootOfTime, new Axis(name, unit), [.. Draw("", curve, value => value)])
        );
        return result;
    }

    /// <summary>The readings and the fitted curve against the square root of the time since the step.</summary>
    internal static IEnumerable<Series> Draw(string label, UptakeCurve curve, Func<double, double> shown)
    {
        var trace = curve.Trace;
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
