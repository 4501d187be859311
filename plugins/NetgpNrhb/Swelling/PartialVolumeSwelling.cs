namespace PolySorb.NetgpNrhb;

/// <summary>The dilation is sum v_i n_i, with n per dry volume. That is c_p = rho_dry (1 - sum v_i c_i / M_i).</summary>
internal sealed class PartialVolumeSwelling(ModelContext context, IRootFinder roots) : SwellingByUptake(context, roots)
{
    private readonly double[] volumesPerMass =
    [
        .. context.Gases.Select(gas => context.Value(PartialVolume, gas, context.Polymer) / gas.MolarMass),
    ];

    public static Parameter PartialVolume { get; } =
        new("partialVolume", ParameterScope.Pair, "cm3/mol", "partial molar volume of the gas in the glass, for 'partial-volume' swelling")
        {
            Typical = 20,
            Positive = true,
        };

    protected override Func<double[], double> Excess(double temperature, double dryDensity) =>
        c => c[^1] - dryDensity * (1 - volumesPerMass.Zip(c, (volume, gas) => volume * gas).Sum());
}
