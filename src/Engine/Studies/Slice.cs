using System.Collections;

namespace PolySorb.Engine.Studies;

/// <summary>Successive rows of a column, without a copy.</summary>
internal sealed class Slice(IReadOnlyList<double> column, int first, int count) : IReadOnlyList<double>
{
    public int Count => count;

    public double this[int index] => column[first + index];

    public IEnumerator<double> GetEnumerator() => Enumerable.Range(0, count).Select(index => this[index]).GetEnumerator();

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();
}
