using System.Runtime.InteropServices;
using static PolySorb.PhysicalConstants;

namespace PolySorb.SanchezLacombe;

/// <summary>The configurational entropy per segment over R, of Condo, Sanchez, Panayiotou and Johnston (1992).</summary>
internal sealed class CondoEntropy(
    ILatticeFluidMixingRule rule,
    IReadOnlyList<Component> components,
    IReadOnlyList<ChainFlexibility> chains
) : IConfigurationalEntropy
{
    public double At(double temperature, ReadOnlySpan<double> concentrations)
    {
        var mixture = rule.Mix<Real>(temperature, MemoryMarshal.Cast<double, Real>(concentrations));
        var rho = mixture.ReducedDensity.Value;
        var entropy = -(1 / rho - 1) * Math.Log(1 - rho) - 1;
        for (var i = 0; i < concentrations.Length; i++)
        {
            var molecules = concentrations[i] / components[i].MolarMass / mixture.Segments.Value;
            var (x, f) = (chains[i].FlexEnergy / (R * temperature), chains[i].FlexedFraction(temperature));
            entropy += (rule.SegmentFraction(i, concentrations) - 2 * molecules) * (f * x - Math.Log(1 - f));
            if (molecules > 0)
                entropy -= molecules * (Math.Log(rho * molecules) + Math.Log(2 / chains[i].BondStates) - 1);
        }

        return entropy;
    }
}
