using System.Runtime.Intrinsics;
using static PolySorb.PhysicalConstants;
using static PolySorb.ScalarMath;

namespace PolySorb.SimhaSomcynsky;

/// <summary>Equations 2 and 3 of Simha and Utracki, J. Polym. Sci. B 48 (2010) 322, for long chains with 3c/s = 1.</summary>
internal sealed class HoleTheory(double pStar, double tStar, double vStar) : IPolymerVolume
{
    public IReadOnlyList<Scalar> Properties =>
        [
            new("segmentMass", "g/mol", R * tStar / (3 * pStar * vStar)),
            new("segmentVolume", "cm3/mol", R * tStar / (3 * pStar)),
            new("segmentEnergy", "J/mol", R * tStar / 3),
        ];

    public T SpecificVolume<T>(T temperature, T pressure)
        where T : unmanaged, IScalar<T>
    {
        var (lnHoles, cellVolume) = Solve(temperature / tStar, pressure / pStar);
        return vStar * cellVolume / (1 - Exp(lnHoles));
    }

    public double? HoleFraction(double temperature, double pressure) =>
        Math.Exp(Solve<Real>(temperature / tStar, pressure / pStar).LnHoles.Value);

    /// <summary>The equation of state and the condition of least free energy, in reduced units; the cell volume is y V.</summary>
    private static (T State, T Minimum) Residuals<T>(T lnHoles, T cellVolume, T temperature, T pressure)
        where T : unmanaged, IScalar<T>
    {
        var y = 1 - Exp(lnHoles);
        var qSquared = 1 / Square(cellVolume);
        var eta = Math.Pow(2, -1.0 / 6) * y * Pow(cellVolume, -1.0 / 3);
        return (
            pressure * cellVolume / (y * temperature) - 1 / (1 - eta) - 2 * y * qSquared * (1.011 * qSquared - 1.2045) / temperature,
            (eta - 1.0 / 3) / (1 - eta) - y * qSquared * (3.033 * qSquared - 2.409) / (6 * temperature) - 1 - lnHoles / y
        );
    }

    private static (T LnHoles, T CellVolume) Solve<T>(T temperature, T pressure)
        where T : unmanaged, IScalar<T>
    {
        var (lnHoles, cellVolume) = (Math.Log(0.05), 0.93);
        for (var iteration = 0; iteration < 400; iteration++)
        {
            var (state, minimum) = Residuals<Dual4>(
                new(lnHoles, Vector256.Create(1.0, 0, 0, 0)),
                new(cellVolume, Vector256.Create(0, 1.0, 0, 0)),
                temperature.Value,
                pressure.Value
            );
            var (holeStep, volumeStep) = NewtonStep<Real>(state.Gradient, minimum.Gradient, (state.Value, minimum.Value));
            var length = Math.Max(Math.Abs(holeStep.Value) / 0.4, Math.Abs(volumeStep.Value) / 0.02);
            lnHoles += holeStep.Value / Math.Max(1, length);
            cellVolume += volumeStep.Value / Math.Max(1, length);
            if (!(lnHoles < 0 && cellVolume > 0))
                break;
            if (length > 1e-11)
                continue;

            // Each further step in dual numbers makes one more order of derivatives exact.
            (T LnHoles, T CellVolume) solution = (lnHoles, cellVolume);
            for (var order = 0; order < T.Order; order++)
            {
                var step = NewtonStep(
                    state.Gradient,
                    minimum.Gradient,
                    Residuals(solution.LnHoles, solution.CellVolume, temperature, pressure)
                );
                solution = (solution.LnHoles + step.First, solution.CellVolume + step.Second);
            }

            return solution;
        }

        throw new NoSolutionException("the Simha-Somcynsky equations have no liquid state here");
    }

    private static (T First, T Second) NewtonStep<T>(Vector256<double> upper, Vector256<double> lower, (T Upper, T Lower) residuals)
        where T : unmanaged, IScalar<T>
    {
        var determinant = upper[0] * lower[1] - upper[1] * lower[0];
        return (
            (upper[1] * residuals.Lower - lower[1] * residuals.Upper) / determinant,
            (lower[0] * residuals.Upper - upper[0] * residuals.Lower) / determinant
        );
    }
}
