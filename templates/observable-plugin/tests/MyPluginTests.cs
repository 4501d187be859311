using NUnit.Framework;

namespace MyPlugin.Tests;

public sealed class MyPluginTests
{
    [Test]
    public void The_index_follows_Lorentz_and_Lorenz() =>
        Assert.That(MyPluginPart.IndexOf((1.5 * 1.5 - 1) / (1.5 * 1.5 + 2)), Is.EqualTo(1.5).Within(1e-14));
}
