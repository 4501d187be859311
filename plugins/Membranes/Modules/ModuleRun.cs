using static System.FormattableString;

namespace PolySorb.Membranes;

/// <summary>Solves the rows of a module's step, and says what to know about them.</summary>
/// <param name="step">The step.</param>
/// <param name="plan">What it says.</param>
/// <param name="sizes">How many neighbouring rows differ in size alone.</param>
internal sealed class ModuleRun(StepContext step, ModulePlan plan, int sizes)
{
    private static readonly double[] StageCutsOfCurve = [0.01, 0.05, 0.1, 0.2, 0.3, 0.4, 0.5, 0.6, 0.7, 0.8, 0.9];

    private readonly bool isPure = ModuleFilm.WantsPureGases(step.Settings);

    public StepResult Run()
    {
        var table = new ResultTable(step, plan.Cases.Count);
        var columns = new ModuleColumns(table, plan);
        var searched = plan.Film.Apart();
        var solved = new Separation?[plan.Cases.Count];
        Laminate FilmOf(ModuleCase at) => isPure ? ModuleFilm.OfPureGases(searched, at.Module, at.Temperature).Film : searched;
        void Compute(int row)
        {
            var at = plan.Cases[row];
            var separation = ModuleSolver.Solve(at.Module, FilmOf(at), at.Temperature, ModuleSolver.Exact);
            solved[row] = separation;
            columns.Set(row, separation);
            if (table.IsReviewed(row))
                table.Notify(row, Review(at, separation));
        }

        var result = table.Fill(Compute);
        var report = new ModuleReport(step, plan);
        if (solved is [{ } only])
        {
            report.AddStreams(result, only);
            report.AddScalars(result, only);
        }

        if (step.IsForBands || Array.Find(solved, each => each is not null) is not { } first)
            return result;

        if (solved.Length == 1 && first.Places.Length > 1)
            report.AddProfiles(result, first);
        if (plan.Feed.Flows.Count > 1 && solved.Length == 1)
            report.AddCurves(result, [Curve(plan.Cases[0], FilmOf(plan.Cases[0]), first)], first);
        else if (plan.Feed.Flows.Count > 1)
            report.AddCurves(result, [.. solved.Chunk(sizes > 1 ? sizes : solved.Length)], first);
        var loss = plan.Fibers is null ? ", and no pressure is lost along it" : "";
        result.Notices.Add(
            Notice.Note(NoticeCodes.Method, $"The module is taken to be isothermal, with no concentration polarisation{loss}.")
        );
        return result;
    }

    private Separation?[] Curve(ModuleCase at, Laminate film, Separation own)
    {
        Separation? Solve(int k)
        {
            var module = at.Module with { Target = new Target(TargetKind.Flow, (1 - StageCutsOfCurve[k]) * plan.Feed.Total) };
            return NoSolution.OrNull(() => ModuleSolver.Solve(module, film, at.Temperature, ModuleSolver.Rough));
        }

        return
        [
            .. step.Map(StageCutsOfCurve.Length, Solve).Append(own).OfType<Separation>().OrderByDescending(each => each.Retentate.Sum()),
        ];
    }

    private IEnumerable<Notice> Review(ModuleCase at, Separation separation)
    {
        var places = separation.Places;
        var states = isPure
            ? ModuleFilm.OfPureGases(plan.Film, at.Module, at.Temperature).States
            : [.. new[] { places[0], places[places.Length / 2], places[^1] }.Select(place => place.Sides(at.Temperature))];
        foreach (var sides in plan.Film.IsConstant ? [] : states)
        {
            foreach (var notice in plan.Film.Review(plan.Film.Solve(at.Temperature, sides.Upstream, _ => sides.Downstream)))
                yield return notice;
        }

        if (separation.Error > 2e-3)
        {
            var text = Invariant(
                $"The profiles are too steep to be resolved fully, so the numbers may be off by {100 * separation.Error:G2} %."
            );
            yield return Notice.Warning(NoticeCodes.Inexact, text).About("module", separation.Error);
        }

        var drives = places.Select(place => place.FeedPressure / place.PermeatePressure).ToList();
        if (plan.Fibers is { Viscosity: null } && drives.Max() > 1.02 * drives.Min())
            yield return Notice.Warning(
                NoticeCodes.Assumed,
                "Over 2 % of the pressure is lost in the bores, and the viscosity of air was assumed. Give the fibres' \"viscosity\"."
            );
        var coefficient = plan.Film.IsConstant ? LowestFugacityCoefficient(at, places[0]) : 1;
        if (coefficient < 0.9)
        {
            var text = Invariant(
                $"Constant permeances act on partial pressures, but a gas in this feed has a fugacity coefficient of {coefficient:F2}. "
            );
            yield return Notice
                .Warning(NoticeCodes.GasPhase, text + "Unless the permeances were measured with such a feed, use a model instead.")
                .About("module", -coefficient);
        }
    }

    /// <summary>Below 5 bar it is not looked up, and neither is it for gases with no reference equation.</summary>
    private double LowestFugacityCoefficient(ModuleCase at, Place inlet)
    {
        if (inlet.FeedPressure < 0.5 || !plan.Gases.All(step.Substances.Gases.Contains))
            return 1;
        var fluid = step.Model.Apart().MeasuredFluid(new GasMixture(plan.Gases, inlet.Feed));
        var temperature = double.IsNaN(at.Temperature) ? 298.15 : at.Temperature;
        return NoSolution.OrNaN(() =>
            fluid.At(temperature, inlet.FeedPressure).FugacityCoefficients.Where((_, i) => inlet.Feed[i] > 0.01).Min()
        );
    }
}
