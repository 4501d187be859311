using NUnit.Framework;
using PolySorb;

namespace MyPlugin.Tests;

public sealed class MyPluginTests
{
    [Test]
    public void Two_halves_of_one_fluid_are_that_fluid()
    {
        var fluid = new LatticeFluid(TStar: 300, PStar: 630, RhoStar: 1.5);
        var mixture = new HarmonicRule([fluid, fluid], null).Mix<Real>(300, [0.3, 0.3]);
        Assert.That(mixture.ReducedDensity.Value, Is.EqualTo(0.4).Within(1e-12));
        Assert.That(mixture.Cohesion.Value, Is.EqualTo(630 * 0.4 * 0.4).Within(1e-10));
    }
}
