using PolySorb.Engine.Data;
using PolySorb.Engine.Models;
using PolySorb.Engine.Steps;
using PolySorb.Engine.Studies;
using static PolySorb.SettingKind;

namespace PolySorb.Engine.Kinetics;

/// <summary>From a balance's journal or log to an isotherm and a diffusivity for each step.</summary>
internal sealed class GravimetricStep : StandardStep
{
    private static readonly Setting ModelName = new(
        "model",
        Text,
        "the model for the gas's density and the sample's swelling; an ideal gas and none if left out"
    );
    private static readonly Setting DryDensity = new("dryDensity", Quantity, "of the whole sample; the model's if left out")
    {
        Unit = "g/cm3",
        Positive = true,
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

    protected override Func<StepResult> Plan(StepScope step) => new Work(step).Run;

    private sealed class Work
    {
        private readonly StepScope step;
        private readonly CurveLaw law;
        private readonly BalanceLog log;
        private readonly Model? model;
        private readonly GasMixture gas;
        private readonly double[] molarMasses;
        private readonly double rigVolume,
            driftPerSecond;
        private readonly List<(double Pressure, double Mass)>? blank;
        private readonly List<string> warnings = [];

        public Work(StepScope step)
        {
            var settings = step.Settings;
            (this.step, law, gas) = (step, KineticsStep.ReadLaw(settings), step.RequiredGas.WithoutZeros());
            log = new BalanceLog(step, step.OneDataSet(settings[TimeSeries.Data]!));
            model = settings[ModelName] is { } name ? step.ModelNamed(name) : null;
            molarMasses = (model ?? step.Study.BareModel(settings)).Mixture(gas.Names, null).MolarMasses;
            if (settings[DryDensity] is null && !Swells)
                throw settings.Error("buoyancy needs the sample's 'dryDensity', or a 'model' that has a sorption model");

            var volumes = settings[HolderVolume] ?? settings[CounterweightVolume];
            if (volumes is not null && settings[Blank] is not null)
                throw volumes.Error("a blank run already holds the buoyancy of the pan and the counterweight; give one or the other");
            rigVolume = (settings[HolderVolume]?.Quantity("cm3") ?? 0) - (settings[CounterweightVolume]?.Quantity("cm3") ?? 0);
            blank = settings[Blank] is { } run ? BalanceLog.EquilibriumMasses(step, step.Data(run)) : null;
            if (volumes is null && blank is null)
                warnings.Add(
                    "Neither volumes nor a blank run are given, so the pan and the counterweight are taken to displace the same volume."
                );
            if (model?.Mixture(gas.Names, null).GasPhase.IsIdeal ?? true)
                warnings.Add("The buoyancy is that of an ideal gas; name a 'model' with an equation of state for more than a few bar.");
            driftPerSecond =
                settings[Drift] is not { } drift ? 0
                : drift is Json.JsonValue json && json.Token.ToString() == "vacuum" ? log.DriftInVacuum(drift)
                : drift.Quantity("g/s");
        }

        private bool Swells => model?.Definition["sorption"] is not null;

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

            // True mass = reading + gas density (sample-side volume - counterweight-side volume).
            var masses = new double[log.Times.Length];
            Cores.For(
                masses.Length,
                row =>
                    masses[row] = NoSolution.OrNaN(() =>
                        log.Masses[row]
                        - driftPerSecond * log.Times[row]
                        + zero
                        - BlankAt(log.Pressures[row])
                        + (log.Pressures[row] == 0 ? 0 : GasDensity(row) * (SampleVolume(dryMass, row) + rigVolume))
                    ),
                step.Cancellation
            );
            if (all.Find(segment => masses.AsSpan(segment.First..segment.End).Contains(double.NaN)) is { } unsolved)
            {
                throw new NoSolutionException(
                    $"the readings at {step.Format("pressure", "MPa", log.Pressures[unsolved.End - 1])} cannot be corrected: "
                        + "the blank run does not reach that pressure, or the model has no solution there"
                );
            }

            var plateaus = all.Where(segment => !segment.IsRamp).Select(segment => log.AsStep(segment, masses)).ToList();
            var result = plateaus.Exists(logged => logged.Pressure > 0)
                ? new StepLog(step, law, DataQuantities.Mass, plateaus).Run()
                : new StepResult();
            if (driftPerSecond != 0)
                result.Scalars.Add(new Scalar("drift", "g/s", driftPerSecond));
            AddRecord(result, all, row => masses[row] / dryMass - 1);
            warnings.ForEach(result.Warnings.Add);
            return result;
        }

        private double GasDensity(int row) =>
            (model?.Mixture(gas.Names, null).GasPhase ?? new Thermodynamics.Fluid(molarMasses, null))
                .Solve(log.Temperatures[row], log.Pressures[row], gas.Fractions, stackalloc double[gas.Count])
                .Density;

        /// <summary>The amorphous part swells as it would at equilibrium.</summary>
        private double SampleVolume(double dryMass, int row)
        {
            var density = step.Settings[DryDensity]?.Quantity("g/cm3");
            if (!Swells)
                return dryMass / density!.Value;
            var state = new SorbedState(model!, step.Polymer, gas, log.Temperatures[row], log.Pressures[row]);
            if (density is null && state.Sorption.Basis != SorptionBasis.MassAndVolume)
                throw step.Settings.Error("buoyancy needs the sample's 'dryDensity', and the model has none");
            return dryMass / (density ?? state.Phase.DryDensity)
                + dryMass * (1 - state.Phase.Crystallinity) / state.Phase.DryDensity * state.Dilation;
        }

        private double BlankAt(double pressure) =>
            blank is null ? 0
            : pressure > 1.05 * blank[^1].Pressure ? double.NaN
            : MathNet.Numerics.Interpolation.LinearSpline.InterpolateSorted(
                [.. blank.Select(point => point.Pressure)],
                [.. blank.Select(point => point.Mass)]
            )
                is var line
                ? line.Interpolate(pressure) - line.Interpolate(0)
            : 0;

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
