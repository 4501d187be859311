using System.Collections;

namespace PolySorb.Instruments.FtIr.Readers;

/// <summary>Evenly spaced x values, which take no memory.</summary>
internal sealed class EvenGrid : IReadOnlyList<double>
{
    private readonly double first,
        last;

    private EvenGrid(double first, double last, int count) => (this.first, this.last, Count) = (first, last, count);

    public int Count { get; }

    public double Step => Count > 1 ? (last - first) / (Count - 1) : 0;

    public double this[int index]
    {
        get
        {
            if (index < 0 || index >= Count)
                throw new ArgumentOutOfRangeException(nameof(index));
            return index > 0 && index == Count - 1 ? last : first + index * Step;
        }
    }

    public static EvenGrid Between(double first, double last, int count, Func<string, InputException> error) =>
        double.IsFinite(last - first) && (first != last || count == 1)
            ? new EvenGrid(first, last, count)
            : throw error(FormattableString.Invariant($"x cannot run from {first} to {last} in {count} points"));

    public IEnumerator<double> GetEnumerator()
    {
        for (var i = 0; i < Count; i++)
            yield return this[i];
    }

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();
}
