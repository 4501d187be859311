using System.Composition;

namespace PolySorb.NetgpNrhb;

[ExportPart]
public sealed class AutoPart : SorptionPart
{
    private static readonly Setting Transition = new(
        "transition",
        SettingKind.Text,
        "how to decide between glass and rubber: 'tg' uses the measured Tg, and is the default if there is one; "
            + "'volume' uses the model's densities; 'both' uses Tg for the dry polymer and the densities under gas"
    )
    {
        Choices = ["tg", "volume", "both"],
    };

    public override string Id => "auto";

    public override string Summary => "one isotherm through the glass transition: 'netgp' for the glass, and 'equilibrium' for the rubber";

    public override IReadOnlyList<Parameter> Parameters { get; } = [.. Glass.Parameters, .. Sample.Parameters, Rubber.ConstraintPressure];

    public override IReadOnlyList<Setting> Settings { get; } = [Transition, SwellingLaw.Setting];

    [Import]
    public IRootFinder Roots { get; set; } = null!;

    public override SorptionModel Bind(ModelContext context)
    {
        var settings = context.SettingsOf(this);
        Glass ReadGlass() => new(context, SwellingLaw.Read(context, settings, Roots));
        var stated = settings[Transition];
        var estimate = stated?.Text() == "volume" ? null : SofteningEstimate.Read(context);
        if (estimate is null)
        {
            // An estimator that lacks the Tg says better what to give.
            var byVolume = new ByVolume(context, ReadGlass());
            return stated?.Text() is "tg" or "both"
                ? throw stated.Error($"{context.Polymer.Name} has no \"tg\"; give it under \"parameters\", or choose 'volume'")
                : byVolume;
        }

        if (stated?.Text() == "both")
            return new SofteningGlass(context, estimate, ReadGlass());

        // A polymer that is never a glass needs no values of one.
        var glass = estimate.Dry < 250 && settings[SwellingLaw.Setting] is null ? Glass.AsFarAsKnown(context) : ReadGlass();
        return new ByTg(context, estimate, glass);
    }

    /// <summary>Over the last kelvins below its Tg, the polymer's concentration goes from the glass's to the rubber's.</summary>
    private sealed class ByTg(ModelContext context, SofteningEstimate estimate, Glass? glass) : SorptionModel
    {
        private readonly Sample sample = new(context);
        private readonly Rubber rubber = Rubber.Read(context);
        private readonly PolymerPhaseSolver solver = context.PhaseSolver;

        private Glass Glass =>
            glass ?? throw new NoSolutionException("the polymer is a glass here, and it has no dryDensity; give it under \"parameters\"");

        public override PolymerPhase Solve(in GasContact gas, Span<double> concentrations)
        {
            var temperature = gas.Temperature;
            double Relaxed(double tg) => SofteningGlass.Relaxed(temperature, tg);
            if (Relaxed(estimate.Dry) == 1)
                return sample.Around(rubber.Sorb(gas, concentrations));

            // The whole isotherm refers to one dry sample, so that dilation and concentration do not jump.
            var dry = double.Lerp(Glass.CheckedDryDensity(temperature), rubber.DryDensity(temperature), Relaxed(estimate.Dry));
            var (tg, inRubber) = rubber.Softened(estimate, temperature, gas.PartialPressures);
            var isRubber = gas.HeldState == PolymerState.Unspecified ? Relaxed(tg) == 1 : gas.HeldState == PolymerState.Rubber;
            if (isRubber)
                return sample.Around(rubber.Sorb(gas, concentrations) with { DryDensity = dry });
            var polymer = double.Lerp(Glass.CheckedConcentration(temperature, gas.PartialPressures), inRubber, Relaxed(tg));
            solver.AtPolymerConcentration(temperature, polymer, gas.Fugacities, concentrations);
            return sample.Around(new PolymerPhase(polymer, dry, PolymerState.Glass));
        }
    }

    private sealed class ByVolume(ModelContext context, Glass glass) : SorptionModel
    {
        private readonly Sample sample = new(context);
        private readonly Rubber rubber = Rubber.Read(context);
        private readonly Softening softening = new(glass, Rubber.Read(context));

        public override PolymerPhase Solve(in GasContact gas, Span<double> concentrations)
        {
            var dryGlass = glass.CheckedDryDensity(gas.Temperature);
            var isRubber = gas.HeldState == PolymerState.Unspecified ? softening.HasHappened(gas) : gas.HeldState == PolymerState.Rubber;
            var phase = isRubber ? rubber.Sorb(gas, concentrations) : glass.Sorb(gas, concentrations);
            return sample.Around(phase with { DryDensity = Math.Min(phase.DryDensity, dryGlass) });
        }
    }
}
