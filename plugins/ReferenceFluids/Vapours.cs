namespace PolySorb.ReferenceFluids;

/// <summary>Handbooks' correlations of the saturation line. coefficients/vapours.tsv gives their forms and sources.</summary>
internal static class Vapours
{
    public static ReferenceVapor? Find(Component gas) =>
        CoefficientFile.Read("vapours")!.Find(line => line.Text(0) == gas.Name) switch
        {
            null => null,
            { Kind: "wagner" } line => OfVdi(line),
            var line => OfPerry(line, gas.MolarMass),
        };

    private static ReferenceVapor OfPerry(Line line, double molarMass)
    {
        var (critical, c1, c2, c3, c4, c5) = (line[2], line[3], line[4], line[5], line[6], line[7]);
        var (d1, d2, d4) = (line[8], line[9], line[10]);
        return new ReferenceVapor(
            new Interval(line[1], critical),
            Pressure: t => 1e-6 * Math.Exp(c1 + c2 / t + c3 * Math.Log(t) + c4 * Math.Pow(t, c5)),
            LiquidDensity: t => 1e-6 * molarMass * d1 / Math.Pow(d2, 1 + Math.Pow(1 - t / critical, d4))
        );
    }

    private static ReferenceVapor OfVdi(Line line)
    {
        var critical = line[2];
        double Sum(int firstCell, double[] powers, double t) =>
            powers.Select((power, k) => line[firstCell + k] * Math.Pow(1 - t / critical, power)).Sum();
        return new ReferenceVapor(
            new Interval(line[1], critical),
            Pressure: t => 1e-6 * line[3] * Math.Exp(Sum(4, [1, 1.5, 2.5, 5], t) * critical / t),
            LiquidDensity: t => 1e-3 * Sum(8, [0, 0.35, 2.0 / 3, 1, 4.0 / 3], t)
        );
    }
}
