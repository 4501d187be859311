using System.Diagnostics;
using System.Text;
using PolySorb.Host.Commands;

namespace PolySorb.Tests.Support;

/// <summary>Runs a real process in a scratch folder, with the subfolder <c>home</c> as the user's folder.</summary>
internal static class Processes
{
    public static (int Status, string Output, string Errors) Polysorb(this ScratchFolder folder, params List<string> arguments) =>
        folder.Dotnet([typeof(Cli).Assembly.Location, .. arguments]);

    public static (int Status, string Output, string Errors) Dotnet(this ScratchFolder folder, List<string> arguments)
    {
        var start = new ProcessStartInfo("dotnet", arguments)
        {
            WorkingDirectory = folder.Root,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
            StandardOutputEncoding = Encoding.UTF8,
            Environment = { ["POLYSORB_HOME"] = folder.PathTo("home"), ["MSBUILDDISABLENODEREUSE"] = "1" },
        };
        using var process = Process.Start(start)!;
        var errors = process.StandardError.ReadToEndAsync();
        var output = process.StandardOutput.ReadToEnd();
        process.WaitForExit();
        return (process.ExitCode, output, errors.Result);
    }
}
