using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace PolySorb.Engine.Thermodynamics;

/// <summary>Every derivative of a(T, c) comes from here, by dual numbers.</summary>
[SkipLocalsInit]
internal static class Derivatives
{
    private const int Lanes = 4;

    private static ReadOnlySpan<double> Identity => [1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1];

    public static double Value(IEquationOfState eos, double temperature, ReadOnlySpan<double> c) =>
        eos.ResidualHelmholtz<Real>(temperature, System.Runtime.InteropServices.MemoryMarshal.Cast<double, Real>(c)).Value;

    /// <summary>A polymer's volume, with its slopes by temperature and by pressure in the first two lanes.</summary>
    public static Dual4 OfVolume(IPolymerVolume model, double temperature, double pressure) =>
        model.SpecificVolume(new Dual4(temperature, Vector256.Create(1.0, 0, 0, 0)), new Dual4(pressure, Vector256.Create(0, 1.0, 0, 0)));

    /// <summary>a and its first two derivatives in x, at the concentrations x * ray.</summary>
    public static SecondOrderDual AlongRay(IEquationOfState eos, double temperature, ReadOnlySpan<double> ray, double x)
    {
        Span<SecondOrderDual> c = stackalloc SecondOrderDual[ray.Length];
        for (var i = 0; i < ray.Length; i++)
            c[i] = new SecondOrderDual(x * ray[i], ray[i], 0);
        return eos.ResidualHelmholtz<SecondOrderDual>(temperature, c);
    }

    /// <summary>Returns a, and fills da/dc.</summary>
    public static double Gradient(IEquationOfState eos, double temperature, ReadOnlySpan<double> c, Span<double> gradient)
    {
        if (c.Length > Lanes)
            return GradientInPasses(eos, temperature, c, gradient);

        Unsafe.SkipInit(out InlineArray4<Dual4> seeded);
        for (var i = 0; i < c.Length; i++)
            seeded[i] = new Dual4(c[i], Vector256.Create(Identity[(Lanes * i)..]));
        var a = eos.ResidualHelmholtz<Dual4>(temperature, seeded[..c.Length]);
        for (var i = 0; i < gradient.Length; i++)
            gradient[i] = a.Gradient[i];
        return a.Value;
    }

    private static double GradientInPasses(IEquationOfState eos, double temperature, ReadOnlySpan<double> c, Span<double> gradient)
    {
        Span<Dual4> seeded = stackalloc Dual4[c.Length];
        Dual4 a = default;
        for (var first = 0; first < gradient.Length; first += Lanes)
        {
            var variables = Vector256<double>.Indices + Vector256.Create((double)first);
            for (var i = 0; i < c.Length; i++)
                seeded[i] = new Dual4(c[i], OneWhere(variables, i));
            a = eos.ResidualHelmholtz<Dual4>(temperature, seeded);
            for (var lane = 0; lane < Lanes && first + lane < gradient.Length; lane++)
                gradient[first + lane] = a.Gradient[lane];
        }

        return a.Value;
    }

    /// <summary>
    /// Returns a, and fills its first and second derivatives in as many leading concentrations as the gradient has room for.
    /// </summary>
    public static double Hessian(
        IEquationOfState eos,
        double temperature,
        ReadOnlySpan<double> c,
        Span<double> gradient,
        Span<double> hessian
    )
    {
        var size = gradient.Length;
        Span<HyperDual4> seeded = stackalloc HyperDual4[c.Length];
        HyperDual4 a = default;
        for (int row = 0, column = 0; row < size;)
        {
            // Each lane takes the next entry of the lower triangle.
            Vector256<double> rows = default,
                columns = default;
            for (var lane = 0; lane < Lanes; lane++)
            {
                var thisLane = OneWhere(Vector256<double>.Indices, lane);
                rows = rows + thisLane * row;
                columns = columns + thisLane * column;
                (row, column) = column == row ? (row + 1, 0) : (row, column + 1);
            }

            for (var i = 0; i < c.Length; i++)
                seeded[i] = new HyperDual4(c[i], OneWhere(rows, i), OneWhere(columns, i), default);
            a = eos.ResidualHelmholtz<HyperDual4>(temperature, seeded);
            for (var lane = 0; lane < Lanes && rows[lane] < size; lane++)
            {
                var (i, j) = ((int)rows[lane], (int)columns[lane]);
                gradient[i] = a.Left[lane];
                hessian[i * size + j] = hessian[j * size + i] = a.Mixed[lane];
            }
        }

        return a.Value;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector256<double> OneWhere(Vector256<double> variables, int variable) =>
        Vector256.Equals(variables, Vector256.Create((double)variable)) & Vector256<double>.One;
}
