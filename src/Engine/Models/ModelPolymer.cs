using PolySorb.Engine.Thermodynamics;

namespace PolySorb.Engine.Models;

/// <summary>A polymer by one model.</summary>
internal sealed class ModelPolymer(Model model, string name) : IPolymer
{
    public string Name => name;

    private Bound<IPolymerVolume> Volume => field ??= model.Mixture([], name).Volume;

    public IReadOnlyList<Scalar> PrepareVolume(double temperature)
    {
        var properties = Volume.At(temperature).Properties;
        return Volume.DependsOnTable ? [] : properties;
    }

    public double SpecificVolume(double temperature, double pressure)
    {
        Guard.State(temperature, pressure);
        return Volume.At(temperature).SpecificVolume<Real>(temperature, pressure).Value;
    }

    public VolumeState VolumeAt(double temperature, double pressure)
    {
        Guard.State(temperature, pressure);
        var v = Derivatives.OfVolume(Volume.At(temperature), temperature, pressure);
        if (!(v.Value > 0 && v.Gradient[1] < 0 && double.IsFinite(v.Gradient[0])))
            throw new NoSolutionException("the model has no stable volume here");

        // Dual numbers cannot see into a table of parameters, so its share of the slope is a difference.
        const double Kelvin = 1e-3;
        double WithValuesOf(double other) => Volume.At(other).SpecificVolume<Real>(temperature, pressure).Value;
        var fromTables = Volume.DependsOnTable
            ? (WithValuesOf(temperature + Kelvin) - WithValuesOf(temperature - Kelvin)) / (2 * Kelvin)
            : 0;
        var holes = Volume.At(temperature).HoleFraction(temperature, pressure);
        return new VolumeState(v.Value, (v.Gradient[0] + fromTables) / v.Value, -v.Gradient[1] / v.Value, holes);
    }

    public SorptionModel PrepareSorption(IReadOnlyList<string> gases, double temperature, PressureScale scale)
    {
        var mixture = model.Mixture(gases, name);
        var sorption = mixture.Sorption.At(temperature);
        if (scale != PressureScale.Activity)
            RequirePressure(sorption);
        else if (sorption.SaturationPressure(temperature) is null && mixture.Reference is null)
            mixture.RealGasPhase("an activity");
        if (gases.Count > 0 && !mixture.GasPhase.IsIdeal)
            mixture.GasPhase.EquationAt(temperature);
        return sorption;
    }

    public ISorbedState Sorb(GasMixture gas, double temperature, double pressure) =>
        new SorbedState(model, name, gas, temperature, pressure);

    public IReadOnlyList<Notice> ReviewUse(GasMixture gas, double temperature, double pressure)
    {
        model.Usage?.Reach.Add(name, gas, temperature, pressure);
        var splits = gas.Present.Count > 1 && model.Fluid(gas).WouldSplit(temperature, pressure);
        return [.. Sorb(gas, temperature, pressure).Review(), .. splits ? [GasReview.Splits] : Array.Empty<Notice>()];
    }

    public IContactEnergy? ContactEnergy(string gas, double temperature) => model.Mixture([gas], name).ContactEnergy.At(temperature);

    public void PrepareTransport(IReadOnlyList<string> gases, double temperature)
    {
        RequireTransport(gases, temperature);

        // One state lets the law refuse a sorption model that it cannot work with.
        if (model.Adjusted.IsEmpty)
            NoSolution.OrNull(() => DryState(gases, temperature));
    }

    public IMembrane Membrane(GasMixture gas, double temperature, double pressure)
    {
        RequireTransport(gas.WithoutZeros().Names, temperature);
        return new Membrane(model, name, gas, temperature, pressure, furtherGases: []);
    }

    public IPermeation Permeate(GasMixture gas, double temperature, double pressure, Downstream? downstream = null)
    {
        downstream ??= Downstream.Vacuum;
        Guard.State(temperature, downstream.Pressure);
        RequireTransport([.. gas.WithoutZeros().Names.Union(downstream.GasesPresent)], temperature);
        return new Permeation(model, name, gas, temperature, pressure, downstream);
    }

    public IGlassTransition GlassTransition(GasMixture gas, double temperature = 300) => new GlassTransition(model, name, gas, temperature);

    private LocalTransport DryState(IReadOnlyList<string> gases, double temperature)
    {
        var dry = Membrane(new GasMixture(gases, [.. gases.Select(_ => 1.0 / gases.Count)]), temperature, 0);
        return dry.At([.. dry.UpstreamFugacities]);
    }

    private void RequireTransport(IReadOnlyList<string> gases, double temperature)
    {
        if (gases.Count == 0)
            throw new ArgumentException("Transport needs a gas.", nameof(gases));
        var mixture = model.Mixture(gases, name);
        mixture.Diffusion.At(temperature);

        // Read now, so that a study's profile counts as used.
        _ = mixture.Profiles;
        var sorption = mixture.Sorption.At(temperature);
        RequirePressure(sorption);
        var needsMass = model.Definition["diffusion"]!.Part is DiffusionPart { NeedsPolymerDensity: true };
        if (sorption.Basis == SorptionBasis.Mass || (sorption.Basis == SorptionBasis.Volume && needsMass))
            throw model.Error($"for transport, this model needs {name}'s dryDensity; give it under \"parameters\"");
    }

    private void RequirePressure(SorptionModel sorption)
    {
        if (sorption.KnowsPressure)
            return;
        throw model.Error(
            $"the model '{model.Name}' works with activities only; to use pressures, give the gas's vaporPressure or a \"gasPhase\""
        );
    }
}
