using static System.FormattableString;
using static PolySorb.PhysicalConstants;
using static PolySorb.SettingKind;

namespace PolySorb.RawSignals;

/// <summary>Lag, diffusivity and permeability from a measured breakthrough.</summary>
[ExportPart]
public sealed class TimeLagStep : StepPart
{
    private static readonly Setting Thickness = new("thickness", Quantity, "of the membrane")
    {
        Unit = "cm",
        Positive = true,
        Required = true,
    };
    private static readonly Setting Area = new("area", Quantity, "its open area, for the permeability") { Unit = "cm2", Positive = true };
    private static readonly Setting Volume = new("volume", Quantity, "the downstream volume of a pressure rise")
    {
        Unit = "cm3",
        Positive = true,
    };
    private static readonly Setting Feed = new("pressure", Quantity, "the upstream pressure; else from a column named feed or upstream")
    {
        Unit = "MPa",
        Positive = true,
    };
    private static readonly Setting SweepFlow = new("sweepFlow", Quantity, "of the sweep gas; else from a column of flows")
    {
        Unit = "sccm",
        Positive = true,
    };
    private static readonly Setting Start = new("start", Quantity, "when the gas was let in; the first reading if left out") { Unit = "s" };
    private static readonly Setting Window = new(
        "window",
        SettingKind.Range,
        "the steady times, on the data's clock; four to eight lags if left out"
    )
    {
        Unit = "s",
    };
    private static readonly Setting Baseline = new("baseline", Any, "the signal before breakthrough; from the first readings if left out");

    public override string Id => "time-lag";

    public override string Summary => "lag, diffusivity and permeability from a pressure rise or a sweep-gas signal";

    public override IReadOnlyList<Setting> Settings { get; } =
    [TimeSeries.Data, TimeSeries.Signal, Thickness, Area, Volume, Feed, SweepFlow, Start, Window, Baseline];

    public override bool UsesModel(SettingValue settings) => false;

    public override Func<StepResult> Plan(StepContext context) =>
        new Work(context, context.OneDataSet(context.Settings[TimeSeries.Data]!)).Run;

    private static bool IsIn(DataColumn column, string unit) => column.Unit.ConvertsTo(Unit.Parse(unit));

    private sealed class Work
    {
        private readonly StepContext step;
        private readonly DataColumn signal;
        private readonly DataColumn? feed,
            flow,
            temperature;
        private readonly IReadOnlyList<int> rows;
        private readonly double[] times;
        private readonly double start,
            thickness;
        private readonly double? baseline;

        public Work(StepContext step, DataSet data)
        {
            var clock = data.Require(DataQuantities.Time);
            this.step = step;
            temperature = data.Find(DataQuantities.Temperature);
            thickness = step.Settings[Thickness]!.Quantity("cm");
            var others = TimeSeries.Others(data, clock, temperature);
            feed = others.Find(column =>
                IsIn(column, "MPa")
                && (
                    column.Heading.Contains("feed", StringComparison.OrdinalIgnoreCase)
                    || column.Heading.Contains("up", StringComparison.OrdinalIgnoreCase)
                )
            );
            flow = others.Find(column => IsIn(column, "sccm") || IsIn(column, "mL/min"));
            signal = TimeSeries.Named(data, step.Settings[TimeSeries.Signal])
                ?? TimeSeries.TheOnly(data, others.FindAll(column => column != feed && column != flow));
            var all = TimeSeries.Rows(data, clock, signal);
            start = step.Settings[Start]?.Quantity("s") ?? Math.Max(0, clock.Values[all[0]]);
            rows = [.. all.Where(row => clock.Values[row] >= start)];
            times =
                rows.Count >= 4
                    ? [.. rows.Select(row => clock.Values[row] - start)]
                    : throw step.Settings.Error("fewer than four readings come after the start");
            baseline = step.Settings[Baseline]?.Quantity(signal.Unit.Text);
        }

        private bool IsPressureRise => IsIn(signal, "MPa");

        private bool IsFlowPlainVolume => step.Settings[SweepFlow] is null && flow is not null && !IsIn(flow, "sccm");

        public StepResult Run()
        {
            var values = signal.At(rows);
            var unit = signal.Unit.Text;
            Interval? window = step.Settings[Window]?.Range("s") is { } stated
                ? new Interval(stated.From - start, stated.To - start)
                : null;
            var lag = new LagAnalysis(times, values, isRate: !IsPressureRise, window, baseline);
            var diffusivity = thickness * thickness / (6 * lag.Lag);
            var result = new StepResult
            {
                Columns = { new Column("time", "s", Array.ConvertAll(times, time => time + start)), new Column("measured", unit, values) },
                Scalars =
                {
                    new Scalar("timeLag", "s", lag.Lag),
                    new Scalar("diffusivity", "cm2/s", diffusivity),
                    new Scalar("windowStart", "s", lag.Window.From + start),
                    new Scalar("windowEnd", "s", lag.Window.To + start),
                    new Scalar("baseline", unit, lag.Baseline),
                },
            };
            if (Permeability(lag, result) is { } permeability)
            {
                result.Scalars.Add(new Scalar("permeability", "Barrer", permeability / Barrer));
                result.Scalars.Add(new Scalar("solubility", "cm3(STP)/(cm3 MPa)", permeability * StpCm3PerMole / diffusivity));
            }

            if (start > 0 && step.Settings[Start] is null)
                result.Warn(
                    NoticeCodes.Assumed,
                    $"The gas is taken to be let in at the first reading, {step.Format("time", "s", start)}; give 'start' if it was not."
                );
            if (lag.Window.From < 2.9 * lag.Lag)
                result.Warn(
                    NoticeCodes.NotSettled,
                    Invariant(
                        $"The window starts at {lag.Window.From / lag.Lag:F1} lags. Before about 3 the flux still rises, so lag and permeability come out too low."
                    )
                );
            if (lag.Drift is { } drift && Math.Abs(drift) > 0.01)
                result.Warn(
                    NoticeCodes.NotSettled,
                    Invariant(
                        $"The signal drifts: late in the run the flux differs by {100 * drift:F1} % from the window's. A later 'window' gives another lag."
                    )
                );
            result.Figures.Add(Draw(lag));
            if (!IsPressureRise)
                result.Figures.Add(
                    new Figure(
                        "signal",
                        "The sweep-gas signal",
                        new Axis("time", "s"),
                        new Axis("signal", unit),
                        [new Series("", SeriesStyle.Line, result["time"].Values, values)]
                    )
                );
            return result;
        }

        /// <summary>In mol/(cm s MPa); null, with a warning, where the rig's dimensions are not all given.</summary>
        private double? Permeability(LagAnalysis lag, StepResult result)
        {
            var area = step.Settings[Area]?.Quantity("cm2");
            var upstream = step.Settings[Feed]?.Quantity("MPa") ?? Steady(lag, feed, "MPa");
            var downstream = IsPressureRise ? Steady(lag, signal, "MPa") : 0;
            var molesPerSecond = IsPressureRise ? FlowIntoVolume(lag) : FlowIntoSweep(lag);
            var permeability = molesPerSecond * thickness / (area * (upstream - downstream));
            if (permeability is null)
            {
                var others = IsPressureRise ? "'volume' and 'temperature'" : "'sweepFlow', with the signal in ppm or %";
                result.Warn(NoticeCodes.LeftOut, $"For a permeability, give 'area', the upstream 'pressure' and {others}.");
                return null;
            }

            if (!IsPressureRise && IsFlowPlainVolume)
                result.Warn(
                    NoticeCodes.Assumed,
                    $"'{flow!.Heading}' is taken to be at 0 °C and 1 atm; give 'sweepFlow' in sccm if it is not."
                );
            return permeability > 0 ? permeability : throw new NoSolutionException("the upstream pressure is not above the downstream one");
        }

        /// <summary>In mol/s.</summary>
        private double? FlowIntoVolume(LagAnalysis lag)
        {
            var kelvin = Steady(lag, temperature, "K") ?? step.Stated(CommonSettings.Temperature)?.Sweep("K")[0];
            return signal.Unit.ConvertDifference(lag.Line.Slope, Unit.Parse("MPa")) * step.Settings[Volume]?.Quantity("cm3") / (R * kelvin);
        }

        /// <summary>In mol/s.</summary>
        private double? FlowIntoSweep(LagAnalysis lag)
        {
            if (!IsIn(signal, "mol/mol") || signal.Unit.Text.Length == 0)
                return null;
            var sweep = step.Settings[SweepFlow]?.Quantity("sccm") ?? Steady(lag, flow, IsFlowPlainVolume ? "mL/min" : "sccm");
            var fraction = signal.Unit.ConvertDifference(lag.Line.Slope, Unit.Parse("mol/mol"));
            return sweep / 60 / StpCm3PerMole * fraction / (1 - fraction);
        }

        /// <summary>A column's mean over the steady window; null where it has no value there.</summary>
        private double? Steady(LagAnalysis lag, DataColumn? column, string unit)
        {
            if (column is null)
                return null;
            var steady = rows.Where((_, i) => lag.Window.Contains(times[i]))
                .Select(row => column.Values[row])
                .Where(double.IsFinite)
                .ToList();
            return steady.Count > 0 ? Unit.Parse(column.Quantity.Unit).Convert(steady.Average(), Unit.Parse(unit)) : null;
        }

        private Figure Draw(LagAnalysis lag)
        {
            var end = Math.Min(times[^1], 1.25 * lag.Window.To);
            var perUnit = IsPressureRise ? 1 : 1 / lag.Line.Slope;
            var count = Array.FindLastIndex(times, time => time <= end) + 1;
            var from = start + lag.Window.From;
            var to = start + Math.Min(lag.Window.To, end);
            var top = perUnit * lag.Line.At(end);
            return new Figure(
                "lag",
                "What has permeated, and its asymptote",
                new Axis("time", "s"),
                IsPressureRise
                    ? new Axis("rise", signal.Unit.Text) { Label = "Rise of the downstream pressure" }
                    : new Axis("permeated", "s") { Label = "Amount / steady flux" },
                [
                    new Series("steady window", SeriesStyle.Region, [from, to, to, from], [0, 0, top, top]),
                    new Series(
                        "measured",
                        SeriesStyle.Line,
                        [.. times.Take(count).Select(time => start + time)],
                        [.. lag.Amounts.Take(count).Select(amount => perUnit * amount)]
                    ),
                    new Series("asymptote", SeriesStyle.Guide, [start + lag.Lag, start + end], [0, top]),
                ]
            );
        }
    }
}
