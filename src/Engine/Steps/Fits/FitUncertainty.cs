using PolySorb.Engine.Fitting;
using PolySorb.Engine.Models;
using PolySorb.Engine.Numerics;
using PolySorb.Engine.Parameters;
using PolySorb.Engine.Studies;
using static PolySorb.SettingKind;

namespace PolySorb.Engine.Steps;

/// <summary>A fit's own uncertainty together with what it inherits from the model's earlier fits.</summary>
internal sealed class FitUncertainty
{
    private const int MostResamples = 100_000;

    private static readonly Setting Method = new("uncertainty", Text, "how intervals and bands are found; 'linear' if left out")
    {
        Choices = ["linear", "bootstrap"],
    };
    private static readonly Setting Resamples = new("resamples", Count, "how many resamples the bootstrap draws; 1000 if left out");
    private static readonly Setting Seed = new("seed", Count, "the seed of the bootstrap's random numbers; 1 if left out");

    private readonly FitSolution fit;
    private readonly List<(Model Basis, double[] X)> nudged,
        resampled;
    private readonly List<ISpread> origins;
    private readonly List<Address> undetermined;
    private Ensemble? ensemble;

    public FitUncertainty(StepScope step, FitSolution fit)
    {
        this.fit = fit;
        var earlier = step.State.Uncertainty;
        var best = fit.Optimum.X;
        var basis = fit.Problem.Model;
        FitProblem For(Model member) => fit.Problem.With(member, fit.Problem.Points);
        List<(Model, double[])> Refitted(IReadOnlyList<Model> members, Func<FitProblem, Trial> refit) =>
            [.. Cores.Select(members.Count, k => (members[k], refit(For(members[k])).X), step.Cancellation)];
        nudged = Refitted(earlier.Nudged, problem => problem.Refit(best));
        resampled = Refitted(earlier.Resampled, problem => problem.RefitRoughly(best));
        origins = [.. earlier.Origins];
        undetermined = [.. earlier.Undetermined.Except(fit.Variables.Select(variable => variable.Address)), .. fit.Undetermined];
        if (!fit.Covariance.HasErrors)
            return;

        // Residuals far below the stated uncertainties are nothing to draw from.
        if (step.Settings[Method]?.Text() != "bootstrap" || !(fit.Covariance.Scatter >= 0.1 * fit.Covariance.ResidualDeviation))
        {
            nudged.AddRange(fit.Nudges().Select(x => (basis, x)));
            origins.AddRange(fit.Covariance.Directions.Select(_ => fit.Covariance));
            return;
        }

        var bootstrap = new Bootstrap(fit);
        var seed = step.Settings[Seed]?.Count() ?? 1;
        var inherited = resampled;
        resampled =
        [
            .. Cores.Select(
                step.Settings[Resamples]?.Count() ?? 1000,
                index =>
                {
                    var (model, x) = inherited.Count > 0 ? inherited[index % inherited.Count] : (basis, best);
                    return (model, x.Zip(bootstrap.Draw(seed + StepOffset(step), index), (value, shift) => value + shift).ToArray());
                },
                step.Cancellation,
                step.ReportProgress
            ),
        ];
    }

    public static IReadOnlyList<Setting> Settings { get; } = [Method, Resamples, Seed];

    public Ensemble Ensemble =>
        ensemble ??= new(nudged.ConvertAll(Member), resampled.ConvertAll(Member), origins) { Undetermined = undetermined };

    public static void Check(SettingValue settings, Model model)
    {
        var isBootstrap = settings[Method]?.Text() == "bootstrap";
        if ((settings[Resamples] ?? settings[Seed]) is { } misplaced && !isBootstrap)
            throw misplaced.Error("this key can only be used with \"uncertainty\": \"bootstrap\"");
        if (settings[Resamples] is { } count && count.Count() is < 100 or > MostResamples)
            throw count.Error($"a bootstrap takes 100 to {MostResamples} resamples");
        if (isBootstrap && model.Estimates is not null)
            throw settings[Method]!.Error(
                $"the model '{model.Name}' starts from estimates, and a bootstrap would ignore their uncertainty; use 'linear'"
            );
        if (isBootstrap && settings[GroupedFit.Each] is { } each)
            throw each.Error("the bootstrap cannot be used with 'each'; remove one of the two");
    }

    public Interval? Interval95(int j)
    {
        if (!fit.Covariance.IsDetermined(j) || !fit.Covariance.HasErrors)
            return null;
        var (from, to) = Ensemble.Interval95(
            fit.Optimum.X[j],
            nudged.ConvertAll(member => member.X[j]),
            resampled.ConvertAll(member => member.X[j])
        );
        return new Interval(fit.Variables[j].Unscaled(from), fit.Variables[j].Unscaled(to));
    }

    /// <summary>Two fits with one seed must not draw alike.</summary>
    private static int StepOffset(StepScope step) => 7919 * step.Study.StepIds.IndexOf(step.Step.Id);

    private Model Member((Model Basis, double[] X) member) => fit.Problem.With(member.Basis, []).ModelAt(member.X);
}
