using PolySorb.Engine;
using PolySorb.Engine.Numerics;

namespace PolySorb.Training;

/// <summary>Sanchez-Lacombe constants of a gas, with how they were found. No sorption data goes into them.</summary>
/// <param name="Gas">The gas with the constants that the estimator uses.</param>
/// <param name="IsPublished">Whether the library has published constants of it.</param>
/// <param name="Range">The temperatures in K of the fit; null where the published constants are used.</param>
/// <param name="Source">What it was fitted to, and how well.</param>
internal sealed record GasConstants(Penetrant Gas, bool IsPublished, Interval? Range, string Source)
{
    /// <summary>
    /// Below this critical temperature in K, the published constants are kept: they were made for the gas, not the liquid.
    /// </summary>
    private const double Permanent = 340;

    private static readonly Parameter[] Stars =
    [
        .. new[] { ("tStar", "K"), ("pStar", "MPa"), ("rhoStar", "g/cm3") }.Select(each => new Parameter(
            each.Item1,
            ParameterScope.Substance,
            each.Item2,
            ""
        )),
    ];

    public static GasConstants Fit(string name, PartCatalog catalog, bool isPublished)
    {
        var (lattice, cubic) = (catalog.Model("sanchez-lacombe"), catalog.Model("peng-robinson"));
        var smiles = cubic.Read([], null, 300, context => context.Choice(CommonParameters.Smiles, name))!;
        Penetrant With(IReadOnlyList<double> x) => new(name, smiles, cubic.Component(name).MolarMass, new LatticeFluid(x[0], x[1], x[2]));
        var real = cubic.MeasuredFluid(name);
        var critical = real.Critical?.Temperature
            ?? cubic.Value(new Parameter("criticalTemperature", ParameterScope.Gas, "K", ""), name, 300);
        if (isPublished && critical < Permanent)
            return new GasConstants(With(Array.ConvertAll(Stars, star => lattice.Value(star, name, 300))), true, null, "");

        var range = new Interval(Math.Min(285, 0.7 * critical), Math.Min(450, 0.92 * critical));
        var hasReference = NoSolution.OrNaN(() => real.SaturationAt(range.To).Pressure) > 0 && real.Source == FluidSource.Reference;
        var states = Spaced.Evenly(range.From, range.To, 10).Select(kelvin => (Kelvin: kelvin, Real: real.SaturationAt(kelvin))).ToList();
        double[] Misfits(double[] x)
        {
            var fluid = ModelOf(With(x), lattice).Fluid(name);
            return [.. states.SelectMany(state => Misfit(fluid, state.Kelvin, state.Real))];
        }

        var fit = new LeastSquaresFitter().Minimize(
            Misfits,
            [.. new[] { critical, 400, 1.2 * states[0].Real.LiquidDensity }.Select(start => new Variable(start) { Minimum = start / 30 })]
        );
        double Mean(int kind) => 100 * fit.Residuals.Where((_, i) => i % 2 == kind).Average(Math.Abs);
        var basis = hasReference ? "its real saturation line" : "the saturation line of peng-robinson";
        var source = Invariant(
            $"fitted by this project to {basis}; mean error {Mean(0):F1} % in vapour pressure and {2 * Mean(1):F1} % in liquid density"
        );
        return new GasConstants(With([.. fit.Values.Select(Rounded)]), isPublished, range, source);
    }

    public static IModel ModelOf(Penetrant gas, IModel lattice) =>
        lattice
            .With($"{gas.Name}.tStar", gas.Fluid.TStar)
            .With($"{gas.Name}.pStar", gas.Fluid.PStar)
            .With($"{gas.Name}.rhoStar", gas.Fluid.RhoStar);

    /// <summary>To the digits that the files hold.</summary>
    public static double Rounded(double value) => double.Parse(Invariant($"{value:G5}"), System.Globalization.CultureInfo.InvariantCulture);

    /// <summary>The vapour pressure sets the activity, so it counts twice as much as the density.</summary>
    private static double[] Misfit(IFluid fluid, double kelvin, Saturation real)
    {
        try
        {
            var own = fluid.SaturationAt(kelvin);
            return [Math.Log(own.Pressure / real.Pressure), Math.Log(own.LiquidDensity / real.LiquidDensity) / 2];
        }
        catch (NoSolutionException)
        {
            return [double.NaN, double.NaN];
        }
    }
}
