using System.Collections.Concurrent;
using MathNet.Numerics.Distributions;

namespace PolySorb.Engine.Numerics;

/// <summary>Student's t, quick enough to be asked for every cell of a table.</summary>
internal static class Student
{
    private static readonly ConcurrentDictionary<int, double> Known = new();

    /// <summary>
    /// How many standard errors reach the ends of a 95 % interval. Between whole degrees, its logarithm is linear in their reciprocal.
    /// </summary>
    public static double Factor95(double degreesOfFreedom)
    {
        static double AtWhole(int whole) => Known.GetOrAdd(whole, degrees => StudentT.InvCDF(0, 1, degrees, 0.975));

        var below = Math.Max(1, (int)degreesOfFreedom);
        var share = (below + 1) * (1 - below / degreesOfFreedom);
        return share == 0 ? AtWhole(below) : AtWhole(below) * Math.Pow(AtWhole(below + 1) / AtWhole(below), share);
    }
}
