using static PolySorb.PhysicalConstants;

namespace PolySorb.Prediction;

/// <summary>What the statistical model predicts: four corrections to a lattice fluid with no kij.</summary>
internal enum Correction
{
    /// <summary>To the logarithm of the solubility at 35 °C, at a usual loading.</summary>
    Affinity,

    /// <summary>To its change over 100 K.</summary>
    Heat,

    /// <summary>To the logit of the partial volume in the glass over the gas's close-packed volume.</summary>
    Swelling,

    /// <summary>To the logit of the glass's share of holes. It belongs to the polymer alone.</summary>
    Looseness,
}

/// <summary>The parameters of a gas in a film that those corrections stand for.</summary>
/// <param name="Polymer">The polymer's constants.</param>
/// <param name="KijAt35">The interaction at 35 °C.</param>
/// <param name="KijSlope">In 1/K.</param>
/// <param name="PartialVolume">In cm3/mol.</param>
internal readonly record struct PairValues(LatticeFluid Polymer, double KijAt35, double KijSlope, double PartialVolume)
{
    public const double Kelvin35 = 308.15;

    /// <summary>The kij gives the predicted solubility with whatever constants are in use, which may be the user's own.</summary>
    public static PairValues Of(Film film, Penetrant gas, ReadOnlySpan<double> corrections, LatticeFluid polymer, LatticeFluid gasInUse)
    {
        var volume = gas.Volume / (1 + Math.Exp(-corrections[(int)Correction.Swelling]));

        // The solubility is pinned where gases are usually measured, so that the other corrections only bend the isotherm around that.
        var loading = 0.06 / (1 + Math.Exp((300 - gas.Fluid.TStar) / 55));
        var plain = Loaded(film, film.Fluid(0), gas.MolarMass, gas.Fluid, loading, gas.Volume / 2);
        var wanted = plain.LnSolubility + corrections[(int)Correction.Affinity];
        var (found, perKij) = Loaded(film, polymer, gas.MolarMass, gasInUse, loading, volume);
        return new PairValues(polymer, (wanted - found) / perKij, corrections[(int)Correction.Heat] / (100 * perKij), volume);
    }

    public static PairValues Of(Film film, Penetrant gas, ReadOnlySpan<double> corrections) =>
        Of(film, gas, corrections, film.Fluid(corrections[(int)Correction.Looseness]), gas.Fluid);

    /// <summary>
    /// ln(uptake / fugacity) at 35 °C with no kij, less a constant; and its change with kij. The gas fills up to a share of a
    /// glass's volume, and is dilute in a rubber.
    /// </summary>
    private static (double LnSolubility, double PerKij) Loaded(
        Film film,
        LatticeFluid polymer,
        double molarMass,
        LatticeFluid gas,
        double loading,
        double partialVolume
    )
    {
        var volume = molarMass / gas.RhoStar;
        var melt = Film.MeltPacking(Kelvin35 / polymer.TStar);
        var dry = Math.Min(double.Lerp(film.GlassDensity(Kelvin35) / polymer.RhoStar, melt, film.Relaxed(Kelvin35)), melt);
        var held = film.Glassiness * loading * (1 - dry) / (1 - dry + 2 * loading);
        var chains = dry * (1 - held * partialVolume / volume);
        var rho = held + chains;
        var lnHoles = Math.Log(1 - rho);
        var sites = held / gas.SiteVolume + chains / polymer.SiteVolume;
        var cavity = ((1 / rho - 1) * lnHoles + 1) / gas.SiteVolume - sites * (lnHoles / rho + 1) / rho;
        var attraction = 2 * chains * Math.Sqrt(gas.PStar * polymer.PStar) / (R * Kelvin35);
        return (
            volume * (attraction + 2 * held * gas.PStar / (R * Kelvin35) - cavity) - Math.Log(chains * polymer.RhoStar),
            -volume * attraction
        );
    }
}
