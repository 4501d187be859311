using PolySorb.Tests.Support;
using static PolySorb.Tests.ByHand.Numerical;

namespace PolySorb.Tests.ByHand;

/// <summary>Fits to the published measurements in examples/.</summary>
internal static class PublishedFits
{
    public static Fitted PmmaByNrhb => field ??= FitPmma(NrhbGlass);

    public static Fitted PmmaByNelf => field ??= FitPmma(NelfGlass);

    /// <summary>The kij of CO2/PMMA from the pressures of its glass transitions.</summary>
    public static Fitted Transitions =>
        field ??= Fit(
            x =>
                new[] { (T: 277.8, P: 3.75), (T: 297.7, P: 5.14), (T: 317.7, P: 5.7), (T: 337.8, P: 5.09), (T: 347.9, P: 3.73) }.Select(
                    row => new Nrhb([Segment.CO2, Segment.PMMA], x[0]).Transition(row.T, row.P)[0] / row.P
                ),
            0.045
        );

    /// <summary>Chiou and Paul's film, for a kij and a ksw.</summary>
    public static Film NrhbGlass(double[] x) => new(new Nrhb([Segment.CO2, Segment.PMMA], x[0]), 308.15, 1.188, x[1]);

    public static Film NelfGlass(double[] x) => new(new SanchezLacombe(695, 560, 1.27, x[0]), 308.15, 1.188, x[1]);

    public static List<double[]> Example(string file) => Rows(Repository.PathTo($"examples/{file}"));

    private static Fitted FitPmma(Func<double[], Film> film)
    {
        var rows = Example("co2-in-pmma/isotherm.csv");
        return Fit(x => rows.Select(row => 1000 * film(x).Uptakes(row[0] / 10)[0] / row[1]), -0.03, 0.02);
    }
}
