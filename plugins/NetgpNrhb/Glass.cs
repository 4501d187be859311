using static System.FormattableString;
using static PolySorb.CommonParameters;

namespace PolySorb.NetgpNrhb;

/// <summary>The polymer concentration of a glass, which its history sets and not its equation of state.</summary>
internal sealed class Glass
{
    private static readonly Parameter Expansivity = new(
        "expansivity",
        ParameterScope.Polymer,
        "1/K",
        "thermal expansivity of the glass's volume"
    )
    {
        Default = 0,
        Typical = 2e-4,
    };

    private static readonly Parameter DensityTemperature = new(
        "densityTemperature",
        ParameterScope.Polymer,
        "K",
        "the temperature at which dryDensity was measured; needed if an expansivity is given"
    )
    {
        Typical = 308.15,
        Positive = true,
    };

    private readonly ModelContext context;
    private readonly PolymerPhaseSolver solver;
    private readonly double referenceDensity,
        expansivity,
        referenceTemperature;
    private readonly SwellingLaw swelling;

    public Glass(ModelContext context, SwellingLaw swelling)
    {
        var polymer = context.Polymer;
        this.context = context;
        this.swelling = swelling;
        referenceDensity = context.Value(Sample.AmorphousDensity(context), polymer);
        expansivity = context.Value(Expansivity, polymer);
        referenceTemperature = expansivity == 0 ? 0 : context.Value(DensityTemperature, polymer);
        solver = context.PhaseSolver;
    }

    public static IReadOnlyList<Parameter> Parameters { get; } = [DryDensity, Expansivity, DensityTemperature, .. SwellingLaw.Parameters];

    /// <summary>For a model that only compares itself with the glass: null without a density, and no swelling without a ksw.</summary>
    public static Glass? AsFarAsKnown(ModelContext context)
    {
        if (!context.IsGiven(Sample.AmorphousDensity(context), context.Polymer.Name))
            return null;
        double KswOf(string pair) => context.IsGiven(LinearSwelling.Ksw, pair) ? context.Value(LinearSwelling.Ksw, pair) : 0;
        return new Glass(context, new LinearSwelling([.. context.Gases.Select(gas => KswOf(ModelContext.KeyOf(gas, context.Polymer)))]));
    }

    private double DryDensityAt(double temperature) =>
        expansivity == 0 ? referenceDensity : referenceDensity * Math.Exp(-expansivity * (temperature - referenceTemperature));

    public double PolymerConcentration(double temperature, ReadOnlySpan<double> partialPressures) =>
        swelling.PolymerConcentration(temperature, DryDensityAt(temperature), partialPressures);

    public double CheckedDryDensity(double temperature)
    {
        var (density, limit) = (DryDensityAt(temperature), solver.ClosePackedDensity(temperature));
        return density < limit
            ? density
            : throw context.Error(
                Sample.AmorphousDensity(context),
                context.Polymer.Name,
                Invariant($"the dryDensity of {context.Polymer.Name}, {density:G5} g/cm3 at {temperature:G5} K, is above close packing: ")
                    + Invariant($"the limit in this model is {limit:F4} g/cm3")
            );
    }

    public double CheckedConcentration(double temperature, ReadOnlySpan<double> partialPressures)
    {
        var polymer = PolymerConcentration(temperature, partialPressures);
        if (polymer <= 0)
            throw new NoSolutionException("the swelling law leaves no polymer at this pressure: ksw times the pressure reaches 1");
        if (polymer > DryDensityAt(temperature) && polymer >= solver.ClosePackedDensity(temperature))
            throw new NoSolutionException("the swelling law compresses the glass beyond close packing at this pressure");
        return polymer;
    }

    public PolymerPhase Sorb(in GasContact gas, Span<double> concentrations)
    {
        var dryDensity = CheckedDryDensity(gas.Temperature);
        var polymer = CheckedConcentration(gas.Temperature, gas.PartialPressures);
        solver.AtPolymerConcentration(gas.Temperature, polymer, gas.Fugacities, concentrations);
        return new PolymerPhase(polymer, dryDensity, PolymerState.Glass);
    }
}
