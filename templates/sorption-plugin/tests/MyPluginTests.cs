using NUnit.Framework;

namespace MyPlugin.Tests;

public sealed class MyPluginTests
{
    [Test]
    public void The_sites_are_half_full_where_Henrys_law_would_fill_them()
    {
        double[] concentrations = [0.08];
        RigidGlass.Saturate(concentrations, rooms: [0.08]);
        Assert.That(concentrations[0], Is.EqualTo(0.04).Within(1e-15));
    }
}
