using System.Buffers;

namespace PolySorb.Membranes;

/// <summary>A square matrix that is zero beyond some reach of its diagonal. MathNet has no solver that makes use of that.</summary>
internal sealed class BandMatrix(int size, int reach) : IDisposable
{
    /// <summary>Each row has room for what the exchange of rows adds on its right.</summary>
    private readonly double[] cells = ArrayPool<double>.Shared.Rent(size * (3 * reach + 1));

    public ref double this[int row, int column] => ref cells[Offset(row) + column];

    /// <summary>Call it before the first use too.</summary>
    public void Clear() => Array.Clear(cells, 0, size * (3 * reach + 1));

    public void Dispose() => ArrayPool<double>.Shared.Return(cells);

    /// <summary>Gauss's elimination with partial pivoting. It overwrites the matrix, and the vector with the solution.</summary>
    public void Solve(double[] vector)
    {
        var rightmost = 0;
        for (var k = 0; k < size; k++)
        {
            var last = Math.Min(k + reach, size - 1);
            var pivot = k;
            for (var row = k + 1; row <= last; row++)
                pivot = Math.Abs(this[row, k]) > Math.Abs(this[pivot, k]) ? row : pivot;
            rightmost = Math.Max(rightmost, Math.Min(pivot + reach, size - 1));
            var top = cells.AsSpan(Offset(k) + k, rightmost - k + 1);
            if (pivot != k)
            {
                var other = cells.AsSpan(Offset(pivot) + k, top.Length);
                for (var j = 0; j < top.Length; j++)
                    (top[j], other[j]) = (other[j], top[j]);
                (vector[k], vector[pivot]) = (vector[pivot], vector[k]);
            }

            for (var row = k + 1; row <= last; row++)
            {
                var below = cells.AsSpan(Offset(row) + k, top.Length);
                if (below[0] == 0)
                    continue;
                var factor = below[0] / top[0];
                for (var j = 1; j < top.Length; j++)
                    below[j] -= factor * top[j];
                vector[row] -= factor * vector[k];
            }
        }

        for (var k = size - 1; k >= 0; k--)
        {
            var row = cells.AsSpan(Offset(k) + k, Math.Min(2 * reach + 1, size - k));
            for (var j = 1; j < row.Length; j++)
                vector[k] -= row[j] * vector[k + j];
            vector[k] /= row[0];
        }
    }

    private int Offset(int row) => row * 3 * reach + reach;
}
