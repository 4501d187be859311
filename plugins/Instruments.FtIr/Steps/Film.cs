using static PolySorb.SettingKind;

namespace PolySorb.Instruments.FtIr.Steps;

/// <summary>The film in the beam, and how a dilation (gain in volume over the dry volume) changes it.</summary>
internal sealed record Film(double DryThicknessCm, bool IsIsotropic)
{
    public static Setting Thickness { get; } =
        new("thickness", Quantity, "the thickness of the dry film")
        {
            Unit = "cm",
            Positive = true,
            Required = true,
        };

    public static Setting Swelling { get; } =
        new("swelling", Text, "how the film swells: 'isotropic' (if left out) for a free film, 'thickness' for one that keeps its area")
        {
            Choices = ["isotropic", "thickness"],
        };

    /// <summary>What <c>pressure-decay</c> calls a dilation that was not measured.</summary>
    public static DataQuantity ModelDilation { get; } = new("modelDilation", DataQuantities.Dilation.Unit);

    /// <summary>The thickness is NaN where a step does without it.</summary>
    public static Film Read(SettingValue settings) =>
        new(settings[Thickness]?.Quantity("cm") ?? double.NaN, settings[Swelling]?.Text() != "thickness");

    /// <summary>The data's dilation at each spectrum, or null.</summary>
    public static double[]? Dilations(SpectrumSeries series) => series.Values(DataQuantities.Dilation) ?? series.Values(ModelDilation);

    public static void Check(SpectrumSeries series, double[]? dilations)
    {
        if (Array.FindIndex(dilations ?? [], dilation => !(dilation > -1)) is >= 0 and var i)
            throw series.Error("the dilation for this spectrum is missing, or is not above -100 %", i);
    }

    public double ThicknessCm(double dilation) => DryThicknessCm * (IsIsotropic ? Math.Cbrt(1 + dilation) : 1 + dilation);

    /// <summary>The share of the dry film's polymer that stays in the beam as the film spreads.</summary>
    public double InBeam(double dilation) => IsIsotropic ? Math.Pow(1 + dilation, -2.0 / 3) : 1;

    /// <summary>Moles per cm2 of beam for each cm3(STP) per cm3 of dry polymer.</summary>
    public double MolesPerArea(double dilation) => DryThicknessCm * InBeam(dilation) / PhysicalConstants.StpCm3PerMole;
}
