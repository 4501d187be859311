using PolySorb.Engine.Studies;

namespace PolySorb.Engine.Steps;

/// <summary>A step that ships with the engine.</summary>
internal abstract class StandardStep : StepPart
{
    public sealed override Func<StepResult> Plan(StepContext context) => Plan((StepScope)context);

    protected abstract Func<StepResult> Plan(StepScope step);
}

/// <summary>A standard step that computes from a model, and so inherits the uncertainty of its fits.</summary>
internal abstract class PredictionStep : StandardStep
{
    public override bool HasBands(SettingValue settings) => true;
}

/// <summary>The steps that need no plugin.</summary>
internal static class StandardSteps
{
    public static IReadOnlyList<StepPart> All { get; } =
    [
        new SorptionStep(),
        new Fitting.FitStep(),
        new FluidStep(),
        new SaturationStep(),
        new BubbleStep(),
        new PvtStep(),
        new Checks.CheckStep(),
        new GlassTransition.TgStep(),
        new Transport.PermeabilityStep(),
        new Transport.DiffusivityStep(),
        new Transport.TransientStep(),
        new Transport.SorptionHeatStep(),
        new Kinetics.KineticsStep(),
        new Kinetics.TimeLagStep(),
        new Fitting.TrendStep(),
        new Kinetics.GravimetricStep(),
        new ScreenStep(),
        new PressureDecay.VolumeCalibrationStep(),
        new PressureDecay.PressureDecayStep(),
    ];
}
