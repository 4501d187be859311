namespace PolySorb.NetgpNrhb;

/// <summary>c_p = rho_dry (1 - sum ksw_i p_i).</summary>
internal sealed class LinearSwelling(double[] ksw) : SwellingLaw
{
    public static Parameter Ksw { get; } =
        new("ksw", ParameterScope.Pair, "1/MPa", "swelling of the glass per partial pressure of the gas")
        {
            Default = 0,
            WarnsOnDefault = true,
            Typical = 0.01,

            // The gas's pressure alone compresses a glass by about 3e-4 per MPa.
            Plausible = new Interval(-5e-4, double.PositiveInfinity),
        };

    public override double PolymerConcentration(double temperature, double dryDensity, ReadOnlySpan<double> partialPressures)
    {
        var remaining = 1.0;
        for (var i = 0; i < ksw.Length; i++)
            remaining -= ksw[i] * partialPressures[i];
        return dryDensity * remaining;
    }
}
