using PolySorb.Engine.Thermodynamics;

namespace PolySorb.Engine.Models;

/// <summary>A model's gas phase, or a reference in its place, at one composition. Gases whose fraction is zero are left out.</summary>
internal sealed class ModelFluid(Model model, GasMixture gas, ReferenceGas? reference = null) : IFluid
{
    private const string Boiling = "a bubble point";

    private readonly GasMixture present =
        gas.Count > 0 ? gas.WithoutZeros() : throw new ArgumentException("A fluid needs a gas.", nameof(gas));

    public bool IsIdeal => Phase.IsIdeal;

    public FluidSource Source
    {
        get
        {
            if (reference is not null)
                return FluidSource.Reference;
            if (IsIdeal)
                return FluidSource.None;
            return model.Definition["gasPhase"] is null ? FluidSource.EquationOfState : FluidSource.GasPhase;
        }
    }

    public CriticalPoint? Critical
    {
        get
        {
            if (reference is not null && present.Count == 1)
                return reference.Critical;
            return IsIdeal ? null : LikeOneFluid.TryCritical;
        }
    }

    private Fluid Phase => reference?.Fluid ?? Mixture.GasPhase;

    private Mixture Mixture => field ??= model.Mixture(present.Names, null);

    private PureFluid LikeOneFluid =>
        field ??= present.Count == 1 ? Mixture.PureFluid("saturation") : new PureFluid(Phase, present.Values);

    public void Prepare(string purpose, double temperature) => RealPhase(purpose).EquationAt(temperature);

    public FluidState At(double temperature, double pressure) => StateAt(temperature, pressure, requireStable: present.Count > 1);

    public FluidState AsOnePhase(double temperature, double pressure) => StateAt(temperature, pressure, requireStable: false);

    public FluidPhase PhaseOf(FluidState state)
    {
        if (Critical is not { } critical)
            return FluidPhase.Gas;
        if (state.Temperature >= critical.Temperature)
            return state.Pressure >= critical.Pressure ? FluidPhase.Supercritical : FluidPhase.Gas;
        if (IsIdeal)
            return state.Pressure > reference!.TrySaturation(state.Temperature)?.Pressure ? FluidPhase.Liquid : FluidPhase.Gas;
        return state.Density > critical.Density ? FluidPhase.Liquid : FluidPhase.Gas;
    }

    public bool WouldSplit(double temperature, double pressure)
    {
        Guard.State(temperature, pressure);
        return Phase.WouldSplit(temperature, pressure, present.Values);
    }

    public Saturation SaturationAt(double temperature)
    {
        Guard.State(temperature);
        if (present.Count > 1)
            throw new InvalidOperationException("A mixture has a bubble point, and no one saturation pressure.");
        if (reference is null)
            return Mixture.SaturationAt(temperature, "saturation");
        return reference.TrySaturation(temperature) ?? throw new NoSolutionException($"{gas} has no liquid at this temperature");
    }

    public BubblePoint BubbleAt(double temperature)
    {
        Guard.State(temperature);
        var fluid = RealPhase(Boiling);
        if (present.Count == 1)
        {
            var saturation = SaturationAt(temperature);
            return new BubblePoint(saturation.Pressure, gas.Fractions, saturation.LiquidDensity, saturation.VaporDensity);
        }

        // The line starts from the mixture's own limit, which under some mixing rules is not the pure fluid.
        var limits = new Saturation?[present.Count];
        for (var i = 0; i < limits.Length; i++)
        {
            var alone = new double[present.Count];
            alone[i] = 1;
            limits[i] = new PureFluid(fluid, alone).TrySaturation(temperature);
        }

        var point = new BubbleSolver(fluid, temperature).Solve(present.Values, limits);
        var vapor = new double[gas.Count];
        for (var i = 0; i < present.Count; i++)
            vapor[gas.Present[i]] = point.VaporFractions[i];
        return point with { VaporFractions = vapor };
    }

    public IReadOnlyList<Notice> Review(double temperature, double pressure)
    {
        if (reference is null)
            return new GasReview(model, present, temperature, pressure).AgainstReference() is { } notice ? [notice] : [];
        return IsIdeal || reference.Covers(temperature, pressure)
            ? []
            : [Notice.Warning(NoticeCodes.Extrapolated, $"The reference equation of {gas} is used outside its range.")];
    }

    private Fluid RealPhase(string purpose) => reference is { Fluid.IsIdeal: false } ? reference.Fluid : Mixture.RealGasPhase(purpose);

    private FluidState StateAt(double temperature, double pressure, bool requireStable)
    {
        Guard.State(temperature, pressure);
        Span<double> lnCoefficients = stackalloc double[present.Count];
        var root = Phase.Solve(temperature, pressure, present.Values, lnCoefficients, requireStable);
        var coefficients = new double[gas.Count];
        for (var i = 0; i < present.Count; i++)
            coefficients[gas.Present[i]] = Math.Exp(lnCoefficients[i]);
        return new FluidState(temperature, pressure, root.Density, root.CompressibilityFactor, coefficients);
    }
}
