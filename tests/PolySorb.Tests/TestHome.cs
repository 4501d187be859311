using PolySorb.Engine;
using PolySorb.Tests.Support;

[assembly: Parallelizable(ParallelScope.Fixtures)]

namespace PolySorb.Tests;

/// <summary>Keeps the tests away from the plugins of whoever runs them.</summary>
[SetUpFixture]
internal sealed class TestHome
{
    private ScratchFolder? home;

    [OneTimeSetUp]
    public void Enter()
    {
        Environment.SetEnvironmentVariable(UserPlugins.HomeVariable, (home = new ScratchFolder()).Root);
        Environment.SetEnvironmentVariable(UserPlugins.FoldersVariable, null);
    }

    [OneTimeTearDown]
    public void Leave() => home?.Dispose();
}
