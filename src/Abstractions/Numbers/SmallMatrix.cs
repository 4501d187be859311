namespace PolySorb;

/// <summary>Linear systems of a few unknowns on the caller's own memory, for inner loops that must not allocate.</summary>
public static class SmallMatrix
{
    /// <summary>
    /// Overwrites a symmetric row-major matrix with its L D L' factors, reading its lower triangle only.
    /// Returns false where it is not positive definite, which for a matrix of second derivatives means an unstable state.
    /// </summary>
    public static bool TryFactor(Span<double> matrix, int size)
    {
        for (var j = 0; j < size; j++)
        {
            for (var i = j; i < size; i++)
            {
                var sum = matrix[i * size + j];
                for (var k = 0; k < j; k++)
                    sum -= matrix[i * size + k] * matrix[j * size + k] * matrix[k * size + k];
                matrix[i * size + j] = i == j ? sum : sum / matrix[j * size + j];
            }

            if (!(matrix[j * size + j] > 0))
                return false;
        }

        return true;
    }

    /// <summary>Overwrites a right-hand side with the solution, given the factors from <see cref="TryFactor"/>.</summary>
    public static void Solve<T>(ReadOnlySpan<double> factors, Span<T> vector)
        where T : unmanaged, IScalar<T>
    {
        var size = vector.Length;
        for (var i = 1; i < size; i++)
        {
            for (var k = 0; k < i; k++)
                vector[i] -= factors[i * size + k] * vector[k];
        }

        for (var i = size - 1; i >= 0; i--)
        {
            vector[i] /= factors[i * size + i];
            for (var k = i + 1; k < size; k++)
                vector[i] -= factors[k * size + i] * vector[k];
        }
    }

    /// <inheritdoc cref="Solve{T}"/>
    public static void Solve(ReadOnlySpan<double> factors, Span<double> vector) =>
        Solve(factors, System.Runtime.InteropServices.MemoryMarshal.Cast<double, Real>(vector));
}
