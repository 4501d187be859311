namespace PolySorb.Engine.Fitting;

/// <summary>Ranks a study's fits by AICc. Only fits to the very same rows, with the same weights, can be compared.</summary>
internal sealed class ModelRanking
{
    private readonly List<(HashSet<(string, int, object, string?, double)> Rows, double Aicc, StepResult Result)> fits = [];

    public void Enter(FitSolution fit, StepResult result)
    {
        // The scatter counts as one more parameter.
        var n = (double)fit.SolvedRows;
        var k = fit.Variables.Count + 1;
        if (n <= k + 1 || fit.Optimum.Cost == 0)
            return;
        var aicc = n * Math.Log(fit.Optimum.Cost / n) + 2 * k + 2 * k * (k + 1) / (n - k - 1);
        result.Scalars.Add(new Scalar("aicc", "", aicc));
        var solved = fit.Problem.Counted.Where((_, i) => !double.IsNaN(fit.Optimum.Residuals[i]));
        fits.Add(([.. solved.Select(point => (point.Data!.Name, point.Row, (object)point.Kind, point.Gas, point.Weight))], aicc, result));
    }

    public void AddRanks()
    {
        foreach (var (rows, aicc, result) in fits)
        {
            var rivals = fits.FindAll(other => other.Rows.SetEquals(rows));
            if (rivals.Count < 2)
                continue;
            result.Scalars.Add(new Scalar("deltaAicc", "", aicc - rivals.Min(other => other.Aicc)));
            result.Scalars.Add(new Scalar("rank", "", 1 + rivals.Count(other => other.Aicc < aicc - 1e-6)));
        }
    }
}
