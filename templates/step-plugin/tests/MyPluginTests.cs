using NUnit.Framework;
using PolySorb;

namespace MyPlugin.Tests;

public sealed class MyPluginTests
{
    [Test]
    public void The_solubility_counts_all_gases() =>
        Assert.That(
            MyPluginPart.Solubility(new SorptionPoint([0.02, 0.001], Concentrations: [12, 2], [1, 1], 0), pressure: 2),
            Is.EqualTo(7)
        );
}
