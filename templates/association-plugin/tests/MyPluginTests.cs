using NUnit.Framework;
using PolySorb;

namespace MyPlugin.Tests;

public sealed class MyPluginTests
{
    // With several kinds of site, MassAction does all of this in one call.
    [Test]
    public void The_bonds_energy_and_its_derivatives_are_those_of_MassAction()
    {
        const double MolarMass = 32,
            Temperature = 350,
            BondEnergy = 2e4,
            BondVolume = 0.5;
        var c = new SecondOrderDual(0.7, First: 1, Second: 0);
        SecondOrderDual strength = BondVolume * (Math.Exp(BondEnergy / (PhysicalConstants.R * Temperature)) - 1);
        var expected = MassAction.Helmholtz<SecondOrderDual>([0, strength, strength, 0], [c / MolarMass, c / MolarMass]);

        var fluid = new AssociatingFluid(MolarMass, a: 0, b: 0, BondEnergy, BondVolume);
        var found = fluid.ResidualHelmholtz<SecondOrderDual>(Temperature, [c]);

        Assert.That(found.Value, Is.EqualTo(expected.Value).Within(1e-5).Percent);
        Assert.That(found.First, Is.EqualTo(expected.First).Within(1e-5).Percent);
        Assert.That(found.Second, Is.EqualTo(expected.Second).Within(1e-5).Percent);
    }
}
