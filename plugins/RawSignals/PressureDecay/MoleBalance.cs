namespace PolySorb.RawSignals;

/// <summary>The sample after a step.</summary>
/// <param name="Moles">Of all gases in it.</param>
/// <param name="Dilation">Its gain in volume over its dry volume.</param>
/// <param name="MolarDensity">Of the gas around it, in mol/cm3.</param>
internal sealed record Sorbed(Uncertain Moles, double Dilation, double MolarDensity);

/// <summary>What is sorbed is all that the reservoir has lost so far, less the gas in the cell and what has leaked.</summary>
internal sealed class MoleBalance(DecayRun run)
{
    private const double FractionStep = 1e-4;

    private Uncertain supplied = 0;

    private IEnumerable<Zone> Open => run.ReservoirFinals is null ? run.Cell.Concat(run.Reservoir) : run.Cell;

    /// <summary>Takes the rows in their order.</summary>
    public Sorbed Next(int row)
    {
        var gas = run.Gas;
        var gauges = run.Gauges;
        var (before, after) = (new Moment(gauges, row), new Moment(gauges, row));
        Uncertain Moles(IEnumerable<Zone> zones, Moment moment, Uncertain pressure) =>
            Uncertain.Sum(zones.Select(zone => zone.VolumeCm3 * gas.MolarDensity(moment.Temperature(zone.Thermometer), pressure)));

        var final = gauges.Pressure(run.Finals[row]);
        var left = Moles(run.Reservoir, after, run.ReservoirFinals is { } own ? gauges.Pressure(own[row]) : final);
        supplied = (run.IsIntegral ? 0 : supplied) + Moles(run.Reservoir, before, gauges.Pressure(run.Charges[row])) - left;

        var dilation = run.Dilation(row);
        var aroundSample = gas.MolarDensity(after.Temperature(run.SampleThermometer), final);
        var inCell = Moles(run.Cell, after, final) - run.DryVolumeCm3 * (1 + dilation) * aroundSample;
        supplied -= Leaked(row, dilation);
        return new Sorbed(supplied - inCell, dilation, aroundSample.Value);
    }

    /// <summary>
    /// For two gases: the change in the moles sorbed with the first one's mole fraction in the gas that the step leaves.
    /// The balance takes that gas to have the feed's Z, though the sample has changed its composition.
    /// </summary>
    public double MolesPerFraction(int row, double dilation)
    {
        var feed = run.Gas.Feed.Fractions;
        var shift = feed[0] > 0.5 ? -FractionStep : FractionStep;
        var shifted = new GasMixture(run.Gas.Feed.Names, [feed[0] + shift, feed[1] - shift]);
        double Slope(Thermometer thermometer) =>
            (
                run.Gas.MolarDensity(thermometer.At(row), run.Finals[row], shifted)
                - run.Gas.MolarDensity(thermometer.At(row), run.Finals[row])
            ) / shift;
        return run.DryVolumeCm3.Value * (1 + dilation) * Slope(run.SampleThermometer)
            - Open.Sum(zone => zone.VolumeCm3.Value * Slope(zone.Thermometer));
    }

    /// <summary>In mol: what the space that is open to the sample held at the pressure that the leak took away.</summary>
    private double Leaked(int row, double dilation)
    {
        if (run.Leak?.Fall(row, run.Finals[row]) is not (> 0 and var fall))
            return 0;
        double Lost(Thermometer thermometer) =>
            run.Gas.MolarDensity(thermometer.At(row), run.Finals[row])
            - run.Gas.MolarDensity(thermometer.At(row), Math.Max(run.Finals[row] - fall, 1e-9));
        return Open.Sum(zone => zone.VolumeCm3.Value * Lost(zone.Thermometer))
            - run.DryVolumeCm3.Value * (1 + dilation) * Lost(run.SampleThermometer);
    }

    /// <summary>At one moment, each thermometer is read once.</summary>
    private sealed class Moment(Gauges gauges, int row)
    {
        private readonly Dictionary<object, Uncertain> readings = [];

        public Uncertain Temperature(Thermometer thermometer) =>
            readings.TryGetValue(thermometer.Key, out var known) ? known : readings[thermometer.Key] = gauges.Temperature(thermometer, row);
    }
}
