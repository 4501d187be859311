namespace PolySorb.Prediction;

/// <summary>A sample of a polymer: its Tg in K, and the density of its amorphous part at room temperature in g/cm3.</summary>
internal sealed record Film(RepeatUnit Unit, double Tg, double Density, double Crystallinity)
{
    public const double RoomKelvin = 298.15,
        GlassExpansivity = 2e-4;

    /// <summary>A rough rule through the published values of PDMS, PVAc, PMMA, PC and PSf, in K.</summary>
    public double TStar => 730 + (Tg < 375 ? 0.8 : 0.4) * (Tg - 375);

    /// <summary>1 - 1.3 Vw rho with Zhao's volume. It is a descriptor, and some hundredths below Bondi's fractional free volume.</summary>
    public double Openness => 1 - 1.3 * Unit.OwnVolume * Density;

    /// <summary>0 for a rubber at room temperature, and 1 well below Tg.</summary>
    public double Glassiness => Math.Clamp((Tg - RoomKelvin) / 60, 0, 1);

    public double[] Traits => [(Tg - 400) / 140, (Glassiness - 0.6) / 0.45, (Openness - 0.16) / 0.05, Crystallinity / 0.4, .. Unit.Traits];

    /// <summary>Those that are known without a density.</summary>
    public double[] StructuralTraits => [.. Traits[..2], 0, 0, .. Unit.Traits];

    /// <summary>Crystals are about 13 % denser than the rest.</summary>
    public static double AmorphousDensity(double sampleDensity, double crystallinity) => sampleDensity / (1 + 0.13 * crystallinity);

    /// <summary>The reduced density of a polymer's melt at no pressure: rho^2 + T (ln(1 - rho) + rho) = 0.</summary>
    public static double MeltPacking(double reducedTemperature)
    {
        var rho = 1 - Math.Exp(-1 - 1 / reducedTemperature);
        for (var step = 1.0; Math.Abs(step) > 1e-13 && rho > 0.05; rho -= step)
            step = (rho * rho + reducedTemperature * (Math.Log(1 - rho) + rho)) / (rho * (2 - reducedTemperature / (1 - rho)));
        return rho;
    }

    /// <summary>A glass keeps the holes that its melt had at Tg, and more if its chains pack badly.</summary>
    /// <param name="looseness">What the measurements add to the logit of its share of holes.</param>
    public LatticeFluid Fluid(double looseness)
    {
        var frozenAt = Math.Max(Tg, RoomKelvin);
        var packing = MeltPacking(frozenAt / TStar) * Math.Exp(GlassExpansivity * (frozenAt - RoomKelvin));
        var holesPerPolymer = (1 / packing - 1) * Math.Exp(Glassiness * (8 * (Openness - 0.14) + looseness));
        return new LatticeFluid(TStar, Unit.PStar, Density * (1 + holesPerPolymer));
    }

    public double GlassDensity(double temperature) => Density * Math.Exp(-GlassExpansivity * (temperature - RoomKelvin));

    /// <summary>How far the dry polymer has gone from glass to rubber. 'auto' does that over the last 10 K.</summary>
    public double Relaxed(double temperature) => Math.Clamp(1 - (Tg - temperature) / 10, 0, 1);
}
