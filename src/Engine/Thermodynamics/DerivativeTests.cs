using System.Runtime.Intrinsics;

namespace PolySorb.Engine.Thermodynamics;

/// <summary>
/// Compares an equation's automatic derivatives with differences of its own values. Each test returns a relative deviation.
/// </summary>
internal sealed class DerivativeTests(IEquationOfState eos, double temperature)
{
    public const double RelativeStep = 1e-4;

    public static double[] Scaled(double[] c, double factor) => [.. c.Select(value => value * factor)];

    public static double Mismatch(double[] found, IEnumerable<double> expected)
    {
        var pairs = found.Zip(expected).ToList();
        return pairs.Aggregate(0.0, (worst, pair) => Math.Max(worst, Math.Abs(pair.First - pair.Second)))
            / Math.Max(pairs.Max(pair => Math.Abs(pair.Second)), double.Epsilon);
    }

    /// <summary>The deviations of dv/dT and dv/dP, for a model of the volume alone.</summary>
    public static (double ByTemperature, double ByPressure) OfVolume(IPolymerVolume model, double temperature)
    {
        const double Pressure = 50,
            Step = 0.01;
        var slopes = Derivatives.OfVolume(model, temperature, Pressure).Gradient;
        double Volume(double warmer, double higher) => model.SpecificVolume<Real>(temperature + warmer, Pressure + higher).Value;
        return (
            slopes[0] * 2 * Step / (Volume(Step, 0) - Volume(-Step, 0)) - 1,
            slopes[1] * 2 * Step / (Volume(0, Step) - Volume(0, -Step)) - 1
        );
    }

    public double First(double[] c) => Mismatch(Gradient(c), c.Select((_, i) => Difference(c, i, Value)));

    public double Second(double[] c)
    {
        var hessian = new double[c.Length * c.Length];
        Derivatives.Hessian(eos, temperature, c, new double[c.Length], hessian);
        double Numerical(int i, int j) => Difference(c, i, moved => Gradient(moved)[j]);
        return Mismatch(hessian, hessian.Select((_, k) => Numerical(k / c.Length, k % c.Length)));
    }

    public double ByTemperature(double[] c)
    {
        var a = eos.ResidualHelmholtz(new Dual4(temperature, Vector256<double>.One), [.. c.Select(value => (Dual4)value)]);
        var numerical = Difference([temperature], 0, moved => Derivatives.Value(eos, moved[0], c));
        return (a.Gradient[0] - numerical) / Math.Max(Math.Abs(numerical) + Math.Abs(a.Value) / temperature, double.Epsilon);
    }

    /// <summary>Zero where the packing is proportional to the density.</summary>
    public double Packing(double[] c) => eos.Packing(temperature, Scaled(c, 0.5)) / eos.Packing(temperature, c) - 0.5;

    public double Value(double[] c) => Derivatives.Value(eos, temperature, c);

    public double[] Gradient(double[] c)
    {
        var gradient = new double[c.Length];
        Derivatives.Gradient(eos, temperature, c, gradient);
        return gradient;
    }

    private static double Difference(double[] at, int index, Func<double[], double> function)
    {
        double Moved(double by) => function([.. at.Select((value, i) => i == index ? value * (1 + by) : value)]);
        return (Moved(RelativeStep) - Moved(-RelativeStep)) / (2 * RelativeStep * at[index]);
    }
}
