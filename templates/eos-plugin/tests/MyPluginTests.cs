using NUnit.Framework;
using PolySorb;

namespace MyPlugin.Tests;

public sealed class MyPluginTests
{
    [Test]
    public void The_pressure_is_that_of_van_der_Waals()
    {
        const double Mass = 44.01,
            A = 365_000,
            B = 42.8,
            Temperature = 350,
            MolarVolume = 200,
            RT = PhysicalConstants.R * Temperature;
        var c = new SecondOrderDual(Mass / MolarVolume, First: 1, Second: 0);
        var a = new VanDerWaals([(Mass, A, B)], null).ResidualHelmholtz<SecondOrderDual>(Temperature, [c]);

        var pressure = RT * (c.Value / Mass + c.Value * a.First - a.Value);
        Assert.That(pressure, Is.EqualTo(RT / (MolarVolume - B) - A / (MolarVolume * MolarVolume)).Within(1e-10));
    }
}
