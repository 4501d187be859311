using System.Collections;

namespace PolySorb.Engine.Steps;

/// <summary>A run of a column's rows, without a copy, so that a curve also knows which column it shows.</summary>
internal sealed class Slice(IReadOnlyList<double> column, int first, int count) : IReadOnlyList<double>
{
    public IReadOnlyList<double> Column => column;

    public int First => first;

    public int Count => count;

    public double this[int index] => column[first + index];

    public IEnumerator<double> GetEnumerator() => Enumerable.Range(first, count).Select(row => column[row]).GetEnumerator();

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();
}

/// <summary>Labels of series.</summary>
internal static class Labels
{
    public static string Join(params IEnumerable<string?> words) => string.Join(", ", words.Where(word => !string.IsNullOrEmpty(word)));
}
