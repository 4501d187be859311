namespace PolySorb.Instruments.FtIr.Steps;

/// <summary>Absorbance against rising wavenumber (1/cm), linear between its points. NaN is a gap.</summary>
internal sealed record Curve(string Name, double[] X, double[] Y)
{
    public DateTimeOffset? RecordedAt { get; init; }

    public bool Covers(Interval range) => X[0] <= range.From && range.To <= X[^1];

    public double At(double wavenumber)
    {
        var found = Array.BinarySearch(X, wavenumber);
        if (found >= 0)
            return Y[found];
        var above = ~found;
        return above == 0 || above == X.Length
            ? double.NaN
            : double.Lerp(Y[above - 1], Y[above], (wavenumber - X[above - 1]) / (X[above] - X[above - 1]));
    }

    /// <summary>The points within a range, and its two ends.</summary>
    public Curve Within(Interval range)
    {
        double[] x = [range.From, .. X.Where(value => value > range.From && value < range.To), range.To];
        return this with { X = x, Y = Array.ConvertAll(x, At) };
    }

    /// <summary>Keeps this curve's grid, to which the other is interpolated.</summary>
    public Curve Minus(Curve other, double factor) => this with { Y = [.. X.Select((x, i) => Y[i] - factor * other.At(x))] };

    public Curve Times(double factor) => this with { Y = Array.ConvertAll(Y, y => y * factor) };

    /// <summary>Less the least-squares line through its points in some ranges; unchanged where there are none.</summary>
    public Curve LessLineThrough(IReadOnlyList<Interval> ranges)
    {
        if (ranges.Count == 0)
            return this;
        var points = PointsIn(ranges);
        var (meanX, meanY) = (points.Average(point => point.X), points.Average(point => point.Y));
        var slope = points.Sum(point => (point.X - meanX) * (point.Y - meanY)) / points.Sum(point => Math.Pow(point.X - meanX, 2));
        return this with { Y = [.. X.Select((x, i) => Y[i] - meanY - slope * (x - meanX))] };
    }

    public List<(double X, double Y)> PointsIn(IEnumerable<Interval> ranges) =>
        [.. ranges.Select(Within).SelectMany(part => part.X.Zip(part.Y))];

    /// <summary>By the trapezoidal rule, in 1/cm.</summary>
    public double Area() => Enumerable.Range(1, X.Length - 1).Sum(i => (X[i] - X[i - 1]) * (Y[i] + Y[i - 1]) / 2);
}
