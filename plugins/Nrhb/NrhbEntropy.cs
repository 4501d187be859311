using static PolySorb.Nrhb.Lattice;

namespace PolySorb.Nrhb;

/// <summary>
/// The configurational entropy per lattice site over R: equation 1.66b of Baldanza's thesis. It has no term in f x; the
/// published flex energies give the measured transitions only without one.
/// </summary>
internal sealed class NrhbEntropy(NrhbEquation equation, IReadOnlyList<Component> components, IReadOnlyList<ChainFlexibility> chains)
    : IConfigurationalEntropy
{
    public double At(double temperature, ReadOnlySpan<double> concentrations)
    {
        var size = concentrations.Length + 1;
        Span<Real> theta = stackalloc Real[size];
        var surface = equation.SurfaceFractions(temperature, concentrations, theta);
        var holes = theta[0].Value * surface;
        var entropy = -holes * Math.Log(holes) + Z / 2 * surface * Math.Log(surface);

        for (var i = 0; i < concentrations.Length; i++)
        {
            var occupied = theta[i + 1].Value * surface / equation.Shapes[i];
            var molecules = SiteVolume * concentrations[i] / components[i].MolarMass;
            entropy +=
                occupied * (Z / 2 * (1 - equation.Shapes[i]) - 1)
                - (occupied - 2 * molecules) * Math.Log(1 - chains[i].FlexedFraction(temperature));
            if (molecules > 0)
                entropy += molecules * (1 - Math.Log(molecules) + Math.Log(chains[i].BondStates));
        }

        Span<double> gamma = stackalloc double[size * size];
        equation.Contacts.NonRandomness(temperature, theta, gamma);
        for (var k = 0; k < gamma.Length; k++)
            entropy -= Z / 2 * surface * theta[k / size].Value * theta[k % size].Value * gamma[k] * Math.Log(gamma[k]);
        return entropy + equation.Bonds.Entropy(temperature, concentrations);
    }
}
