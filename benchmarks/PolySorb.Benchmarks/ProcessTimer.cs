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

        CompareWithEmptyProgram(Running("examples/co2-in-pmma/study.json"));
        Report("1,000 bootstrap refits of each of its models", Running("benchmarks/bootstrap/study.json"), runs: 5);
        if (Directory.Exists("../shared/data/sorption"))
        {
            Report("the corpus with NELF", Running("benchmarks/corpus/nelf.json"), runs: 3);
            Report("the training set with NELF", Running("benchmarks/corpus/training.json"), runs: 3);
        }

        var all = Report("a sweep of a million points", Running("benchmarks/sweep/study.json"), runs: 1);
        var one = Report("the same on one core", Running("benchmarks/sweep/study.json"), runs: 1, cores: 1);
        Console.WriteLine(Invariant($"  {one / all:F2} times as long"));
        Directory.Delete(output, recursive: true);
    }

    /// <summary>The two take turns, so that a slow spell of the machine affects both.</summary>
    private static void CompareWithEmptyProgram(string[] example)
    {
        const int Runs = 31;
        static double Median(List<double> seconds) => seconds.Order().ElementAt(Runs / 2);
        List<double> ofEmpty = [],
            ofExample = [];
        for (var run = 0; run < Runs; run++)
        {
            ofEmpty.Add(Measure([Path.Combine(AppContext.BaseDirectory, "EmptyProgram")], cores: null).Seconds);
            ofExample.Add(Measure(example, cores: null).Seconds);
        }

        var (empty, whole) = (Median(ofEmpty), Median(ofExample));
        Console.WriteLine(Invariant($"the first example: {whole:F3} s (median of {Runs}); its very first run took {ofExample[0]:F3} s"));
        Console.WriteLine(Invariant($"  {whole / empty:F1} times an empty .NET program, which takes {empty:F3} s"));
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
