using NUnit.Framework;
using PolySorb;

namespace MyPlugin.Tests;

public sealed class MyPluginTests
{
    [Test]
    public void There_is_no_solubility_without_gas()
    {
        Assert.That(MyPluginPart.Solubility(concentration: 14, fugacity: 2), Is.EqualTo(7));
        Assert.That(() => MyPluginPart.Solubility(0, 0), Throws.TypeOf<NoSolutionException>());
    }
}
