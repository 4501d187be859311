using System.Composition;
using static PolySorb.SettingKind;

namespace PolySorb.Transport;

/// <summary>What a film does after a step in pressure, by the model's own concentration-dependent diffusivity.</summary>
[ExportPart]
[method: ImportingConstructor]
public sealed class TransientStep(IRootFinder roots) : StepPart
{
    private static readonly Setting Thickness = new("thickness", Quantity, "the thickness of the dry film")
    {
        Unit = "cm",
        Positive = true,
        Required = true,
    };
    private static readonly Setting Experiment = new(
        "experiment",
        Text,
        "'uptake' follows the sorbed amount, and 'breakthrough' the flux into a vacuum; 'uptake' if left out"
    )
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
    private static readonly Setting Faces = new("faces", Count, "how many faces of a film are open to the gas, 1 or 2; 2 if left out");
    private static readonly Setting Time = new("time", Sweep, "the times to report; up to the steady state if left out") { Unit = "s" };

    public override string Id => "transient";

    public override string Summary => "uptake or breakthrough against time, for pure or mixed gases";

    public override IReadOnlyList<Setting> Settings { get; } =
    [.. CommonSettings.Conditions, Thickness, Experiment, Faces, InitialPressure, Time];

    public override bool HasBands(SettingValue settings) => true;

    public override Func<StepResult> Plan(StepContext context)
    {
        var settings = context.Settings;
        var film = Film.Prepare(context, []);
        if (film.Grid.Count != 1)
            throw settings.Error("a transient takes one temperature and one pressure; add a step for each");
        var isBreakthrough = settings[Experiment]?.Text() == "breakthrough";
        if (isBreakthrough && (settings[InitialPressure] ?? settings[Faces]) is { } misplaced)
            throw misplaced.Error("this key can only be used with 'uptake', not with 'breakthrough'");
        var before = settings[InitialPressure]?.Quantity("MPa") ?? 0;
        var times = settings[Time]?.Sweep("s");
        if (before < 0 || times?.Min() < 0)
            throw settings.Error("neither 'initialPressure' nor 'time' can be negative");
        var faces = isBreakthrough ? 1 : settings[Faces]?.Count() ?? 2;
        if (faces is not (1 or 2))
            throw settings[Faces]!.Error("a film has 1 or 2 open faces");
        context.HasFixedRows = times is not null;
        var depth = settings[Thickness]!.Quantity("cm") / faces;

        return () =>
        {
            var (gas, temperature, _, _) = film.Grid[0];
            var pressure = context.Model.PressureOf(film.Grid[0], film.Polymer.Name);
            if (pressure == before)
                throw new NoSolutionException("the pressure does not change, so nothing happens");
            var membrane = film.Polymer.Membrane(gas, temperature, pressure);
            double[] initial = [.. film.Polymer.Membrane(gas, temperature, before).UpstreamFugacities];
            var run = new TransientRun(membrane, depth, initial, isFarFaceSealed: !isBreakthrough, context.Cancellation);
            return new TransientResult(film, membrane, run, isBreakthrough, roots).At(times);
        };
    }
}
