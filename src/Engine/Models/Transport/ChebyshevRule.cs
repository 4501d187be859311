using System.Collections.Concurrent;

namespace PolySorb.Engine.Models;

/// <summary>
/// Running integrals from 0 to 1 on Chebyshev points (Clenshaw-Curtis). Every other point is a point of the rule of half the size.
/// </summary>
internal sealed class ChebyshevRule
{
    private static readonly ConcurrentDictionary<int, ChebyshevRule> Rules = new();
    private readonly double[][] weights;

    private ChebyshevRule(int intervals)
    {
        double[] angles = [.. Enumerable.Range(0, intervals + 1).Select(k => Math.PI * k / intervals)];
        Points = Array.ConvertAll(angles, angle => (1 - Math.Cos(angle)) / 2);

        // With t = (1 - cos a) / 2, the integral of cos(m a) dt is that of cos(m a) sin(a) / 2 da.
        static double Integral(int m, double a) =>
            ((1 - Math.Cos((m + 1) * a)) / (m + 1) - (m == 1 ? 0 : (1 - Math.Cos((m - 1) * a)) / (m - 1))) / 4;
        double Halved(int index) => index == 0 || index == intervals ? 0.5 : 1;
        double[] Mode(int j) => [.. angles.Select((_, m) => 2.0 / intervals * Halved(j) * Halved(m) * Math.Cos(m * angles[j]))];
        double[][] modes = [.. Enumerable.Range(0, angles.Length).Select(Mode)];
        weights = new double[angles.Length][];
        for (var k = 0; k < angles.Length; k++)
        {
            double[] integrals = [.. angles.Select((_, m) => Integral(m, angles[k]))];
            weights[k] = Array.ConvertAll(modes, mode => Dot(mode, integrals, 1));
        }
    }

    public double[] Points { get; }

    public static ChebyshevRule Of(int intervals) => Rules.GetOrAdd(intervals, size => new ChebyshevRule(size));

    public double[] RunningIntegral(double[] values) => Array.ConvertAll(weights, row => Dot(row, values, 1));

    /// <summary>The whole integral from every other value.</summary>
    public double CoarseIntegral(double[] values) => Dot(Of(Points.Length / 2).weights[^1], values, 2);

    private static double Dot(double[] weights, double[] values, int stride)
    {
        var sum = 0.0;
        for (var k = 0; k < weights.Length; k++)
            sum += weights[k] * values[k * stride];
        return sum;
    }
}
