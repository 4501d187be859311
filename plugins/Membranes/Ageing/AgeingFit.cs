using MathNet.Numerics.Distributions;
using static System.FormattableString;

namespace PolySorb.Membranes;

/// <summary>P = A exp(-B / f) in Barrer, where the free volume f is that at equilibrium plus an excess.</summary>
internal sealed record FreeVolume(double A, double B, double Equilibrium)
{
    public double PermeabilityAt(double excess) => A * Math.Exp(-B / (Equilibrium + excess));

    public double ExcessAt(double permeability) => B / Math.Log(A / permeability) - Equilibrium;
}

/// <summary>Struik's law, fitted to permeabilities in Barrer at rising ages in s.</summary>
internal sealed class AgeingFit
{
    private readonly FreeVolume film;
    private readonly List<double> ages,
        measured;
    private readonly IRootFinder roots;
    private readonly ILeastSquaresFit fit;
    private readonly double factor95;

    public AgeingFit(FreeVolume film, List<double> ages, List<double> measured, ILeastSquaresFitter fitter, IRootFinder roots)
    {
        this.film = film;
        this.ages = ages;
        this.measured = measured;
        this.roots = roots;
        double[] Residuals(double[] x) => [.. ages.Zip(measured, (age, value) => Permeability(x, age) / value - 1)];
        var converged = Starts().Select(start => fitter.Minimize(Residuals, start)).Where(each => each.HasConverged);
        fit = converged.MinBy(each => each.SumOfSquares) ?? throw new NoSolutionException("Struik's law cannot be fitted to this data");
        factor95 = StudentT.InvCDF(0, 1, fit.DegreesOfFreedom, 0.975);
    }

    public StepResult Report(IReadOnlyList<double> wantedAges)
    {
        var aard = 100 * fit.Residuals.Average(Math.Abs);
        var gamma = Estimate("gamma", "", x => LawOf(x).Gamma);
        var result = new StepResult
        {
            Columns =
            {
                new Column("age", "s", ages) { Quantity = "time" },
                new Column("measured.permeability", "Barrer", measured),
                new Column("fitted.permeability", "Barrer", ages.ConvertAll(age => Permeability(fit.Values, age))),
                new Column("freeVolume", "", ages.ConvertAll(age => film.Equilibrium + LawOf(fit.Values).ExcessAt(age, roots))),
            },
            Scalars =
            {
                Estimate("initialFreeVolume", "", x => film.Equilibrium + LawOf(x).InitialExcess),
                gamma,
                Estimate("tau", "s", x => LawOf(x).Tau),
                new Scalar("aard", "%", aard),
            },
            Figures = { Draw(wantedAges) },
        };
        if (wantedAges.Count > 0)
            result.Tables.Add(new Table("prediction", Predict(wantedAges)));
        if (wantedAges.Any(age => age > 1.02 * ages[^1]))
            result.Warn(
                NoticeCodes.Extrapolated,
                "A prediction lies beyond the last measured age. "
                    + "It depends on 'equilibriumFreeVolume', whose uncertainty is not included in the band."
            );
        if (aard > 5)
            result.Warn(NoticeCodes.PoorFit, Invariant($"Struik's law misses this data by {aard:F0} % on average."));
        if (!(gamma.StdError < gamma.Value))
            result.Warn(
                NoticeCodes.Undetermined,
                "The data does not determine gamma and tau. Measure until the permeability has fallen further, "
                    + "or over a wider range of ages."
            );
        return result;
    }

    /// <summary>
    /// The variables are ln x0, ln(gamma x0), and ln of the first relaxation time, tau exp(-gamma x0). They are far less correlated.
    /// </summary>
    private static StruikLaw LawOf(IReadOnlyList<double> x) => new(Math.Exp(x[0]), Math.Exp(x[1] - x[0]), Math.Exp(x[2] + Math.Exp(x[1])));

    private static Variable Around(double start, double below, double above) =>
        new(start) { Scale = 1, Minimum = start - below, Maximum = start + above };

    private IEnumerable<Variable[]> Starts() =>
        from lnSteepness in (double[])[0, 2, 3.5]
        from lnTime in (double[])[-4, 0, 3]
        select new[]
        {
            Around(Math.Log(film.ExcessAt(measured[0])), 3, 3),
            Around(lnSteepness, lnSteepness + 6, 5.5 - lnSteepness),
            Around(Math.Log(ages[^1]) + lnTime, 25, 15),
        };

    private double Permeability(IReadOnlyList<double> x, double age) => film.PermeabilityAt(LawOf(x).ExcessAt(age, roots));

    /// <summary>A positive function of the variables, whose logarithm is taken to be normal.</summary>
    private Scalar Estimate(string name, string unit, Func<IReadOnlyList<double>, double> of)
    {
        double Moved(int j, double by) => of([.. fit.Values.Select((value, k) => k == j ? value + by : value)]);
        var value = of(fit.Values);
        var relative = fit.StdErrorOf([.. fit.Values.Select((_, j) => Math.Log(Moved(j, 1e-5) / Moved(j, -1e-5)) / 2e-5)]);
        var reach = Math.Exp(factor95 * relative);
        return new Scalar(name, unit, value)
        {
            StdError = relative * value,
            Interval95 = double.IsFinite(reach) ? new Interval(value / reach, value * reach) : null,
        };
    }

    private Column[] Predict(IReadOnlyList<double> at)
    {
        var values = at.Select(age => Estimate("", "", x => Permeability(x, age))).ToList();
        Column Edge(string name, Func<Scalar, double?> read) =>
            new(name, "Barrer", values.ConvertAll(value => read(value) ?? double.NaN)) { MayBeMissing = true };
        return
        [
            new Column("age", "s", at) { Quantity = "time" },
            new Column("permeability", "Barrer", values.ConvertAll(value => value.Value)),
            Edge("permeability.low95", value => value.Interval95?.From),
            Edge("permeability.high95", value => value.Interval95?.To),
        ];
    }

    private Figure Draw(IReadOnlyList<double> wantedAges)
    {
        var shown = wantedAges.Concat(ages).Where(age => age > 0).ToList();
        var curve = Predict(Spaced.Logarithmically(shown.Min(), shown.Max(), 60));
        Series[] series =
        [
            new("", SeriesStyle.Measured, ages, measured),
            new("", SeriesStyle.Line, curve[0].Values, curve[1].Values) { Low = curve[2].Values, High = curve[3].Values },
        ];
        var age = new Axis("time", "s") { Label = "Age", Logarithmic = true };
        return new Figure("ageing", "Permeability against age", age, new Axis("permeability", "Barrer"), series);
    }
}
