using PolySorb.Engine.Models;
using PolySorb.Engine.Steps;
using PolySorb.Engine.Studies;
using PolySorb.Engine.Thermodynamics;
using static PolySorb.PhysicalConstants;
using static PolySorb.SettingKind;

namespace PolySorb.Engine.Transport;

/// <summary>What a film does after a step in pressure, by the model's own concentration-dependent diffusivity.</summary>
internal sealed class TransientStep : PredictionStep
{
    private static readonly Setting Thickness = new("thickness", Quantity, "the dry thickness")
    {
        Unit = "cm",
        Positive = true,
        Required = true,
    };
    private static readonly Setting Experiment = new("experiment", Text, "'uptake' if left out; 'breakthrough' is into a vacuum")
    {
        Choices = ["uptake", "breakthrough"],
    };
    private static readonly Setting InitialPressure = new(
        "initialPressure",
        Quantity,
        "for uptake: the pressure of the same gas before the step; 0 if left out"
    )
    {
        Unit = "MPa",
    };
    private static readonly Setting Time = new("time", Sweep, "the times to report; up to the steady state if left out") { Unit = "s" };

    public override string Id => "transient";

    public override string Summary => "uptake or breakthrough against time, for pure or mixed gases";

    public override IReadOnlyList<Setting> Settings { get; } =
    [.. ExposureGrid.Settings, Thickness, Experiment, Kinetics.Specimen.Faces, InitialPressure, Time];

    protected override Func<StepResult> Plan(StepScope step)
    {
        var grid = new ExposureGrid(step);
        if (grid.Count != 1)
            throw step.Settings.Error("a transient has one temperature and one pressure; add a step for each");
        PermeabilityStep.Bind(step, grid, []);
        var isBreakthrough = step.Settings[Experiment]?.Text() == "breakthrough";
        if (isBreakthrough && (step.Settings[InitialPressure] ?? step.Settings[Kinetics.Specimen.Faces]) is { } misplaced)
            throw misplaced.Error("this belongs to an uptake, not to a breakthrough");
        var (before, times) = (step.Settings[InitialPressure]?.Quantity("MPa") ?? 0, step.Settings[Time]?.Sweep("s"));
        if (before < 0 || times?.Min() < 0)
            throw step.Settings.Error("neither 'initialPressure' nor 'time' can be negative");
        step.HasFixedRows = times is not null;
        var thickness = step.Settings[Thickness]!.Quantity("cm") / (isBreakthrough ? 1 : Kinetics.Specimen.OpenFaces(step.Settings));

        return () =>
        {
            var (exposure, pressure) = (grid[0], grid[0].PressureIn(step.Model, step.Polymer));
            if (pressure == before)
                throw new NoSolutionException("the pressure does not change, so nothing happens");
            var membrane = new Membrane(step.Model, step.Polymer, exposure.Gas, exposure.Temperature, pressure);
            var initial = new SorbedState(step.Model, step.Polymer, exposure.Gas, exposure.Temperature, before).Fugacities;
            var run = new TransientRun(membrane, thickness, initial, isFarFaceSealed: !isBreakthrough, step.Cancellation);
            var changes = membrane.Gases.Select((_, i) => run.Curve(state => isBreakthrough ? state.Fluxes[i] : state.Uptakes[i])).ToList();
            var shown = times
                ?? Array.ConvertAll(Spaced.Evenly(0, 1, 101), share =>
                    share * (isBreakthrough ? 1 : share) * 1.3 * changes.Max(curve => LastTimeAt(0.995, curve, run.End))
                );

            var isPerVolume = membrane.Face.Sorption.Basis == SorptionBasis.Volume;
            var result = new StepResult
            {
                Columns = { new Column("time", "s", shown) },
                Scalars = { new Scalar("temperature", "K", exposure.Temperature), new Scalar("pressure", "MPa", pressure) },
            };
            foreach (var gas in grid.Gases)
            {
                var i = membrane.IndexOf(gas);
                void Add(string name, string unit, Func<double, double> at) =>
                    result.Columns.Add(new Column($"{name}.{gas}", unit, [.. shown.Select(time => i < 0 ? 0 : at(time))]));
                if (isBreakthrough)
                    AddBreakthrough(result, gas, Add, i < 0 ? null : (changes[i], run.Curve(state => state.Permeated[i])), run.End);
                else
                    AddUptake(
                        result,
                        gas,
                        Add,
                        i < 0 ? null : changes[i],
                        run.End,
                        isPerVolume && i >= 0 ? membrane.Face.Phase.DryDensity * StpCm3PerMole / membrane.MolarMasses[i]
                            : isPerVolume ? 0
                            : null
                    );
            }

            result.Scalars.Add(new Scalar("estimatedError", "", run.Error));
            if (!run.IsAccurate)
                result.Warnings.Add(
                    FormattableString.Invariant(
                        $"The front is very steep, and the curve is only good to about {100 * run.Error:G2} % of its change."
                    )
                );
            if (membrane.Face.Sorption.Review(membrane.Face.Contact, membrane.Face.Phase) is { } warning)
                result.Warnings.Add(warning);
            result.Figures.Add(
                Draw(
                    result,
                    shown,
                    isBreakthrough ? "flux"
                        : isPerVolume ? "concentration"
                        : "uptake",
                    $"{(isBreakthrough ? "Breakthrough" : "Uptake")} of {exposure.Gas.Label} in {step.Polymer}"
                )
            );
            return result;
        };
    }

    /// <summary>A model with no density has no uptake per mass, so there it is turned into a concentration.</summary>
    private static void AddUptake(
        StepResult result,
        string gas,
        Action<string, string, Func<double, double>> add,
        Func<double, double>? uptake,
        double end,
        double? concentrationPerUptake
    )
    {
        if (concentrationPerUptake is { } factor)
            add("concentration", "cm3(STP)/cm3", time => factor * uptake!(time));
        else
            add("uptake", "g/g", time => uptake!(time));
        add("fractionalUptake", "", time => (uptake!(time) - uptake(0)) / (uptake(end) - uptake(0)));
        if (uptake is not null)
            result.Scalars.Add(new Scalar($"halfTime.{gas}", "s", LastTimeAt(0.5, uptake, end, isFirst: true)));
    }

    private static void AddBreakthrough(
        StepResult result,
        string gas,
        Action<string, string, Func<double, double>> add,
        (Func<double, double> Flux, Func<double, double> Permeated)? curves,
        double end
    )
    {
        var (flux, permeated) = curves ?? (_ => 0, _ => 0);
        add("flux", "cm3(STP)/(cm2 s)", time => Math.Max(0, flux(time)) * StpCm3PerMole);
        add("permeated", "cm3(STP)/cm2", time => Math.Max(0, permeated(time) + flux(end) * Math.Max(0, time - end)) * StpCm3PerMole);
        if (curves is null)
            return;
        result.Scalars.Add(new Scalar($"timeLag.{gas}", "s", end - permeated(end) / flux(end)));
        result.Scalars.Add(new Scalar($"steadyFlux.{gas}", "cm3(STP)/(cm2 s)", flux(end) * StpCm3PerMole));
    }

    /// <summary>When a curve first makes a share of its change, or else when it last lies that far from its end.</summary>
    private static double LastTimeAt(double share, Func<double, double> curve, double end, bool isFirst = false)
    {
        double Remaining(double time) => (curve(end) - curve(time)) / (curve(end) - curve(0));
        var times = Spaced.Logarithmically(1e-12 * end, end, 400);
        if (!isFirst)
            return times.LastOrDefault(time => Math.Abs(Remaining(time)) > 1 - share, end);
        var after = Math.Max(1, Array.FindIndex(times, time => Remaining(time) < 1 - share));
        return Roots.Between(time => Remaining(time) - (1 - share), times[after - 1], times[after], 1e-12 * times[after]);
    }

    private static Figure Draw(StepResult result, IReadOnlyList<double> times, string quantity, string title)
    {
        var columns = result.Columns.Where(column => column.Name.StartsWith(quantity + ".", StringComparison.Ordinal)).ToList();
        var (axis, x) =
            quantity != "flux" ? (Kinetics.KineticsStep.RootOfTime, [.. times.Select(Math.Sqrt)]) : (new Axis("time", "s"), times);
        return new Figure(
            quantity,
            title,
            axis,
            new Axis(quantity, columns[0].Unit),
            [.. columns.Select(column => new Series(column.Name[(quantity.Length + 1)..], SeriesStyle.Line, x, column.Values))]
        );
    }
}
