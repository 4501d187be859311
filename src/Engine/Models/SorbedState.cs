using static PolySorb.PhysicalConstants;

namespace PolySorb.Engine.Models;

/// <summary>A polymer at sorption equilibrium. Methods take a gas's index in the full mixture; arrays hold only the gases present.</summary>
internal sealed class SorbedState
{
    /// <summary>The fugacity that stands for zero, so that ratios such as a permeability have their limit there.</summary>
    public const double TraceMPa = 1e-30;

    private readonly int[] present;

    /// <summary>Solves for the state. Gases whose fraction is zero are dropped first.</summary>
    public SorbedState(Model model, string polymer, GasMixture gas, double temperature, double pressure)
    {
        var there = gas.WithoutZeros();
        (present, Temperature, Pressure) = (pressure > 0 ? gas.Present : [], temperature, pressure);
        Mixture = model.Mixture(there.Names, polymer);
        (PartialPressures, Fugacities, Concentrations) = (new double[there.Count], new double[there.Count], new double[there.Count]);
        Phase = Solve(Mixture, temperature, pressure, there.Fractions, PartialPressures, Fugacities, Concentrations);
    }

    public Mixture Mixture { get; }

    public double Temperature { get; }

    public double Pressure { get; }

    public PolymerPhase Phase { get; }

    public double[] PartialPressures { get; }

    public double[] Fugacities { get; }

    /// <summary>In g per cm3 of the swollen amorphous phase.</summary>
    public double[] Concentrations { get; }

    public SorptionModel Sorption => Mixture.Sorption.At(Temperature);

    public GasContact Contact =>
        new()
        {
            Temperature = Temperature,
            Pressure = Pressure,
            PartialPressures = PartialPressures,
            Fugacities = Fugacities,
        };

    public double Dilation => Phase.DryDensity / Phase.PolymerConcentration - 1;

    public double Density => Phase.PolymerConcentration + Concentrations.Sum();

    /// <summary>A gas's place in the arrays, or -1 where there is none of it.</summary>
    public int Slot(int gas) => Array.IndexOf(present, gas);

    public double Uptake(int gas) => Slot(gas) is >= 0 and var i ? UptakeOf(Concentrations[i]) : 0;

    public double MassFraction(int gas) => Uptake(gas) / (1 + UptakeOf(Concentrations.Sum()));

    public double MolarUptake(int gas) => Slot(gas) is >= 0 and var i ? Uptake(gas) / Mixture.MolarMasses[i] : 0;

    public double Concentration(int gas) => MolarUptake(gas) * Phase.DryDensity * StpCm3PerMole;

    public double Fugacity(int gas) => Slot(gas) is >= 0 and var i ? Fugacities[i] : 0;

    /// <summary>The gas phase and then the polymer phase, with no allocation.</summary>
    public static PolymerPhase Solve(
        Mixture mixture,
        double temperature,
        double pressure,
        ReadOnlySpan<double> moleFractions,
        Span<double> partialPressures,
        Span<double> fugacities,
        Span<double> concentrations
    )
    {
        var sorption = mixture.Sorption.At(temperature);
        if (moleFractions.Length > 0)
            mixture.GasPhase.Solve(temperature, pressure, moleFractions, fugacities);
        for (var i = 0; i < moleFractions.Length; i++)
        {
            partialPressures[i] = moleFractions[i] * pressure;
            fugacities[i] = moleFractions[i] * Math.Max(pressure, TraceMPa) * Math.Exp(fugacities[i]);
        }

        concentrations.Clear();
        return Solve(
            sorption,
            new GasContact
            {
                Temperature = temperature,
                Pressure = pressure,
                PartialPressures = partialPressures,
                Fugacities = fugacities,
            },
            concentrations
        );
    }

    /// <summary>Lets no impossible number of a plugin's pass as an answer.</summary>
    public static PolymerPhase Solve(SorptionModel sorption, in GasContact contact, Span<double> concentrations)
    {
        var phase = sorption.Solve(contact, concentrations);
        var isPossible =
            phase.PolymerConcentration > 0 && phase.DryDensity > 0 && double.IsFinite(phase.PolymerConcentration + phase.DryDensity);
        foreach (var concentration in concentrations)
            isPossible &= concentration >= 0 && double.IsFinite(concentration);
        return isPossible
            ? phase
            : throw new NoSolutionException("the sorption model gives a concentration that is negative or not a number");
    }

    private double UptakeOf(double concentration) => concentration / Phase.PolymerConcentration * (1 - Phase.Crystallinity);
}
