using System.Runtime.CompilerServices;
using static PolySorb.PhysicalConstants;

namespace PolySorb.Engine.Models;

/// <summary>A polymer at sorption equilibrium. Its arrays hold only the gases that are present.</summary>
internal sealed class SorbedState : ISorbedState
{
    /// <summary>The fugacity that stands for zero, so that ratios such as a permeability have their limit there.</summary>
    public const double TraceMPa = 1e-30;

    private readonly Model model;
    private readonly GasMixture mixed,
        present;

    public SorbedState(Model model, string polymer, GasMixture gas, double temperature, double pressure)
    {
        Guard.State(temperature, pressure);
        RuntimeHelpers.EnsureSufficientExecutionStack();
        this.model = model;
        mixed = gas;
        present = gas.WithoutZeros();
        Temperature = temperature;
        Pressure = pressure;
        Mixture = model.Mixture(present.Names, polymer);
        Sorption = Mixture.Sorption.At(temperature);
        PartialPressures = new double[present.Count];
        Fugacities = new double[present.Count];
        Concentrations = new double[present.Count];
        Phase = Solve(Mixture, temperature, pressure, present.Values, PartialPressures, Fugacities, Concentrations);
    }

    public Mixture Mixture { get; }

    public double Temperature { get; }

    public double Pressure { get; }

    public PolymerPhase Phase { get; }

    public double[] PartialPressures { get; }

    public double[] Fugacities { get; }

    /// <summary>In g per cm3 of the swollen amorphous phase.</summary>
    public double[] Concentrations { get; }

    public SorptionModel Sorption { get; }

    public GasContact Contact =>
        new()
        {
            Temperature = Temperature,
            Pressure = Pressure,
            PartialPressures = PartialPressures,
            Fugacities = Fugacities,
        };

    public double Dilation => Phase.DryDensity / Phase.PolymerConcentration - 1;

    public FluidPhase OuterPhase => Gas.Phase(VaporPressure);

    public SorptionBasis Basis => Sorption.Basis;

    public double Density => Basis == SorptionBasis.MassAndVolume ? Phase.PolymerConcentration + Concentrations.Sum() : double.NaN;

    private GasReview Gas => new(model, present, Temperature, Pressure);

    /// <summary>That of an isotherm which has its own.</summary>
    private double? VaporPressure => present.Count == 1 ? Sorption.SaturationPressure(Temperature) : null;

    public double Uptake(string gas) => Basis == SorptionBasis.Volume ? double.NaN : Grams(Slot(gas));

    public double MassFraction(string gas) => Uptake(gas) / (1 + UptakeOf(Concentrations.Sum()));

    public double MolarUptake(string gas) => Basis == SorptionBasis.Volume ? double.NaN : Moles(Slot(gas));

    public double Concentration(string gas)
    {
        NoteUseOfVolume();
        return Basis == SorptionBasis.Mass ? double.NaN : Moles(Slot(gas)) * Phase.FilmDensity * StpCm3PerMole;
    }

    /// <summary>Crystals are up to 17 % denser than the rest, which matters only to amounts per volume.</summary>
    public void NoteUseOfVolume()
    {
        if (Phase is not { Crystallinity: > 0.1, SampleDensity: null } || model.Usage is not { } usage)
            return;
        var text = $"{Mixture.Components[^1].Name} has crystals but no sampleDensity, "
            + "so the film is taken to be as dense as its amorphous part. Amounts per cm3 and permeabilities are then up to 15 % too low; "
            + "amounts per gram are right. Give the sampleDensity under \"parameters\".";
        usage.Notify(Notice.Warning(NoticeCodes.Assumed, text));
    }

    public double Fugacity(string gas)
    {
        var slot = Slot(gas);
        return slot < 0 ? 0 : Fugacities[slot];
    }

    public IReadOnlyList<Notice> Review()
    {
        List<Notice?> ofGas = [Gas.AgainstReference(), Gas.Condensation(VaporPressure)];
        if (Sorption.KnowsPressure && VaporPressure is { } own)
            ofGas.Add(GasReview.OfVaporPressure(model.Mixture(present.Names, null), Temperature, own));
        return [.. Sorption.NoticesAt(Contact, Phase) ?? [], .. ofGas.OfType<Notice>()];
    }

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
            mixture,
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
    public static PolymerPhase Solve(Mixture mixture, SorptionModel sorption, in GasContact contact, Span<double> concentrations)
    {
        var phase = sorption.Solve(contact, concentrations);
        var isPossible =
            phase.PolymerConcentration > 0 && phase.DryDensity > 0 && double.IsFinite(phase.PolymerConcentration + phase.DryDensity);
        foreach (var concentration in concentrations)
            isPossible &= concentration >= 0 && double.IsFinite(concentration);
        return isPossible
            ? phase
            : throw new NoSolutionException($"the {mixture.OriginOf("sorption")} gives a concentration that is negative or not a number");
    }

    /// <summary>A gas's place in the arrays, or -1 where there is none of it.</summary>
    private int Slot(string gas) => mixed.Fractions[Guard.IndexOf(gas, mixed)] > 0 && Pressure > 0 ? present.IndexOf(gas) : -1;

    private double Grams(int slot) => slot < 0 ? 0 : UptakeOf(Concentrations[slot]);

    private double Moles(int slot) => slot < 0 ? 0 : Grams(slot) / Mixture.MolarMasses[slot];

    private double UptakeOf(double concentration) => concentration / Phase.PolymerConcentration * (1 - Phase.Crystallinity);
}
