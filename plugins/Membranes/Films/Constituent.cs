namespace PolySorb.Membranes;

/// <summary>One phase of a filled film, with its stated density in g/cm3.</summary>
internal sealed class Constituent
{
    private readonly double? density;
    private readonly IPolymer? polymer;

    public Constituent(Material material, double? density, Exposure first)
    {
        Material = material;
        this.density = density;
        if (material is not ModelledMaterial modelled)
        {
            // What lets no gas through is taken to hold none.
            HasUptake = ((StatedMaterial)material).Conductances.Max() < Material.NearlyZero;
            HasDensity = density is not null;
            HasPermeability = true;
            return;
        }

        polymer = modelled.Film;
        var basis = polymer.PrepareSorption(modelled.Gases, first.Temperature, PressureScale.Pressure).Basis;
        HasDensity = density is not null || basis == SorptionBasis.MassAndVolume;
        HasUptake = density is not null || basis != SorptionBasis.Volume;
        HasPermeability = modelled.Source.HasDiffusion;
        if (HasPermeability)
            material.Prepare(first.Temperature);
    }

    public Material Material { get; }

    public bool HasDensity { get; }

    public bool HasUptake { get; }

    public bool HasPermeability { get; }

    /// <summary>Its dry density, its uptakes in g/g, and its permeabilities into a vacuum in mol/(cm s MPa).</summary>
    public (double Density, double[] Uptakes, double[] Conductances) At(Exposure exposure, bool wantsPermeability)
    {
        var (gas, temperature, pressure, _) = exposure;
        var sides = new Sides(temperature, [.. gas.Fractions.Select(fraction => fraction * pressure)], new double[gas.Count]);
        var conductances = wantsPermeability ? Material.At(sides).Forward : [];
        if (polymer?.Sorb(gas, temperature, pressure) is not { } state)
            return (density ?? double.NaN, new double[gas.Count], conductances);
        var own = density ?? state.Phase.FilmDensity;
        double Uptake(string name)
        {
            if (state.Basis != SorptionBasis.Volume)
                return state.Uptake(name);
            var molarMass = ((ModelledMaterial)Material).Source.Component(name).MolarMass;
            return state.Concentration(name) / PhysicalConstants.StpCm3PerMole * molarMass / own;
        }
        return (own, [.. gas.Names.Select(Uptake)], conductances);
    }

    public IReadOnlyList<Notice> Review(Exposure exposure) => polymer?.ReviewUse(exposure.Gas, exposure.Temperature, exposure.Level) ?? [];
}
