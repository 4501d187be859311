using System.Composition;
using MathNet.Numerics.Distributions;
using static System.FormattableString;
using static PolySorb.SettingKind;

namespace PolySorb.Membranes;

/// <summary>Fits Struik's law to permeability against age, with P = A exp(-B / f).</summary>
[ExportPart]
[method: ImportingConstructor]
public sealed class AgeingStep(ILeastSquaresFitter fitter, IRootFinder roots) : StepPart
{
    private static readonly DataQuantity Age = new("age", "s") { Aliases = ["ageing time", "aging time", "sample age"] };
    private static readonly Setting Data = new("data", Names, "one gas's permeability against the film's age") { Required = true };
    private static readonly Setting A = Constant("a", "Barrer", "the gas's A in P = A exp(-B/f)");
    private static readonly Setting B = Constant("b", "", "its B");
    private static readonly Setting Equilibrium = Constant(
        "equilibriumFreeVolume",
        "",
        "the fraction that the film tends to; no ageing data can fix it"
    );
    private static readonly Setting Ages = new("age", Sweep, "at which to predict the permeability") { Unit = "s" };

    public override string Id => "ageing";

    public override string Summary => "Struik's law of physical ageing, fitted to permeability against age";

    public override IReadOnlyList<Setting> Settings { get; } = [Data, A, B, Equilibrium, Ages];

    public override bool UsesModel(SettingValue settings) => false;

    public override Func<StepResult> Plan(StepContext context)
    {
        var settings = context.Settings;
        var data = context.OneDataSet(settings[Data]!);
        var ages = data.Find(Age) ?? data.Require(DataQuantities.Time);
        var measured = ReadPermeabilities(context, data);
        var rows = data.CompleteRows(ages, measured).OrderBy(row => ages.Values[row]).ToList();
        var film = new FreeVolume(settings[A]!.Quantity("Barrer"), settings[B]!.Quantity(""), settings[Equilibrium]!.Quantity(""));
        foreach (var row in rows)
        {
            if (ages.Values[row] < 0)
                throw data.Error("an age cannot be negative", row, ages);
            if (!(measured.Values[row] > 0 && film.ExcessAt(measured.Values[row]) is > -1 and < 1 && measured.Values[row] < film.A))
                throw data.Error("with this 'a' and 'b', no free volume gives this permeability", row, measured);
        }

        var (x, y) = (rows.ConvertAll(row => ages.Values[row]), rows.ConvertAll(row => measured.Values[row]));
        if (x.Distinct().Count() < 4)
            throw data.Error("the law has three constants, so it needs at least four different ages");
        if (film.ExcessAt(y.Min()) <= 0)
            throw settings[Equilibrium]!.Error(
                Invariant($"this must be below {film.Equilibrium + film.ExcessAt(y.Min()):F3}, which the film has reached already")
            );
        var wanted = settings[Ages]?.Sweep("s") ?? [];
        return wanted.Any(age => age < 0) ? throw settings[Ages]!.Error("an age cannot be negative") : () => Run(film, x, y, wanted);
    }

    private static Setting Constant(string name, string unit, string help) =>
        new(name, Quantity, help)
        {
            Unit = unit,
            Positive = true,
            Required = true,
        };

    private static DataColumn ReadPermeabilities(StepContext step, DataSet data)
    {
        var conditions = new DataConditions(step, data);
        foreach (var heading in conditions.SampleHeadings.Append("gas").Where(heading => data.FindText(heading)?.Distinct().Count() > 1))
            throw data.Error($"the column '{heading}' tells several series apart; pick one with \"where\"");
        var columns = conditions.PerGas(DataQuantities.Permeability);
        if (columns.Count == 0)
            return data.Require(DataQuantities.Permeability);
        var gases = step.ConditionsOf(data).Gases;
        return columns.Where(column => gases.Count == 0 || gases.Contains(column.Gas)).ToList() is [var only]
            ? only.Column
            : throw data.Error(
                $"the data has permeabilities of {string.Join(", ", columns.Select(column => column.Gas))}; give the step one of them as \"gas\""
            );
    }

    /// <summary>
    /// The variables are ln x0, ln(gamma x0), and ln of the first relaxation time, tau exp(-gamma x0). They are far less correlated.
    /// </summary>
    private static StruikLaw LawOf(IReadOnlyList<double> x) => new(Math.Exp(x[0]), Math.Exp(x[1] - x[0]), Math.Exp(x[2] + Math.Exp(x[1])));

    private StepResult Run(FreeVolume film, List<double> ages, List<double> measured, IReadOnlyList<double> wanted)
    {
        double Permeability(IReadOnlyList<double> x, double age) => film.PermeabilityAt(LawOf(x).ExcessAt(age, roots));
        double[] Residuals(double[] x) => [.. ages.Zip(measured, (age, value) => Permeability(x, age) / value - 1)];
        Variable Around(double start, double below, double above) =>
            new(start)
            {
                Scale = 1,
                Minimum = start - below,
                Maximum = start + above,
            };
        var starts =
            from lnSteepness in (double[])[0, 2, 3.5]
            from lnTime in (double[])[-4, 0, 3]
            select new[]
            {
                Around(Math.Log(film.ExcessAt(measured[0])), 3, 3),
                Around(lnSteepness, lnSteepness + 6, 5.5 - lnSteepness),
                Around(Math.Log(ages[^1]) + lnTime, 25, 15),
            };
        var fit = starts
            .Select(start => fitter.Minimize(Residuals, start))
            .Where(each => each.HasConverged)
            .MinBy(each => each.SumOfSquares)
            ?? throw new NoSolutionException("Struik's law cannot be fitted to this data");

        var factor95 = StudentT.InvCDF(0, 1, fit.DegreesOfFreedom, 0.975);
        Scalar Estimate(string name, string unit, Func<IReadOnlyList<double>, double> of)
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

        Column[] Predict(IReadOnlyList<double> at)
        {
            var values = at.Select(age => Estimate("", "", x => Permeability(x, age))).ToList();
            return
            [
                new Column("age", "s", at) { Quantity = "time" },
                new Column("permeability", "Barrer", values.ConvertAll(value => value.Value)),
                new Column("permeability.low95", "Barrer", values.ConvertAll(value => value.Interval95?.From ?? double.NaN))
                {
                    MayBeMissing = true,
                },
                new Column("permeability.high95", "Barrer", values.ConvertAll(value => value.Interval95?.To ?? double.NaN))
                {
                    MayBeMissing = true,
                },
            ];
        }

        var aard = 100 * fit.Residuals.Average(Math.Abs);
        var curve = Predict(Spaced.Logarithmically(wanted.Concat(ages).Where(age => age > 0).Min(), wanted.Append(ages[^1]).Max(), 60));
        Series[] series =
        [
            new("", SeriesStyle.Measured, ages, measured),
            new("", SeriesStyle.Line, curve[0].Values, curve[1].Values) { Low = curve[2].Values, High = curve[3].Values },
        ];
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
                Estimate("gamma", "", x => LawOf(x).Gamma),
                Estimate("tau", "s", x => LawOf(x).Tau),
                new Scalar("aard", "%", aard),
            },
            Figures =
            {
                new Figure(
                    "ageing",
                    "Permeability against age",
                    new Axis("time", "s") { Label = "Age", Logarithmic = true },
                    new Axis("permeability", "Barrer"),
                    series
                ),
            },
        };
        if (wanted.Count > 0)
            result.Tables.Add(new Table("prediction", Predict(wanted)));
        if (wanted.Any(age => age > 1.02 * ages[^1]))
            result.Warn(
                NoticeCodes.Extrapolated,
                "A prediction lies beyond the last measured age. It depends on 'equilibriumFreeVolume', whose error is in no band."
            );
        if (aard > 5)
            result.Warn(NoticeCodes.PoorFit, Invariant($"Struik's law misses this data by {aard:F0} % on average."));
        if (!(result.Scalars[1].StdError < result.Scalars[1].Value))
            result.Warn(
                NoticeCodes.Undetermined,
                "The data does not fix gamma and tau; the permeability must fall further, or over more decades of age."
            );
        return result;
    }

    private sealed record FreeVolume(double A, double B, double Equilibrium)
    {
        public double PermeabilityAt(double excess) => A * Math.Exp(-B / (Equilibrium + excess));

        public double ExcessAt(double permeability) => B / Math.Log(A / permeability) - Equilibrium;
    }
}
