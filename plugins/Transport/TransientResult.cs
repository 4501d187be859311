using static System.FormattableString;
using static PolySorb.PhysicalConstants;

namespace PolySorb.Transport;

/// <summary>The table, scalars and figure of a transient.</summary>
internal sealed class TransientResult(Film film, IMembrane membrane, TransientRun run, bool isBreakthrough, IRootFinder roots)
{
    private readonly StepResult result = new();

    /// <summary>A model with no density has no uptake per mass, so there it is turned into a concentration.</summary>
    private DataQuantity Amount => membrane.Face.Basis == SorptionBasis.Volume ? DataQuantities.Concentration : DataQuantities.Uptake;

    /// <summary>Without times, it goes up to the steady state.</summary>
    public StepResult At(IReadOnlyList<double>? given)
    {
        var times = given ?? TimesToSteadyState();
        result.Columns.Add(new Column("time", "s", times));
        result.Scalars.Add(new Scalar("temperature", "K", membrane.Face.Temperature));
        result.Scalars.Add(new Scalar("pressure", "MPa", membrane.Face.Pressure));
        foreach (var gas in film.Grid.Gases)
        {
            if (isBreakthrough)
                AddBreakthrough(gas);
            else
                AddUptake(gas);
        }

        result.Scalars.Add(new Scalar("estimatedError", "", run.Error));
        if (!run.IsAccurate)
            result.Warn(
                NoticeCodes.Inexact,
                Invariant($"The concentration front is steep, so the curve may be off by about {100 * run.Error:G2} % of its change.")
            );
        foreach (var notice in membrane.Face.Review())
            result.Notices.Add(notice);
        result.Figures.Add(Draw(times));
        return result;
    }

    private static double Remaining(Func<double, double> curve, double time, double end) =>
        (curve(end) - curve(time)) / (curve(end) - curve(0));

    private Func<double, double> Change(int gas) => run.Curve(state => isBreakthrough ? state.Fluxes[gas] : state.Uptakes[gas]);

    private double[] SearchTimes() => Spaced.Logarithmically(1e-12 * run.End, run.End, 400);

    private double[] TimesToSteadyState()
    {
        var settled = Enumerable.Range(0, membrane.Gases.Count).Select(Change).Max(SettlingTime);
        return Array.ConvertAll(Spaced.Evenly(0, 1, 101), share => share * (isBreakthrough ? 1 : share) * 1.3 * settled);
    }

    /// <summary>When a curve last lies more than half a percent of its change from its end.</summary>
    private double SettlingTime(Func<double, double> curve) =>
        SearchTimes().LastOrDefault(time => Math.Abs(Remaining(curve, time, run.End)) > 0.005, run.End);

    /// <summary>When a curve first makes half of its change.</summary>
    private double HalfTime(Func<double, double> curve)
    {
        var times = SearchTimes();
        var after = Math.Max(1, Array.FindIndex(times, time => Remaining(curve, time, run.End) < 0.5));
        return roots.Root(time => Remaining(curve, time, run.End) - 0.5, times[after - 1], times[after], 1e-12 * times[after]);
    }

    /// <summary>A gas that is absent has zeros.</summary>
    private void AddColumn(string name, string gas, string unit, Func<double, double> at)
    {
        var isAbsent = membrane.IndexOf(gas) < 0;
        result.Columns.Add(new Column($"{name}.{gas}", unit, [.. result["time"].Values.Select(time => isAbsent ? 0 : at(time))]));
    }

    private void AddUptake(string gas)
    {
        var i = membrane.IndexOf(gas);
        var uptake = i < 0 ? _ => 0 : Change(i);
        var perUptake = 1.0;
        if (Amount == DataQuantities.Concentration && i >= 0)
            perUptake = membrane.Face.Phase.DryDensity * StpCm3PerMole / membrane.Gases[i].MolarMass;
        AddColumn(Amount.Name, gas, Amount.Unit, time => perUptake * uptake(time));
        AddColumn("fractionalUptake", gas, "", time => (uptake(time) - uptake(0)) / (uptake(run.End) - uptake(0)));
        if (i >= 0)
            result.Scalars.Add(new Scalar($"halfTime.{gas}", "s", HalfTime(uptake)));
    }

    private void AddBreakthrough(string gas)
    {
        var i = membrane.IndexOf(gas);
        var flux = i < 0 ? _ => 0 : Change(i);
        var permeated = i < 0 ? _ => 0 : run.Curve(state => state.Permeated[i]);
        var steady = flux(run.End);
        AddColumn("flux", gas, "cm3(STP)/(cm2 s)", time => Math.Max(0, flux(time)) * StpCm3PerMole);
        AddColumn("permeated", gas, "cm3(STP)/cm2", time =>
            Math.Max(0, permeated(time) + steady * Math.Max(0, time - run.End)) * StpCm3PerMole
        );
        if (i < 0)
            return;
        result.Scalars.Add(new Scalar($"timeLag.{gas}", "s", run.End - permeated(run.End) / steady));
        result.Scalars.Add(new Scalar($"steadyFlux.{gas}", "cm3(STP)/(cm2 s)", steady * StpCm3PerMole));
    }

    private Figure Draw(IReadOnlyList<double> times)
    {
        var quantity = isBreakthrough ? "flux" : Amount.Name;
        var title = $"{(isBreakthrough ? "Breakthrough" : "Uptake")} of {film.Grid[0].Gas.Label} in {film.Polymer.Name}";
        var abscissa = isBreakthrough ? new Axis("time", "s") : new Axis("rootOfTime", "s^0.5") { Label = "Square root of time" };
        var x = isBreakthrough ? times : [.. times.Select(Math.Sqrt)];
        var gases = film.Grid.Gases;
        Series[] curves = [.. gases.Select(gas => new Series(gas, SeriesStyle.Line, x, result[$"{quantity}.{gas}"].Values))];
        return new Figure(quantity, title, abscissa, new Axis(quantity, result[$"{quantity}.{gases[0]}"].Unit), curves);
    }
}
