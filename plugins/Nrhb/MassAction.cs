using System.Runtime.CompilerServices;

namespace PolySorb.Nrhb;

/// <summary>
/// Solves x_k (vacancy + sum_l K_kl n_l x_l) = 1. With vacancy 1 the x are the free fractions of bonding sites, and with
/// vacancy 0 they are the quasi-chemical factors of contacts.
/// </summary>
[SkipLocalsInit]
internal static class MassAction
{
    /// <summary>
    /// The x are a stationary point of the Helmholtz energy, so its first derivatives are exact with x held fixed.
    /// For second derivatives, one more Newton step in dual numbers gives x its own first derivatives.
    /// </summary>
    public static void Solve<T>(double vacancy, ReadOnlySpan<T> strengths, ReadOnlySpan<T> amounts, Span<T> solution)
        where T : unmanaged, IScalar<T>
    {
        var size = amounts.Length;
        Span<double> pull = stackalloc double[size * size],
            jacobian = stackalloc double[size * size],
            x = stackalloc double[size];
        for (var k = 0; k < size; k++)
        {
            for (var l = 0; l < size; l++)
                pull[k * size + l] = strengths[k * size + l].Value * amounts[l].Value;
        }

        Converge(vacancy, pull, jacobian, x);
        for (var k = 0; k < size; k++)
        {
            solution[k] = x[k];
            if (T.Order < 2)
                continue;
            T sum = vacancy;
            for (var l = 0; l < size; l++)
                sum += strengths[k * size + l] * amounts[l] * x[l];
            solution[k] = 1 - x[k] * sum;
        }

        if (T.Order < 2)
            return;
        Substitute(jacobian, solution);
        for (var k = 0; k < size; k++)
            solution[k] = x[k] * (1 + solution[k]);
    }

    /// <summary>Newton's method in ln x, which unlike substitution stays quick for strong bonds. Leaves the Jacobian's factors.</summary>
    private static void Converge(double vacancy, ReadOnlySpan<double> pull, Span<double> jacobian, Span<double> x)
    {
        var size = x.Length;
        Span<Real> step = stackalloc Real[size];
        for (var k = 0; k < size; k++)
        {
            // Exact where all sites are alike.
            var total = 0.0;
            for (var l = 0; l < size; l++)
                total += pull[k * size + l];
            x[k] = 2 / (vacancy + Math.Sqrt(vacancy * vacancy + 4 * total));
        }

        for (var iteration = 0; iteration < 200; iteration++)
        {
            for (var k = 0; k < size; k++)
            {
                var sum = vacancy;
                for (var l = 0; l < size; l++)
                    sum += jacobian[k * size + l] = pull[k * size + l] * x[l];
                for (var l = 0; l < size; l++)
                    jacobian[k * size + l] *= x[k];
                jacobian[k * size + k] += x[k] * sum;
                step[k] = 1 - x[k] * sum;
            }

            Factor(jacobian, size);
            Substitute(jacobian, step);
            var largest = 0.0;
            for (var k = 0; k < size; k++)
            {
                largest = Math.Max(largest, Math.Abs(step[k].Value));
                x[k] *= Math.Clamp(1 + step[k].Value, 0.2, 5);
            }

            if (!(largest > 2e-8))
                return;
        }

        x.Fill(double.NaN);
    }

    /// <summary>L U without pivoting, which is safe because the diagonal dominates. Keeps the pivots' reciprocals.</summary>
    private static void Factor(Span<double> matrix, int size)
    {
        for (var k = 0; k < size; k++)
        {
            matrix[k * size + k] = 1 / matrix[k * size + k];
            for (var i = k + 1; i < size; i++)
            {
                var factor = matrix[i * size + k] *= matrix[k * size + k];
                for (var j = k + 1; j < size; j++)
                    matrix[i * size + j] -= factor * matrix[k * size + j];
            }
        }
    }

    private static void Substitute<T>(ReadOnlySpan<double> factors, Span<T> vector)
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
            for (var k = i + 1; k < size; k++)
                vector[i] -= factors[i * size + k] * vector[k];
            vector[i] *= factors[i * size + i];
        }
    }
}
