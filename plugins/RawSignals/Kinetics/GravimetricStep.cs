using System.Composition;
using static System.FormattableString;
using static PolySorb.SettingKind;

namespace PolySorb.RawSignals;

/// <summary>From a balance's journal or log to an isotherm and a diffusivity for each step.</summary>
[ExportPart]
[method: ImportingConstructor]
public sealed class GravimetricStep(ILeastSquaresFitter fitter) : StepPart
{
    private static readonly Setting Drift = new(
        "drift",
        Any,
        "the balance's drift, such as \"0.1 ug/h\", or \"vacuum\" to calculate it from the first and last steps in vacuum"
    );

    public override string Id => "gravimetric";

    public override string Summary =>
        "an isotherm and diffusivities from a balance's journal or log, corrected for buoyancy, blank and drift";

    public override IReadOnlyList<Setting> Settings { get; } =
    [TimeSeries.Data, .. KineticsStep.LawSettings, KineticsStep.DryMass, .. Buoyancy.Settings, Drift, SorptionLog.GaugeZero];

    public override bool UsesModel(SettingValue settings) => false;

    public override Func<StepResult> Plan(StepContext context) => new Work(context, fitter).Run;

    private sealed class Work
    {
        private readonly StepContext step;
        private readonly CurveLaw law;
        private readonly SorptionLog log;
        private readonly ILeastSquaresFitter fitter;
        private readonly Buoyancy? buoyancy;
        private readonly double[] temperatures;
        private readonly double driftPerSecond;
        private readonly Segment[] driftSteps = [];

        public Work(StepContext step, ILeastSquaresFitter fitter)
        {
            var settings = step.Settings;
            this.step = step;
            this.fitter = fitter;
            law = KineticsStep.ReadLaw(settings);
            var data = step.OneDataSet(settings[TimeSeries.Data]!);
            log = new SorptionLog(step, data, data.Require(DataQuantities.Mass));
            if (log.Level == DataQuantities.Pressure)
            {
                data.Require(DataQuantities.Pressure);
                buoyancy = new Buoyancy(step);
            }

            if (log.Segments.Count == 0)
                throw data.Error($"the log has no step at a steady {log.Level.Name}");
            var stated = log.Temperatures is null ? data.Settings[CommonSettings.Temperature]?.Quantity("K") ?? step.Temperatures[0] : 0;
            temperatures = log.Temperatures ?? [.. Enumerable.Repeat(stated, log.Times.Length)];
            if (settings[Drift] is not { } drift)
                return;
            if (drift.IsText && drift.Text() == "vacuum")
                driftSteps = DrySteps(drift);
            driftPerSecond = driftSteps.Length == 0 ? drift.Quantity("g/s") : Change(log.Values) / Change(log.Times);
        }

        public StepResult Run()
        {
            // Until the first gas comes, the readings fix the zero; the last vacuum step before it is the dry sample.
            var all = log.Segments.Skip(Math.Max(0, log.Segments.TakeWhile(segment => segment.IsDry).Count() - 1)).ToList();
            double Reading(int row) => log.Values[row] - driftPerSecond * log.Times[row];
            var dryReading = all[0].IsDry ? log.Settled(all[0], Reading) : (double?)null;
            var dryMass = step.Settings[KineticsStep.DryMass]?.Quantity("g") ?? dryReading ?? log.Values[all[0].First];
            if (!(dryMass > 0))
                throw step.Settings.Error(KineticsStep.Tared);
            var zero = dryReading is { } reading ? dryMass - reading : 0;

            double TrueMass(int row) => Reading(row) + zero + (buoyancy?.At(temperatures[row], log.Levels[row], dryMass) ?? 0);
            double MassOrNaN(int row) => NoSolution.OrNaN(() => TrueMass(row));
            var masses = step.Map(log.Times.Length, MassOrNaN);
            if (all.Find(segment => masses.AsSpan(segment.First..segment.End).Contains(double.NaN)) is { } unsolved)
            {
                throw new NoSolutionException(
                    $"the readings at {step.Format("pressure", "MPa", log.Levels[unsolved.End - 1])} cannot be corrected: "
                        + "the blank run does not reach that pressure, or the model has no solution there"
                );
            }

            LoggedStep Corrected(Segment segment) =>
                log.AsStep(segment, masses) with
                {
                    Temperature = log.Settled(segment, row => temperatures[row]),
                };
            var plateaus = all.Where(segment => !segment.IsRamp).Select(Corrected).ToList();
            var result = plateaus.Exists(logged => logged.Level > 0)
                ? new StepLog(step, law, DataQuantities.Mass, log.Level, plateaus, fitter).Tabulate()
                : new StepResult();
            if (driftPerSecond != 0)
                result.Scalars.Add(new Scalar("drift", "g/s", driftPerSecond));
            AddRecord(result, all, row => masses[row] / dryMass - 1);
            WarnOfUnsettledDrift(result, masses);

            var highest = log.Levels.Index().MaxBy(level => level.Item).Index;
            var inStream = Notice.Note(
                NoticeCodes.Method,
                "The steps change the activity and not the pressure, so the buoyancy is assumed to stay as it is for the dry sample."
            );
            foreach (var notice in log.Notices.Concat(buoyancy?.Notices(temperatures[highest], log.Levels[highest]) ?? [inStream]))
                result.Notices.Add(notice);
            return result;
        }

        /// <summary>The two between which the sample is taken to be equally dry.</summary>
        private Segment[] DrySteps(SettingValue asker)
        {
            var before = log.Segments.TakeWhile(segment => segment.IsDry).LastOrDefault();
            var after = log.Segments[^1];
            if (before is null || !after.IsDry || before == after)
                throw asker.Error("to take the drift from vacuum, the run must begin and end with a step in vacuum");
            return [before, after];
        }

        private double Change(double[] values) =>
            log.Settled(driftSteps[1], row => values[row]) - log.Settled(driftSteps[0], row => values[row]);

        /// <summary>With the right drift taken off, both steps in vacuum end flat.</summary>
        private void WarnOfUnsettledDrift(StepResult result, double[] masses)
        {
            var toCome = driftSteps.Sum(segment => Math.Abs(log.AsStep(segment, masses).ChangeToCome(Change(log.Times))));
            var share = toCome == 0 ? 0 : toCome / Glitches.Range(masses.AsSpan(driftSteps[0].End - 1));
            if (!(share > 0.02))
                return;
            result.Warn(
                NoticeCodes.NotSettled,
                "The drift is taken from steps in vacuum in which the mass was still changing, "
                    + "so gas that was still leaving the sample is counted as drift. "
                    + Invariant($"That is about {100 * share:F0} % of the largest uptake. Pump for longer, or give the 'drift' as a rate.")
            );
        }

        /// <summary>The whole corrected run, which is also where ramps are found.</summary>
        private void AddRecord(StepResult result, List<Segment> all, Func<int, double> uptake)
        {
            List<Column> Columns(List<int> rows) =>
                [
                    new("time", "s", rows.ConvertAll(row => log.Times[row])),
                    new("temperature", "K", rows.ConvertAll(row => temperatures[row])),
                    new(log.Level.Name, log.Level.Unit, rows.ConvertAll(row => log.Levels[row])),
                    new("uptake", "g/g", rows.ConvertAll(row => uptake(row))),
                ];
            List<int> RowsOf(IEnumerable<Segment> segments) => [.. segments.SelectMany(log.RowsOf)];
            var record = Columns(RowsOf(all));
            result.Figures.Add(
                new Figure(
                    "record",
                    "The corrected run",
                    new Axis("time", "s"),
                    new Axis("uptake", "g/g"),
                    [new Series("", SeriesStyle.Line, record[0].Values, record[3].Values)]
                )
            );
            if (all.Exists(segment => segment.IsRamp))
                result.Tables.Add(new Table("ramps", Columns(RowsOf(all.Where(segment => segment.IsRamp)))));
        }
    }
}
