using System.Runtime;
using PolySorb.Engine;

namespace PolySorb.Host;

internal sealed class StartupProfile : IDisposable
{
    public StartupProfile(string command)
    {
        if (Environment.GetEnvironmentVariable("MCJ") is null)
            return;
        ProfileOptimization.SetProfileRoot(Environment.GetEnvironmentVariable("MCJ")!);
        ProfileOptimization.StartProfile(command);
    }

    public void Dispose() { }
}
