namespace PolySorb.NetgpNrhb;

/// <summary>How a glass makes room for the gas.</summary>
internal abstract class SwellingLaw
{
    public static Setting Setting { get; } =
        new("swelling", SettingKind.Text, "how the glass swells; if left out it is 'linear', which uses ksw")
        {
            Choices = ["linear", "partial-volume", "dry-glass"],
        };

    public static IReadOnlyList<Parameter> Parameters { get; } = [LinearSwelling.Ksw, PartialVolumeSwelling.PartialVolume];

    public static SwellingLaw Read(ModelContext context, SettingValue settings, IRootFinder roots)
    {
        if (settings[DilationTable.Data] is { } data)
            return settings[Setting] is { } both
                ? throw both.Error("give either a 'swelling' law or a measured 'dilation', not both")
                : new DilationTable(context.Data(data));
        return settings[Setting]?.Text() switch
        {
            "partial-volume" => new PartialVolumeSwelling(context, roots),
            "dry-glass" => new DryGlassPerturbation(context, roots),
            _ => new LinearSwelling([.. context.Gases.Select(gas => context.Value(LinearSwelling.Ksw, gas, context.Polymer))]),
        };
    }

    /// <summary>In g/cm3, like the dry density, at a temperature in K and partial pressures in MPa.</summary>
    public abstract double PolymerConcentration(double temperature, double dryDensity, ReadOnlySpan<double> partialPressures);
}
