using System.Diagnostics;
using static System.FormattableString;

namespace PolySorb.Benchmarks;

/// <summary>Times whole runs of a built polysorb, report included. Paths are relative to the repository.</summary>
internal static class ProcessTimer
{
    public static void Run(string polysorb)
    {
        var output = Directory.CreateTempSubdirectory("polysorb-benchmark").FullName;
        string[] Running(string study) => [polysorb, "run", study, "--out", output];

        var empty = Report("an empty .NET program", [Path.Combine(AppContext.BaseDirectory, "EmptyProgram")], runs: 21);
        var example = Report("the first example", Running("examples/co2-in-pmma/study.json"), runs: 11);
        Console.WriteLine(Invariant($"  {example / empty:F1} times the empty program"));
        Report("1,000 bootstrap refits of each of its models", Running("benchmarks/bootstrap/study.json"), runs: 3);
        if (File.Exists("../shared/data/sorption/corpus.csv"))
            Report("the corpus with NELF", Running("benchmarks/corpus/nelf.json"), runs: 3);
        var all = Report("a sweep of a million points", Running("benchmarks/sweep/study.json"), runs: 1);
        var one = Report("the same on one core", Running("benchmarks/sweep/study.json"), runs: 1, cores: 1);
        Console.WriteLine(Invariant($"  {one / all:F2} times as long"));
        Directory.Delete(output, recursive: true);
    }

    private static double Report(string work, string[] command, int runs, int? cores = null)
    {
        var measured = Enumerable.Range(0, runs).Select(_ => Measure(command, cores)).Order().ToList();
        var (seconds, megabytes) = (measured[runs / 2].Seconds, measured.Max(run => run.PeakMegabytes));
        Console.WriteLine(Invariant($"{work}: {seconds:F3} s{(seconds > 1 ? Invariant($", {megabytes:F0} MB") : "")} (median of {runs})"));
        return seconds;
    }

    private static (double Seconds, double PeakMegabytes) Measure(string[] command, int? cores)
    {
        var start = new ProcessStartInfo(command[0], command[1..]) { RedirectStandardOutput = true, RedirectStandardError = true };
        if (cores is not null)
            start.Environment["DOTNET_PROCESSOR_COUNT"] = Invariant($"{cores}");
        var clock = Stopwatch.StartNew();
        using var process = Process.Start(start)!;
        if (cores is { } count && (OperatingSystem.IsLinux() || OperatingSystem.IsWindows()))
            process.ProcessorAffinity = (1 << count) - 1;
        process.BeginOutputReadLine();
        process.BeginErrorReadLine();
        var peakBytes = 0L;
        while (!process.WaitForExit(100))
            peakBytes = Math.Max(peakBytes, PeakBytes(process));

        // Status 3 says that some points have no solution, as the corpus's polymers without parameters do.
        if (process.ExitCode is not (0 or 3))
            throw new InvalidOperationException($"{string.Join(' ', command)} ended with status {process.ExitCode}.");
        return (clock.Elapsed.TotalSeconds, peakBytes / 1e6);
    }

    private static long PeakBytes(Process process)
    {
        try
        {
            process.Refresh();
            return process.PeakWorkingSet64;
        }
        catch (InvalidOperationException)
        {
            // It has just ended.
            return 0;
        }
    }
}
