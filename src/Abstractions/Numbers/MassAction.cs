using System.Runtime.CompilerServices;

namespace PolySorb;

/// <summary>
/// The law of mass action between bonding sites: X_k (1 + sum_l K_kl n_l X_l) = 1, where X_k is the free fraction of kind k.
/// </summary>
/// <remarks>
/// The amounts n are in mol/cm3. The strengths K are in cm3/mol: a symmetric matrix, row after row, with zero where two
/// kinds do not bond. Nothing is allocated. Where the iteration fails, the results are NaN.
/// </remarks>
[SkipLocalsInit]
public static class MassAction
{
    /// <summary>The bonds' share of a(T, c), in mol/cm3: Wertheim's sum of n (ln X - X/2 + 1/2), with all its derivatives.</summary>
    public static T Helmholtz<T>(ReadOnlySpan<T> strengths, ReadOnlySpan<T> amounts)
        where T : unmanaged, IScalar<T>
    {
        var size = amounts.Length;
        Span<T> free = stackalloc T[size];
        SolveStationary(vacancy: 1, strengths, amounts, free);

        // Michelsen and Hendriks's form, which has the same value and is stationary in X.
        T energy = 0;
        for (var k = 0; k < size; k++)
        {
            T bonded = 0;
            for (var l = 0; l < size; l++)
                bonded += strengths[k * size + l] * amounts[l] * free[l];
            energy += amounts[k] * (ScalarMath.Log(free[k]) - free[k] + 1 - free[k] * bonded / 2);
        }

        return energy;
    }

    /// <summary>Fills the free fractions, with all their derivatives. They may go into any expression.</summary>
    public static void Solve<T>(ReadOnlySpan<T> strengths, ReadOnlySpan<T> amounts, Span<T> freeFractions)
        where T : unmanaged, IScalar<T> => SolveToOrder(T.Order, vacancy: 1, strengths, amounts, freeFractions);

    /// <summary>
    /// Solves x_k (vacancy + sum_l K_kl n_l x_l) = 1; with vacancy 0 the x are the quasi-chemical factors of contacts. It is
    /// quicker than <see cref="Solve"/>, but the x lack their highest derivatives. Use them only in an energy that is stationary in x.
    /// </summary>
    public static void SolveStationary<T>(double vacancy, ReadOnlySpan<T> strengths, ReadOnlySpan<T> amounts, Span<T> solution)
        where T : unmanaged, IScalar<T> => SolveToOrder(T.Order - 1, vacancy, strengths, amounts, solution);

    /// <summary>At the solution, each Newton step in dual numbers makes one more order of derivatives exact.</summary>
    private static void SolveToOrder<T>(int order, double vacancy, ReadOnlySpan<T> strengths, ReadOnlySpan<T> amounts, Span<T> solution)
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
        if (order < 1)
        {
            for (var k = 0; k < size; k++)
                solution[k] = x[k];
            return;
        }

        for (var k = 0; k < size; k++)
        {
            T sum = vacancy;
            for (var l = 0; l < size; l++)
                sum += strengths[k * size + l] * amounts[l] * x[l];
            solution[k] = 1 - x[k] * sum;
        }

        Substitute(jacobian, solution);
        for (var k = 0; k < size; k++)
            solution[k] = x[k] * (1 + solution[k]);
        if (order > 1)
            AddSecondOrder(vacancy, strengths, amounts, jacobian, solution);
    }

    private static void AddSecondOrder<T>(
        double vacancy,
        ReadOnlySpan<T> strengths,
        ReadOnlySpan<T> amounts,
        Span<double> factors,
        Span<T> x
    )
        where T : unmanaged, IScalar<T>
    {
        var size = amounts.Length;
        Span<T> step = stackalloc T[size];
        for (var k = 0; k < size; k++)
        {
            T sum = vacancy;
            for (var l = 0; l < size; l++)
                sum += strengths[k * size + l] * amounts[l] * x[l];
            step[k] = 1 - x[k] * sum;
        }

        Substitute(factors, step);
        for (var k = 0; k < size; k++)
            x[k] += x[k].Value * step[k];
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
                {
                    var pulled = pull[k * size + l] * x[l];
                    sum += pulled;
                    jacobian[k * size + l] = pulled * x[k];
                }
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
