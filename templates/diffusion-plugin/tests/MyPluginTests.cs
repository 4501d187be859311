using NUnit.Framework;
using PolySorb;

namespace MyPlugin.Tests;

public sealed class MyPluginTests
{
    [Test]
    public void The_mobility_doubles_where_gain_times_uptake_is_one()
    {
        var mobilities = new double[1];
        var state = new LocalState
        {
            Temperature = 308,
            Fugacities = [1],
            Concentrations = [0.024],
            Phase = new PolymerPhase(1.2, 1.2),
        };
        new LinearLaw([(1e-8, 50)]).Mobilities(state, mobilities);
        Assert.That(mobilities[0], Is.EqualTo(2e-8).Within(1e-20));
    }
}
