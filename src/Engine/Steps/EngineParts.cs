namespace PolySorb.Engine.Steps;

/// <summary>The steps and observables that need no plugin.</summary>
internal static class EngineParts
{
    public static IReadOnlyList<Part> All { get; } =
    [
        new SorptionStep(),
        new FitStep(),
        new FluidStep(),
        new SaturationStep(),
        new BubbleStep(),
        new PvtStep(),
        new CheckStep(),
        new TrendStep(),
        new SorptionObservable(),
        new BubbleObservable(),
        new SaturationObservable(),
        new VolumeObservable(),
    ];
}
