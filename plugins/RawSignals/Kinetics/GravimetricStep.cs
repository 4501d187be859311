using System.Composition;
using MathNet.Numerics.Interpolation;
using static PolySorb.SettingKind;

namespace PolySorb.RawSignals;

/// <summary>From a balance's journal or log to an isotherm and a diffusivity for each step.</summary>
[ExportPart]
[method: ImportingConstructor]
public sealed class GravimetricStep(ILeastSquaresFitter fitter) : StepPart
{
    private static readonly Setting ModelName = new(
        "model",
        Text,
        "a model for the sample's swelling; its gasPhase, if it has one, replaces the reference equation"
    );
    private static readonly Setting DryDensity = new("dryDensity", Quantity, "of the whole sample; the model's if left out")
    {
        Unit = "g/cm3",
        Positive = true,
        Plausible = CommonParameters.SampleDensity.Plausible,
    };
    private static readonly Setting HolderVolume = new("holderVolume", Quantity, "of the pan and wires on the sample's side")
    {
        Unit = "cm3",
    };
    private static readonly Setting CounterweightVolume = new("counterweightVolume", Quantity, "of all on the other side") { Unit = "cm3" };
    private static readonly Setting Blank = new("blank", Text, "in place of those volumes: the data set of a run with no sample");
    private static readonly Setting Drift = new(
        "drift",
        Any,
        "the balance's drift, as \"0.1 ug/h\", or \"vacuum\" to take it from the first and last steps in vacuum"
    );

    public override string Id => "gravimetric";

    public override string Summary =>
        "an isotherm and diffusivities from a balance's journal or log, corrected for buoyancy, blank and drift";

    public override IReadOnlyList<Setting> Settings { get; } =
    [
        TimeSeries.Data,
        .. KineticsStep.LawSettings,
        KineticsStep.DryMass,
        DryDensity,
        ModelName,
        HolderVolume,
        CounterweightVolume,
        Blank,
        Drift,
    ];

    public override bool UsesModel(SettingValue settings) => false;

    public override Func<StepResult> Plan(StepContext context) => new Work(context, fitter).Run;

    private sealed class Work
    {
        private readonly StepContext step;
        private readonly CurveLaw law;
        private readonly BalanceLog log;
        private readonly ILeastSquaresFitter fitter;
        private readonly GasMixture gas;
        private readonly IFluid fluid;
        private readonly IPolymer? swelling;
        private readonly double? statedDensity;
        private readonly double rigVolume,
            driftPerSecond,
            highestBlankPressure;
        private readonly LinearSpline? blank;
        private readonly List<string> assumptions = [];

        public Work(StepContext step, ILeastSquaresFitter fitter)
        {
            var settings = step.Settings;
            this.step = step;
            this.fitter = fitter;
            law = KineticsStep.ReadLaw(settings);
            gas = step.RequireGas().WithoutZeros();
            log = new BalanceLog(step, step.OneDataSet(settings[TimeSeries.Data]!));
            var model = settings[ModelName] is { } name ? step.ModelNamed(name) : step.Model;
            fluid = model.MeasuredFluid(gas);
            swelling = model.HasSorption ? model.Polymer(step.RequirePolymer().Name) : null;
            statedDensity = settings[DryDensity]?.Quantity("g/cm3");
            if (statedDensity is null && swelling is null)
                throw settings.Error("buoyancy needs the sample's 'dryDensity', or a 'model' that has a sorption model");

            var volumes = settings[HolderVolume] ?? settings[CounterweightVolume];
            if (volumes is not null && settings[Blank] is not null)
                throw volumes.Error("a blank run already holds the buoyancy of the pan and the counterweight; give one or the other");
            rigVolume = (settings[HolderVolume]?.Quantity("cm3") ?? 0) - (settings[CounterweightVolume]?.Quantity("cm3") ?? 0);
            if (settings[Blank] is { } run)
            {
                var points = BalanceLog.EquilibriumMasses(step, step.Data(run));
                blank = LinearSpline.InterpolateSorted(
                    [.. points.Select(point => point.Pressure)],
                    [.. points.Select(point => point.Mass)]
                );
                highestBlankPressure = 1.05 * points[^1].Pressure;
            }

            if (volumes is null && blank is null)
                assumptions.Add(
                    "Neither volumes nor a blank run are given, so the pan and the counterweight are taken to displace the same volume."
                );
            if (settings[Drift] is { } drift)
                driftPerSecond = drift.IsText && drift.Text() == "vacuum" ? log.DriftInVacuum(drift) : drift.Quantity("g/s");
        }

        public StepResult Run()
        {
            // Until the first gas comes, the readings fix the zero; the last vacuum step before it is the dry sample.
            var all = log.Segments.Skip(Math.Max(0, log.Segments.TakeWhile(segment => segment.IsVacuum).Count() - 1)).ToList();
            var dryReading = all[0].IsVacuum
                ? log.Settled(all[0], row => log.Masses[row] - driftPerSecond * log.Times[row])
                : (double?)null;
            var dryMass = step.Settings[KineticsStep.DryMass]?.Quantity("g") ?? dryReading ?? log.Masses[all[0].First];
            if (!(dryMass > 0))
                throw step.Settings.Error("the dry reading is not above zero, as on a tared balance; give the sample's 'dryMass'");
            var zero = dryMass - dryReading ?? 0;

            double MassOrNaN(int row) => NoSolution.OrNaN(() => TrueMass(row, dryMass, zero));
            var masses = step.Map(log.Times.Length, MassOrNaN);
            if (all.Find(segment => masses.AsSpan(segment.First..segment.End).Contains(double.NaN)) is { } unsolved)
            {
                throw new NoSolutionException(
                    $"the readings at {step.Format("pressure", "MPa", log.Pressures[unsolved.End - 1])} cannot be corrected: "
                        + "the blank run does not reach that pressure, or the model has no solution there"
                );
            }

            var plateaus = all.Where(segment => !segment.IsRamp).Select(segment => log.AsStep(segment, masses)).ToList();
            var result = plateaus.Exists(logged => logged.Pressure > 0)
                ? new StepLog(step, law, DataQuantities.Mass, plateaus, fitter).Tabulate()
                : new StepResult();
            if (driftPerSecond != 0)
                result.Scalars.Add(new Scalar("drift", "g/s", driftPerSecond));
            AddRecord(result, all, row => masses[row] / dryMass - 1);
            foreach (var assumption in assumptions)
                result.Warn(NoticeCodes.Assumed, assumption);
            var highest = log.Pressures.Index().MaxBy(reading => reading.Item).Index;
            foreach (var notice in fluid.NoticesAsMeasured(log.Temperatures[highest], Math.Max(log.Pressures[highest], 0)))
                result.Notices.Add(notice);
            return result;
        }

        /// <summary>True mass = reading + gas density (sample-side volume - counterweight-side volume).</summary>
        private double TrueMass(int row, double dryMass, double zero)
        {
            var pressure = log.Pressures[row];
            var reading = log.Masses[row] - driftPerSecond * log.Times[row] + zero - BlankAt(pressure);

            // A gauge's noise can take a vacuum below zero.
            return pressure <= 0
                ? reading
                : reading + fluid.At(log.Temperatures[row], pressure).Density * (SampleVolume(dryMass, row) + rigVolume);
        }

        /// <summary>The amorphous part swells as it would at equilibrium.</summary>
        private double SampleVolume(double dryMass, int row)
        {
            if (swelling is null)
                return dryMass / statedDensity!.Value;
            var state = swelling.Sorb(gas, log.Temperatures[row], log.Pressures[row]);
            if (statedDensity is null && state.Basis != SorptionBasis.MassAndVolume)
                throw step.Settings.Error("buoyancy needs the sample's 'dryDensity', and the model has none");
            return dryMass / (statedDensity ?? state.Phase.FilmDensity)
                + dryMass * (1 - state.Phase.Crystallinity) / state.Phase.DryDensity * state.Dilation;
        }

        private double BlankAt(double pressure)
        {
            if (blank is null)
                return 0;
            return pressure > highestBlankPressure ? double.NaN : blank.Interpolate(pressure) - blank.Interpolate(0);
        }

        /// <summary>The whole corrected run, which is also where ramps are found.</summary>
        private void AddRecord(StepResult result, List<Segment> all, Func<int, double> uptake)
        {
            List<Column> Columns(List<int> rows) =>
                [
                    new("time", "s", rows.ConvertAll(row => log.Times[row])),
                    new("temperature", "K", rows.ConvertAll(row => log.Temperatures[row])),
                    new("pressure", "MPa", rows.ConvertAll(row => log.Pressures[row])),
                    new("uptake", "g/g", rows.ConvertAll(row => uptake(row))),
                ];
            List<int> RowsOf(IEnumerable<Segment> segments) =>
                [.. segments.SelectMany(segment => Enumerable.Range(segment.First, segment.End - segment.First))];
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
