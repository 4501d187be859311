using MathNet.Numerics.LinearAlgebra;
using static PolySorb.PhysicalConstants;

namespace PolySorb.Engine.Thermodynamics;

/// <summary>
/// Follows the bubble line from a pure liquid that boils to the wanted composition. The line ends where the phases
/// become alike, so the trivial solution beyond that critical point is never reached.
/// </summary>
internal sealed class BubbleSolver(Fluid fluid, double temperature)
{
    private const double FirstShare = 1e-9,
        ShortestStride = 1e-5,
        SmallestPhaseDifference = 2e-3;

    private readonly IEquationOfState eos = fluid.EquationAt(temperature);
    private readonly double[] molarMasses = fluid.MolarMasses;

    public BubblePoint Solve(double[] liquidFractions, IEnumerable<Saturation?> pureSaturations)
    {
        var starts = pureSaturations.Index().Where(pure => pure.Item is not null).OrderBy(pure => pure.Item!.Value.Pressure).ToList();
        if (starts.Count == 0)
            throw new NoSolutionException("there is no bubble point: every component is above its critical temperature");
        return starts.Select(start => Follow(start.Index, start.Item!.Value, liquidFractions)).FirstOrDefault(point => point is not null)
            ?? throw new NoSolutionException(
                "there is no bubble point: this composition lies beyond the mixture's critical point, or splits into two liquids"
            );
    }

    /// <summary>The unknowns are ln(c_vapour / c_liquid) of each component, and then ln of the liquid's moles per volume.</summary>
    private BubblePoint? Follow(int solvent, Saturation pure, double[] target)
    {
        double[] Composition(double share) => [.. target.Select((fraction, i) => share * fraction + (i == solvent ? 1 - share : 0))];
        double[] Slopes(double density)
        {
            var gradient = new double[target.Length];
            Derivatives.Gradient(eos, temperature, [.. target.Select((_, i) => i == solvent ? density : 0)], gradient);
            return gradient;
        }

        var ratios = Slopes(pure.LiquidDensity)
            .Zip(Slopes(pure.VaporDensity))
            .Select((slopes, i) => molarMasses[i] * (slopes.First - slopes.Second));
        double[] unknowns = [.. ratios, Math.Log(pure.LiquidDensity / molarMasses[solvent])];
        var trend = new double[unknowns.Length];
        for (double share = 0, stride = FirstShare; share < 1;)
        {
            var next = Math.Min(1, share + stride);
            var found = Converge(Composition(next), [.. unknowns.Zip(trend, (value, slope) => value + slope * (next - share))]);
            if (found is not null && Difference(found) > Difference(unknowns) / 2)
            {
                trend = [.. found.Zip(unknowns, (after, before) => share == 0 ? 0 : (after - before) / (next - share))];
                stride = Math.Min(share < 0.01 ? 8 * stride : 2 * stride, 0.2);
                unknowns = found;
                share = next;
                continue;
            }
            stride /= 3;
            if (stride < ShortestStride * Math.Max(share, FirstShare))
                return null;
        }

        var (liquid, vapor) = Phases(target, unknowns);
        var vaporMoles = vapor.Select((c, i) => c / molarMasses[i]).ToArray();
        var (pressureOverRT, _, _) = Evaluate(vapor);
        return new BubblePoint(
            pressureOverRT * R * temperature,
            [.. vaporMoles.Select(moles => moles / vaporMoles.Sum())],
            liquid.Sum(),
            vapor.Sum()
        );
    }

    private static double Difference(double[] unknowns) => unknowns[..^1].Max(Math.Abs);

    private double[]? Converge(double[] fractions, double[] unknowns)
    {
        bool IsStable(double[] c) => Fluid.IsStable(eos, temperature, molarMasses, c, new double[c.Length]);
        for (var iteration = 0; iteration < 12; iteration++)
        {
            var (liquid, vapor) = Phases(fractions, unknowns);
            var liquidPacking = eos.Packing(temperature, liquid);
            var vaporPacking = eos.Packing(temperature, vapor);
            if (!(liquidPacking < 1 && vaporPacking < liquidPacking) || Difference(unknowns) < SmallestPhaseDifference)
                return null;

            var step = NewtonStep(unknowns, liquid, vapor);
            unknowns = [.. unknowns.Zip(step, (value, change) => value + change)];
            if (step.AbsoluteMaximum() < 1e-8)
                return IsStable(liquid) && IsStable(vapor) ? unknowns : null;
        }

        return null;
    }

    /// <summary>Towards equal fugacities and equal pressures.</summary>
    private Vector<double> NewtonStep(double[] unknowns, double[] liquid, double[] vapor)
    {
        var count = liquid.Length;
        var inLiquid = Evaluate(liquid);
        var inVapor = Evaluate(vapor);
        var jacobian = Matrix<double>.Build.Dense(count + 1, count + 1);
        var residuals = Vector<double>.Build.Dense(count + 1);
        residuals[count] = inVapor.PressureOverRT - inLiquid.PressureOverRT;
        for (var i = 0; i < count; i++)
        {
            residuals[i] = unknowns[i] + molarMasses[i] * (inVapor.Gradient[i] - inLiquid.Gradient[i]);
            jacobian[i, i] = 1;
            jacobian[count, i] += vapor[i] / molarMasses[i];
            jacobian[count, count] += (vapor[i] - liquid[i]) / molarMasses[i];
            for (var j = 0; j < count; j++)
            {
                var ofVapor = inVapor.Hessian[i * count + j] * vapor[j];
                var ofLiquid = inLiquid.Hessian[i * count + j] * liquid[j];
                jacobian[i, j] += molarMasses[i] * ofVapor;
                jacobian[i, count] += molarMasses[i] * (ofVapor - ofLiquid);
                jacobian[count, j] += vapor[i] * ofVapor;
                jacobian[count, count] += vapor[i] * ofVapor - liquid[i] * ofLiquid;
            }
        }

        return -jacobian.LU().Solve(residuals);
    }

    private (double[] Liquid, double[] Vapor) Phases(double[] fractions, double[] unknowns)
    {
        double[] liquid = [.. fractions.Select((fraction, i) => fraction * molarMasses[i] * Math.Exp(unknowns[^1]))];
        return (liquid, [.. liquid.Select((c, i) => c * Math.Exp(unknowns[i]))]);
    }

    private (double PressureOverRT, double[] Gradient, double[] Hessian) Evaluate(double[] c)
    {
        var gradient = new double[c.Length];
        var hessian = new double[c.Length * c.Length];
        var a = Derivatives.Hessian(eos, temperature, c, gradient, hessian);
        return (c.Select((value, i) => value * (1 / molarMasses[i] + gradient[i])).Sum() - a, gradient, hessian);
    }
}
