using MathNet.Numerics.LinearAlgebra;

namespace PolySorb.Engine.Numerics;

/// <summary>s^2 (J'J)^-1 at an optimum, with s^2 = sum of squares / (rows - variables).</summary>
internal sealed class Covariance : ISpread
{
    /// <summary>The differences that make the Jacobian are good to about this.</summary>
    private const double SmallestSingularValue = 1e-7;

    private readonly double[,] unitCovariance;
    private readonly bool[] isDetermined;

    /// <param name="jacobian">For each variable, the slopes of the residuals.</param>
    /// <param name="optimum">The residuals.</param>
    /// <param name="statedDeviation">The s that stated uncertainties imply; s is never taken to be less.</param>
    /// <param name="rank">How many combinations of the variables the rows can fix at most.</param>
    public Covariance(double[][] jacobian, Trial optimum, double statedDeviation = 0, int rank = int.MaxValue)
    {
        var size = jacobian.Length;
        DegreesOfFreedom = optimum.Residuals.Length - optimum.Unsolved - size;
        Scatter = DegreesOfFreedom > 0 ? Math.Sqrt(optimum.Cost / DegreesOfFreedom) : double.NaN;
        IsStated = statedDeviation > 0 && !(Scatter > statedDeviation);
        ResidualDeviation = IsStated ? statedDeviation : Scatter;

        // Columns are scaled to length one, so that a small eigenvalue means a combination that the data cannot see.
        double[] lengths = [.. jacobian.Select(column => Math.Sqrt(column.Sum(slope => slope * slope)))];
        isDetermined = [.. lengths.Select(length => length > 1e-9)];
        var normal = Matrix<double>
            .Build.Dense(size, size, (j, k) =>
                isDetermined[j] && isDetermined[k] ? jacobian[j].Zip(jacobian[k], (a, b) => a * b).Sum() / (lengths[j] * lengths[k]) : 0
            )
            .Evd(Symmetricity.Symmetric);

        var directions = new List<double[]>();
        for (var mode = 0; mode < size; mode++)
        {
            var singularValue = Math.Sqrt(Math.Max(normal.EigenValues[mode].Real, 0));
            var vector = normal.EigenVectors.Column(mode);
            if (singularValue > SmallestSingularValue && size - mode <= rank)
                directions.Add([.. vector.Select((share, j) => lengths[j] > 1e-9 ? share / (singularValue * lengths[j]) : 0)]);
            else
                for (var j = 0; j < size; j++)
                    isDetermined[j] &= Math.Abs(vector[j]) < 1e-3;
        }

        Directions = directions;
        unitCovariance = new double[size, size];
        for (var j = 0; j < size; j++)
        {
            for (var k = 0; k < size; k++)
                unitCovariance[j, k] =
                    isDetermined[j] && isDetermined[k] ? directions.Sum(direction => direction[j] * direction[k]) : double.NaN;
        }
    }

    public int DegreesOfFreedom { get; }

    /// <summary>What the residuals themselves give for s.</summary>
    public double Scatter { get; }

    /// <summary>Whether s is that of the stated uncertainties, because the scatter is less.</summary>
    public bool IsStated { get; }

    /// <summary>s.</summary>
    public double ResidualDeviation { get; }

    public bool HasErrors => !double.IsNaN(ResidualDeviation);

    /// <summary>How well s is known. A stated one is exact.</summary>
    public int DegreesOfDeviation => IsStated ? KnownSpread.Degrees : DegreesOfFreedom;

    /// <summary>Independent shifts of the variables, each one standard deviation long where s = 1.</summary>
    public IReadOnlyList<double[]> Directions { get; }

    public double Factor95 => HasErrors ? Student.Factor95(DegreesOfDeviation) : double.NaN;

    public bool IsDetermined(int variable) => isDetermined[variable];

    /// <summary>The standard error where s = 1.</summary>
    public double UnitError(int variable) => Math.Sqrt(unitCovariance[variable, variable]);

    public double StdError(int variable) => ResidualDeviation * UnitError(variable);

    public double Correlation(int first, int second) =>
        unitCovariance[first, second] / Math.Sqrt(unitCovariance[first, first] * unitCovariance[second, second]);
}
