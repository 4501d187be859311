namespace PolySorb.Engine.Numerics;

/// <summary>The engine's fitter, for a C# program that has no container to import it from.</summary>
public sealed class LeastSquaresFitter : ILeastSquaresFitter
{
    /// <inheritdoc/>
    public ILeastSquaresFit Minimize(Func<double[], double[]> residuals, IReadOnlyList<Variable> variables) =>
        new Fit(residuals, variables, searches: true);

    /// <inheritdoc/>
    public ILeastSquaresFit Evaluate(Func<double[], double[]> residuals, IReadOnlyList<Variable> variables) =>
        new Fit(residuals, variables, searches: false);

    /// <summary>The search sees each variable over its scale.</summary>
    private sealed class Fit : ILeastSquaresFit
    {
        private readonly double[] scales;
        private readonly LeastSquares search;
        private readonly Trial end;

        public Fit(Func<double[], double[]> residuals, IReadOnlyList<Variable> variables, bool searches)
        {
            scales = [.. variables.Select(variable => variable.Scale ?? (variable.Start == 0 ? 1 : Math.Abs(variable.Start)))];
            var startsInside = variables.All(variable => variable.Start >= variable.Minimum && variable.Start <= variable.Maximum);
            if (variables.Count == 0 || !startsInside || !scales.All(scale => scale > 0 && double.IsFinite(scale)))
                throw new ArgumentException(
                    "A fit needs variables that start within their bounds and have a scale above zero.",
                    nameof(variables)
                );

            double[] Scaled(Func<Variable, double> read) => [.. variables.Select((variable, j) => read(variable) / scales[j])];
            search = new LeastSquares(
                x => residuals(Unscaled(x)),
                Scaled(variable => variable.Minimum),
                Scaled(variable => variable.Maximum)
            );
            var start = Scaled(variable => variable.Start);
            end = searches ? search.Minimize(start) : search.Evaluate(start);
        }

        public IReadOnlyList<double> Values => field ??= Unscaled(end.X);

        public IReadOnlyList<double> Residuals => end.Residuals;

        public double SumOfSquares => end.Cost;

        public bool HasConverged => end.HasConverged;

        public int DegreesOfFreedom => end.Residuals.Length - end.Unsolved - scales.Length;

        private Covariance Covariance => field ??= new Covariance(search.Jacobian(end), end);

        public double StdError(int variable) => scales[variable] * Covariance.StdError(variable);

        public double Correlation(int first, int second) => Covariance.Correlation(first, second);

        public double StdErrorOf(IReadOnlyList<double> slopes)
        {
            ArgumentOutOfRangeException.ThrowIfNotEqual(slopes.Count, scales.Length);
            if (Enumerable.Range(0, scales.Length).Any(j => slopes[j] != 0 && !Covariance.IsDetermined(j)))
                return double.NaN;
            var variance = 0.0;
            foreach (var direction in Covariance.Directions)
                variance += Math.Pow(direction.Select((share, j) => share * scales[j] * slopes[j]).Sum(), 2);
            return Covariance.ResidualDeviation * Math.Sqrt(variance);
        }

        private double[] Unscaled(double[] x) => [.. x.Select((value, j) => value * scales[j])];
    }
}
