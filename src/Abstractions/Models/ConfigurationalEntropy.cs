using static PolySorb.CommonParameters;
using static PolySorb.PhysicalConstants;

namespace PolySorb;

/// <summary>The entropy of Gibbs and DiMarzio, which is not -dA/dT. A polymer phase is a glass where it is negative.</summary>
public interface IConfigurationalEntropy
{
    /// <summary>In any positive scale, at a temperature (K) and concentrations (g/cm3), some of which may be zero.</summary>
    double At(double temperature, ReadOnlySpan<double> concentrations);
}

/// <summary>How stiff a substance's chain is.</summary>
/// <param name="FlexEnergy">In J/mol.</param>
/// <param name="BondStates">Z.</param>
public readonly record struct ChainFlexibility(double FlexEnergy, double BondStates)
{
    /// <summary>The parameters that <see cref="Bind"/> reads, for the part to list.</summary>
    public static IReadOnlyList<Parameter> Parameters { get; } = [CommonParameters.FlexEnergy, CommonParameters.BondStates, Tg];

    /// <summary>f = (Z - 2) exp(-x) / (1 + (Z - 2) exp(-x)), with x = flexEnergy / RT.</summary>
    public double FlexedFraction(double temperature) => 1 / (1 + Math.Exp(FlexEnergy / (R * temperature)) / (BondStates - 2));

    /// <summary>
    /// Builds an entropy from each component's flexibility. Where the polymer has a <c>tg</c>, its flex energy is the
    /// one that puts the dry transition there.
    /// </summary>
    public static IConfigurationalEntropy Bind(ModelContext context, Func<IReadOnlyList<ChainFlexibility>, IConfigurationalEntropy> build)
    {
        var polymer = context.Polymer;
        var states = context.Value(CommonParameters.BondStates, polymer);
        double OfGas(Parameter parameter, Component gas, double otherwise) =>
            context.IsGiven(parameter, gas.Name)
                ? context.Value(parameter, gas)
                : context.Derived(parameter, gas.Name, otherwise, "default");
        var gases = context
            .Gases.Select(gas => new ChainFlexibility(
                OfGas(CommonParameters.FlexEnergy, gas, 0),
                OfGas(CommonParameters.BondStates, gas, states)
            ))
            .ToList();
        IConfigurationalEntropy With(double flexEnergy) => build([.. gases, new ChainFlexibility(flexEnergy, states)]);

        if (context.Prefers(Tg, CommonParameters.FlexEnergy, polymer.Name))
            return With(context.Derived(CommonParameters.FlexEnergy, polymer.Name, FlexEnergyFromTg(context, With), "the dry tg"));
        return context.IsGiven(CommonParameters.FlexEnergy, polymer.Name)
            ? With(context.Value(CommonParameters.FlexEnergy, polymer))
            : throw context.Error(
                Tg,
                polymer.Name,
                $"a glass transition needs {polymer.Name}'s measured dry \"tg\" or its \"flexEnergy\"; "
                    + "give one under \"parameters\", or fit it"
            );
    }

    private static double FlexEnergyFromTg(ModelContext context, Func<double, IConfigurationalEntropy> entropyWith)
    {
        var tg = context.Value(Tg, context.Polymer);
        double[] dry = [.. context.Gases.Select(_ => 0.0), context.PhaseSolver.PureDensity(tg, AtmosphereMPa)];
        bool IsGlass(double x) => entropyWith(x * R * tg).At(tg, dry) < 0;

        // Coming from stiff chains, the first zero is the one at which a stiffer chain has a higher Tg.
        var stiff = 12.0;
        while (stiff > -6 && IsGlass(stiff - 0.25))
            stiff -= 0.25;
        if (!IsGlass(stiff) || IsGlass(stiff - 0.25))
            throw context.Error(
                Tg,
                context.Polymer.Name,
                "no value of flexEnergy gives the dry polymer this tg; check the unit of tg, or change bondStates"
            );
        for (var step = 0.125; step > 1e-15; step /= 2)
        {
            if (IsGlass(stiff - step))
                stiff -= step;
        }

        return stiff * R * tg;
    }
}
