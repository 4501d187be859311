using System.Globalization;
using PolySorb;

namespace Released;

[ExportPart]
public sealed class VanDerWaalsPart : EquationOfStatePart
{
    private static readonly Parameter A = new("a", ParameterScope.Substance, "J cm3/mol2", "attraction");
    private static readonly Parameter B = new("b", ParameterScope.Substance, "cm3/mol", "excluded volume");

    public override string Id => "released-eos";
    public override string Summary => "one van der Waals fluid";
    public override IReadOnlyList<Parameter> Parameters => [A, B];

    public override IEquationOfState Bind(ModelContext context)
    {
        var gas = context.Components[0];
        return new Equation(gas.MolarMass, context.Value(A, gas), context.Value(B, gas));
    }

    private sealed class Equation(double mass, double a, double b) : IEquationOfState
    {
        public T ResidualHelmholtz<T>(T temperature, ReadOnlySpan<T> c)
            where T : unmanaged, IScalar<T>
        {
            var n = c[0] / mass;
            return -n * ScalarMath.Log1P(-b * n) - a * n * n / (PhysicalConstants.R * temperature);
        }

        public double Packing(double temperature, ReadOnlySpan<double> c) => b * c[0] / mass;
    }
}

[ExportPart]
public sealed class RulePart : LatticeFluidMixingRulePart
{
    public override string Id => "released-mixing";
    public override string Summary => "geometric means of P*";

    public override ILatticeFluidMixingRule Bind(ModelContext context, IReadOnlyList<LatticeFluid> fluids) => new Rule(fluids);

    private sealed class Rule(IReadOnlyList<LatticeFluid> fluids) : ILatticeFluidMixingRule
    {
        public LatticeMixture<T> Mix<T>(T temperature, ReadOnlySpan<T> c)
            where T : unmanaged, IScalar<T>
        {
            T density = 0, segments = 0, rootOfCohesion = 0;
            for (var i = 0; i < c.Length; i++)
            {
                var occupied = c[i] / fluids[i].RhoStar;
                density += occupied;
                segments += occupied / fluids[i].SiteVolume;
                rootOfCohesion += occupied * Math.Sqrt(fluids[i].PStar);
            }

            return new LatticeMixture<T>(density, segments, rootOfCohesion * rootOfCohesion);
        }

        public double SegmentFraction(int component, ReadOnlySpan<double> c) =>
            c[component] / fluids[component].RhoStar / c.ToArray().Select((value, i) => value / fluids[i].RhoStar).Sum();
    }
}

[ExportPart]
public sealed class StiffGlassPart : SorptionPart
{
    public override string Id => "released-sorption";
    public override string Summary => "a glass that does not swell";
    public override IReadOnlyList<Parameter> Parameters => [CommonParameters.DryDensity];

    public override SorptionModel Bind(ModelContext context)
    {
        context.Warn("A warning of the part.");
        return new StiffGlass(context.PhaseSolver, context.Value(CommonParameters.DryDensity, context.Polymer));
    }

    private sealed class StiffGlass(PolymerPhaseSolver solver, double density) : SorptionModel
    {
        public override PolymerPhase Solve(in GasContact gas, Span<double> concentrations)
        {
            solver.AtPolymerConcentration(gas.Temperature, density, gas.Fugacities, concentrations);
            return new PolymerPhase(density, density, PolymerState.Glass);
        }

        public override string? Review(in GasContact gas, in PolymerPhase phase) => gas.Pressure > 0.15 ? "A warning of the state." : null;
    }
}

[ExportPart]
public sealed class MobilityPart : DiffusionPart
{
    private static readonly Parameter Mobility = new("releasedMobility", ParameterScope.Pair, "cm2/s", "constant");

    public override string Id => "released-diffusion";
    public override string Summary => "a constant mobility";
    public override IReadOnlyList<Parameter> Parameters => [Mobility];

    public override IDiffusionLaw Bind(ModelContext context) => new Law(context.Value(Mobility, context.Gases[0], context.Polymer));

    private sealed class Law(double mobility) : IDiffusionLaw
    {
        public void Mobilities(in LocalState state, Span<double> mobilities) => mobilities.Fill(mobility);
    }
}

[ExportPart]
public sealed class ExcessStep : StepPart
{
    private static readonly Setting Data = new("data", SettingKind.Text, "the pressures") { Required = true };

    // An id that is only known once the code runs.
    public override string Id => string.Join('-', "released", "step");
    public override string Summary => "uptake and gas density at a data set's pressures";
    public override IReadOnlyList<Setting> Settings => [Data];

    public override Func<StepResult> Plan(StepContext context)
    {
        var pressures = context.Data(context.Settings.Required(Data)).Require(DataQuantities.Pressure).Values;
        var temperature = context.Temperatures[0];
        return () => new StepResult
        {
            Columns =
            {
                new Column("uptake", "g/g", [.. pressures.Select(pressure => context.Sorb(temperature, pressure).Uptakes[0])]),
                new Column("gasDensity", "g/cm3", [.. pressures.Select(pressure => context.GasDensity(temperature, pressure))]),
            },
            Warnings = { "A warning of the step." },
        };
    }
}

[ExportPart]
public sealed class ListReader : FileReaderPart
{
    public override string Id => "released-reader";
    public override string Summary => "the word PRESSURES, then pressures in bar";

    public override bool Recognizes(SourceFile file) => file.HeadText.StartsWith("PRESSURES", StringComparison.Ordinal);

    public override FileContent Read(SourceFile file)
    {
        double[] bars = [.. file.ReadText().Trim().Split(' ').Skip(1).Select(word => double.Parse(word, CultureInfo.InvariantCulture))];
        return new FileContent { Tables = { new Table("list", [new Column("pressure", "bar", bars)]) } };
    }
}

[ExportPart]
public sealed class BalancePart : InstrumentPart
{
    public override string Id => "released-balance";
    public override string Summary => "a made-up balance that answers W with grams";
    public override IReadOnlyList<InstrumentRole> Roles => [InstrumentRole.Balance];
    public override LineSettings Line => new(9600);

    public override Instrument Create(InstrumentContext context) => new Balance(context);

    public override SimulatedInstrument Simulate(InstrumentContext context, SimulatedRig rig) => new SimulatedBalance(rig);

    private sealed class Balance(InstrumentContext context) : Instrument
    {
        public override IReadOnlyList<Reading> Read() => [new Reading(double.Parse(context.Query("W\r\n"), CultureInfo.InvariantCulture))];
    }

    private sealed class SimulatedBalance(SimulatedRig rig) : SimulatedInstrument
    {
        public override string Receive(string text) => FormattableString.Invariant($"{rig.MassReading:F8}\r\n");
    }
}
