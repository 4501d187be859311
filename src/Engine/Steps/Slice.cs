using System.Collections;

namespace PolySorb.Engine.Steps;

/// <summary>Evenly spaced rows of a column, without a copy.</summary>
internal sealed class Slice(IReadOnlyList<double> column, int first, int count, int stride = 1) : IReadOnlyList<double>
{
    public int Count => count;

    public double this[int index] => column[first + index * stride];

    public IEnumerator<double> GetEnumerator() => Enumerable.Range(0, count).Select(index => this[index]).GetEnumerator();

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();
}

/// <summary>Labels of series.</summary>
internal static class Labels
{
    public static string Join(params IEnumerable<string?> words) => string.Join(", ", words.Where(word => !string.IsNullOrEmpty(word)));
}
