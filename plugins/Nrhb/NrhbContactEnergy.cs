namespace PolySorb.Nrhb;

/// <summary>Equation 3.14 of Baldanza's thesis: R T z q_1 e_1p theta_p Gamma_1p.</summary>
internal sealed class NrhbContactEnergy(NrhbEquation equation, Component gas) : IContactEnergy
{
    public double AtInfiniteDilution(double temperature, double polymerConcentration)
    {
        const int Gas = 1,
            Polymer = 2,
            Size = 3;
        Span<Real> theta = stackalloc Real[Size];
        Span<double> gamma = stackalloc double[Size * Size];
        equation.SurfaceFractions(temperature, [0, polymerConcentration], theta);
        equation.Contacts.NonRandomness(temperature, theta, gamma);

        var surface = equation.Shapes[0] * gas.MolarMass * equation.Packing(temperature, [1, 0]) / Lattice.SiteVolume;
        var contactEnergy = PhysicalConstants.R * temperature * equation.Contacts.Energy<Real>(0, 1, temperature).Value;
        return Lattice.Z * surface * contactEnergy * theta[Polymer].Value * gamma[Gas * Size + Polymer];
    }
}
