using System.Composition;
using static PolySorb.PhysicalConstants;

namespace PolySorb.RawSignals;

/// <summary>Lag, diffusivity and permeability from a measured breakthrough.</summary>
[ExportPart]
[method: ImportingConstructor]
public sealed class TimeLagStep(ILeastSquaresFitter fitter) : StepPart
{
    private const string SolubilityUnit = "cm3(STP)/(cm3 MPa)";

    public override string Id => "time-lag";

    public override string Summary => "time lag, diffusivity and permeability from a pressure rise or a sweep-gas signal";

    public override IReadOnlyList<Setting> Settings => LagSettings.All;

    public override bool UsesModel(SettingValue settings) => false;

    public override Func<StepResult> Plan(StepContext context) =>
        new Work(context, context.OneDataSet(context.Settings[TimeSeries.Data]!), fitter).Run;

    private sealed class Work
    {
        private readonly StepContext step;
        private readonly DataSet data;
        private readonly ILeastSquaresFitter fitter;
        private readonly PermeationLog log;
        private readonly IReadOnlyList<FeedStep> feeds;
        private readonly double thickness;

        public Work(StepContext step, DataSet data, ILeastSquaresFitter fitter)
        {
            var settings = step.Settings;
            this.step = step;
            this.data = data;
            this.fitter = fitter;
            thickness = settings[LagSettings.Thickness]!.Quantity("cm");
            log = new PermeationLog(step, data);

            // These two are read here only so that a wrong value is refused before the run.
            BreakthroughSearch.StatedLeak(step, log);
            settings[LagSettings.Baseline]?.Quantity(log.Signal.Unit.Text);

            // A stated start, window or pressure is that of one run.
            var start = settings[LagSettings.Start]?.Quantity("s");
            if (start is not null && log.Times.Count(time => time >= start) < TimeSeries.FewestReadings)
                throw settings.Error("fewer than four readings come after the start");
            var within = settings[LagSettings.Window]?.Range("s").From ?? start;
            var stated = log.Steps.FirstOrDefault(feed => log.Times[Math.Max(0, feed.End - 4)] >= within, log.Steps[0]);
            feeds = within is null && settings[LagSettings.Feed] is null ? log.Steps : [stated];
            if (feeds[0].FollowsFeed)
                throw settings.Error(
                    "the film is not empty at that time, because it was under another feed pressure before; leave out 'start' and 'window'"
                );
        }

        private bool IsFlowPlainVolume =>
            step.Settings[LagSettings.SweepFlow] is null && log.Flow is not null && !PermeationLog.IsIn(log.Flow, "sccm");

        public StepResult Run()
        {
            var result = new StepResult();
            var runs = new List<Breakthrough?>();
            foreach (var (row, feed) in feeds.Index())
            {
                var before = runs.LastOrDefault();
                try
                {
                    if (feed.FollowsFeed && before is null)
                        throw new NoSolutionException("this step cannot be analysed, because the flux of the step before is not known");
                    var search = new BreakthroughSearch(step, log, feed, before, fitter);
                    runs.Add(search.Find());
                    search.Notices.ForEach(notice => result.Notices.Add(feeds.Count > 1 ? notice with { Rows = [row] } : notice));
                }
                catch (NoSolutionException error) when (feeds.Count > 1)
                {
                    runs.Add(null);
                    result.Failures.Add(new Failure(row, error.Message));
                }
            }

            if (runs[0] is { } first)
                AddScalars(result, first);
            var columns = runs is [{ } only] ? Readings(only) : RowForEach(runs);
            columns.ForEach(result.Columns.Add);
            BadReadings.Report(step, result, log.SetAside);
            var solved = runs.OfType<Breakthrough>().ToList();
            if (solved.Count > 0)
                ExplainPermeability(result, solved[0]);
            foreach (var figure in LagFigures.Of(log, solved))
                result.Figures.Add(figure);
            return result;
        }

        private List<Column> Readings(Breakthrough run) =>
            [
                new("time", "s", Array.ConvertAll(run.Times, time => time + run.Start)),
                new("measured", log.Signal.Unit.Text, run.Measured),
            ];

        private List<Column> RowForEach(List<Breakthrough?> runs)
        {
            var suffix = step.GasSuffix();
            Column Each(string name, string unit, Func<Breakthrough, double?> value) =>
                new(name, unit, runs.ConvertAll(run => (run is null ? null : value(run)) ?? double.NaN));
            List<Column> columns =
            [
                Each("temperature", "K", Temperature),
                Each("pressure", "MPa", run => run.FeedMPa),
                Each("start", "s", run => run.Start),
                Each("timeLag", "s", run => run.Lag.Lag),
                Each("diffusivity" + suffix, "cm2/s", run => Diffusivity(run)),
                Each("permeability" + suffix, "Barrer", run => Permeability(run) / Barrer),
                Each("solubility" + suffix, SolubilityUnit, Solubility),
            ];
            return columns.FindAll(column => column.Name == "timeLag" || column.Values.Any(double.IsFinite));
        }

        private void AddScalars(StepResult result, Breakthrough run)
        {
            result.Scalars.Add(new Scalar("timeLag", "s", run.Lag.Lag));
            result.Scalars.Add(new Scalar("diffusivity", "cm2/s", Diffusivity(run)));
            result.Scalars.Add(new Scalar("start", "s", run.Start));
            result.Scalars.Add(new Scalar("windowStart", "s", run.Window.From));
            result.Scalars.Add(new Scalar("windowEnd", "s", run.Window.To));
            result.Scalars.Add(new Scalar("baseline", log.Signal.Unit.Text, run.Lag.Baseline));
            if (log.IsPressureRise)
                result.Scalars.Add(new Scalar("leak", "MPa/s", log.Signal.Unit.ConvertDifference(run.Leak, Unit.Parse("MPa"))));
            if (Permeability(run) is not { } permeability)
                return;
            result.Scalars.Add(new Scalar("permeability", "Barrer", permeability / Barrer));
            result.Scalars.Add(new Scalar("solubility", SolubilityUnit, Solubility(run)!.Value));
        }

        private void ExplainPermeability(StepResult result, Breakthrough run)
        {
            if (Permeability(run) is null)
            {
                var others = log.IsPressureRise ? "'volume' and 'temperature'" : "'sweepFlow', with the signal in ppm or %";
                result.Warn(NoticeCodes.LeftOut, $"For a permeability, give 'area', the upstream 'pressure' and {others}.");
            }
            else if (!log.IsPressureRise && IsFlowPlainVolume)
            {
                var text = $"'{log.Flow!.Heading}' is assumed to be a flow at 0 °C and 1 atm. If it is not, give 'sweepFlow' in sccm.";
                result.Warn(NoticeCodes.Assumed, text);
            }
        }

        private double Diffusivity(Breakthrough run) => thickness * thickness / (6 * run.Lag.Lag);

        private double? Solubility(Breakthrough run) => Permeability(run) * StpCm3PerMole / Diffusivity(run);

        private double? Temperature(Breakthrough run) =>
            log.Mean(log.Thermometer, run.Window, "K")
            ?? (data.Settings[CommonSettings.Temperature] ?? step.Stated(CommonSettings.Temperature))?.Sweep("K")[0];

        /// <summary>In mol/(cm s MPa); null where the rig's dimensions are not all given.</summary>
        private double? Permeability(Breakthrough run)
        {
            var downstream = log.IsPressureRise ? log.Signal.Unit.Convert(run.DownstreamAtStart, Unit.Parse("MPa")) : 0;
            var molesPerSecond = log.IsPressureRise ? FlowIntoVolume(run) : FlowIntoSweep(run);
            return molesPerSecond * thickness / (step.Settings[LagSettings.Area]?.Quantity("cm2") * (run.FeedMPa - downstream));
        }

        /// <summary>In mol/s.</summary>
        private double? FlowIntoVolume(Breakthrough run) =>
            log.Signal.Unit.ConvertDifference(run.Rate, Unit.Parse("MPa"))
            * step.Settings[LagSettings.Volume]?.Quantity("cm3")
            / (R * Temperature(run));

        /// <summary>In mol/s.</summary>
        private double? FlowIntoSweep(Breakthrough run)
        {
            if (!PermeationLog.IsIn(log.Signal, "mol/mol") || log.Signal.Unit.Text.Length == 0)
                return null;
            var sweep =
                step.Settings[LagSettings.SweepFlow]?.Quantity("sccm")
                ?? log.Mean(log.Flow, run.Window, IsFlowPlainVolume ? "mL/min" : "sccm");
            var fraction = log.Signal.Unit.ConvertDifference(run.Rate, Unit.Parse("mol/mol"));
            return sweep / 60 / StpCm3PerMole * fraction / (1 - fraction);
        }
    }
}
