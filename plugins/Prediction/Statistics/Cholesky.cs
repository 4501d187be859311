using System.Numerics;
using System.Runtime.CompilerServices;

namespace PolySorb.Prediction;

/// <summary>L L' of a matrix of some hundred rows. A plugin has no linear algebra beside it, and a study waits for this.</summary>
internal sealed class Cholesky
{
    private readonly double[][] rows;

    /// <param name="lower">The rows of a positive definite matrix up to the diagonal. They are overwritten.</param>
    public Cholesky(double[][] lower)
    {
        rows = lower;
        for (var i = 0; i < rows.Length; i++)
        {
            Forward(rows[i].AsSpan(0, i));
            rows[i][i] = Math.Sqrt(rows[i][i] - Dot(rows[i].AsSpan(0, i), rows[i]));
        }
    }

    /// <summary>Over the length of the first.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static double Dot(ReadOnlySpan<double> a, ReadOnlySpan<double> b)
    {
        var sums = Vector<double>.Zero;
        var i = 0;
        for (; i + Vector<double>.Count <= a.Length; i += Vector<double>.Count)
            sums += new Vector<double>(a[i..]) * new Vector<double>(b[i..]);
        var sum = Vector.Sum(sums);
        for (; i < a.Length; i++)
            sum += a[i] * b[i];
        return sum;
    }

    /// <summary>Solves L x = vector in place. Leading zeros may be skipped.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Forward(Span<double> vector, int zeros = 0)
    {
        for (var i = zeros; i < vector.Length; i++)
            vector[i] = (vector[i] - Dot(vector[zeros..i], rows[i].AsSpan(zeros))) / rows[i][i];
    }
}
