namespace PolySorb.NetgpNrhb;

/// <summary>With no measured Tg, a glass ends where it first holds as much polymer per volume as the equilibrium phase.</summary>
internal sealed class Softening(Glass glass, Rubber rubber)
{
    private const int ScannedPressures = 12;

    /// <summary>
    /// All lower pressures count, not only this one: once the gas condenses the equilibrium phase hardly swells any
    /// more, and the glass's linear swelling law would cross it a second time, into a glass that does not exist.
    /// </summary>
    public bool HasHappened(in GasContact gas)
    {
        var (temperature, partials) = (gas.Temperature, gas.PartialPressures.ToArray());
        double Excess(double share) => ExcessPolymer(temperature, Array.ConvertAll(partials, partial => share * partial));

        var (closest, largest) = (1.0, double.NegativeInfinity);
        for (var i = ScannedPressures; i >= 0; i--)
        {
            var excess = Excess((double)i / ScannedPressures);
            if (excess >= 0)
                return true;
            if (excess > largest)
                (closest, largest) = ((double)i / ScannedPressures, excess);
            if (partials.Length == 0)
                return false;
        }

        // A narrow window may hide between the scanned pressures, around the one that came closest.
        for (var reach = 0.5 / ScannedPressures; reach > 1e-4; reach /= 2)
        {
            foreach (var share in new[] { closest - reach, closest + reach }.Where(share => share is > 0 and < 1))
            {
                var excess = Excess(share);
                if (excess >= 0)
                    return true;
                if (excess > largest)
                    (closest, largest) = (share, excess);
            }
        }

        return false;
    }

    /// <summary>The glass's polymer concentration less that of the equilibrium phase.</summary>
    private double ExcessPolymer(double temperature, double[] partialPressures)
    {
        var inRubber = rubber.PolymerConcentration(temperature, partialPressures, new double[partialPressures.Length]);
        return inRubber > 0 ? glass.PolymerConcentration(temperature, partialPressures) - inRubber : double.PositiveInfinity;
    }
}
