using PolySorb.Engine;
using PolySorb.Tests.Support;

// Many tests wait for a rig, a browser or another process.
[assembly: Parallelizable(ParallelScope.Fixtures), LevelOfParallelism(3)]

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

        // The statistical tests would take all of the pool's threads from the servers that other tests talk to.
        ThreadPool.SetMinThreads(4 * Environment.ProcessorCount + 8, 1);
    }

    [OneTimeTearDown]
    public void Leave() => home?.Dispose();
}
