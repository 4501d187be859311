using System.Collections.Concurrent;

namespace PolySorb.Training;

/// <summary>Trains again without each share of the pairs, and without each share of the polymers, and predicts what was left out.</summary>
internal sealed class CrossValidation(Corpus corpus, int folds, int seed)
{
    public const string KnownPolymer = "Known polymer, unmeasured",
        NewPolymer = "New polymer",
        NoDensity = "New polymer with no density",
        AfterOneIsotherm = "New polymer with one CO2 isotherm";

    private const double GasBelowKelvin = 375;

    public ConcurrentBag<(string Case, Outcome Outcome)> Outcomes { get; } = [];

    public bool IsGas(Row row) => corpus.Set.CriticalTemperatures[row.Gas] < GasBelowKelvin;

    public void Run()
    {
        var cores = new ParallelOptions { MaxDegreeOfParallelism = Environment.ProcessorCount };
        Parallel.For(0, folds, cores, LeaveOutPairs);
        Parallel.For(0, folds, cores, LeaveOutPolymers);
    }

    public void Report(TextWriter output)
    {
        output.WriteLine(
            "| Case | Pairs | Error | Points inside the band | Band, as a factor | Points with no answer |\n|---|---|---|---|---|---|"
        );
        var cases = Outcomes
            .GroupBy(each => $"{each.Case}: {(IsGas(each.Outcome.Row) ? "gas" : "vapour")}", each => each.Outcome)
            .OrderBy(group => group.Key, StringComparer.Ordinal)
            .ToList();
        foreach (var group in cases)
        {
            var errors = ErrorsOfPairs(group);
            var inside = group.Average(each => each.Low <= each.Row.Uptake && each.Row.Uptake <= each.High ? 100.0 : 0);
            var factor = Screening.Median(group.Select(each => each.High / each.Predicted));
            output.WriteLine(
                Invariant(
                    $"| {group.Key} | {errors.Count} | {Screening.Median(errors.Select(pair => pair.Error)):F1} % | {inside:F1} % | {factor:F2} | {group.Count(each => double.IsNaN(each.Predicted))} of {group.Count()} |"
                )
            );
        }

        foreach (var group in cases)
        {
            var worst = ErrorsOfPairs(group).OrderByDescending(pair => Math.Abs(Math.Log(pair.Ratio))).Take(10);
            output.WriteLine(
                $"\nThe worst of '{group.Key}', as predicted over measured: {string.Join(", ", worst.Select(pair => Invariant($"{pair.Name} {pair.Ratio:G2}")))}"
            );
        }
    }

    /// <summary>Every prediction, for a closer look at the misses.</summary>
    public void WritePoints(string file)
    {
        string Line(string name, Outcome outcome)
        {
            var (row, predicted, low, high) = outcome;
            var numbers = Invariant($"{row.Temperature}\t{row.Pressure}\t{row.Uptake}\t{predicted}\t{low}\t{high}");
            var sample = Invariant($"{row.Doi}\t{row.Density}\t{row.Tg}\t{row.Crystallinity}\t{corpus.Set.CriticalTemperatures[row.Gas]}");
            return $"{name}\t{row.Polymer}\t{row.Gas}\t{numbers}\t{sample}";
        }

        const string Headings = "case,polymer,gas,T [K],P [MPa],measured [g/g],predicted,low95,high95,doi,density,Tg,crystallinity,Tc";
        Directory.CreateDirectory(Path.GetDirectoryName(file)!);
        var lines = Outcomes.Select(each => Line(each.Case, each.Outcome)).Order(StringComparer.Ordinal);
        File.WriteAllLines(file, lines.Prepend(Headings.Replace(',', '\t')));
    }

    /// <summary>The median over a pair's isotherms of their mean error in percent. A point with no answer is infinitely wrong.</summary>
    private static List<(string Name, double Error, double Ratio)> ErrorsOfPairs(IEnumerable<Outcome> outcomes)
    {
        static double Miss(Outcome each) =>
            double.IsNaN(each.Predicted) ? double.PositiveInfinity : 100 * Math.Abs(each.Predicted / each.Row.Uptake - 1);
        static double Error(IEnumerable<Outcome> pair) =>
            Screening.Median(pair.GroupBy(each => each.Row.Isotherm).Select(isotherm => isotherm.Average(Miss)));
        var pairs = outcomes.GroupBy(each => $"{each.Row.Gas}/{each.Row.Polymer}").OrderBy(pair => pair.Key, StringComparer.Ordinal);
        return [.. pairs.Select(pair => (pair.Key, Error(pair), Screening.Median(pair.Select(each => each.Predicted / each.Row.Uptake))))];
    }

    private HashSet<T> Share<T>(IEnumerable<T> items, int fold)
    {
        var shuffled = items.Distinct().ToArray();
        new Random(seed).Shuffle(shuffled);
        return [.. shuffled.Where((_, i) => i % folds == fold)];
    }

    private void Add(string name, IEnumerable<Outcome> outcomes)
    {
        foreach (var outcome in outcomes)
            Outcomes.Add((name, outcome));
    }

    private void LeaveOutPairs(int index)
    {
        var held = Share(corpus.Rows.Select(row => row.Pair), index);
        var model = Learner.Train(corpus.Rows.FindAll(row => !held.Contains(row.Pair)), corpus);
        var rows = corpus.Rows.Where(row => held.Contains(row.Pair) && model.Polymers.Any(polymer => polymer.Name == row.Polymer));
        Add(KnownPolymer, new Fold(model, corpus).Predict(rows));
    }

    private void LeaveOutPolymers(int index)
    {
        var held = Share(corpus.Rows.Select(row => row.Polymer), index);
        var fold = new Fold(Learner.Train(corpus.Rows.FindAll(row => !held.Contains(row.Polymer)), corpus), corpus);
        foreach (var rows in corpus.Rows.Where(row => held.Contains(row.Polymer)).GroupBy(row => row.Polymer))
        {
            Add(NewPolymer, fold.Predict(rows));
            Add(NoDensity, fold.Predict(rows, knowsDensity: false));

            // The isotherm nearest to 35 °C, and of those the longest.
            var isotherms = rows.Where(row => row.Gas == "CO2").GroupBy(row => row.Isotherm).Where(isotherm => isotherm.Count() >= 3);
            if (isotherms.MinBy(isotherm => (Math.Round(Math.Abs(isotherm.First().Temperature - 308.15)), -isotherm.Count())) is { } own)
                Add(AfterOneIsotherm, fold.Predict(rows.Where(row => row.Gas != "CO2"), [.. own]));
        }
    }
}
