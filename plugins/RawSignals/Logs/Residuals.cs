namespace PolySorb.RawSignals;

internal static class Residuals
{
    /// <summary>Durbin and Watson's statistic: near 2 for noise, and near 0 where residuals follow their neighbours.</summary>
    public static double DurbinWatson(this ILeastSquaresFit fit) =>
        fit.Residuals.Skip(1).Zip(fit.Residuals, (later, earlier) => Math.Pow(later - earlier, 2)).Sum() / fit.SumOfSquares;
}
