using PolySorb.Engine.Fitting;
using static PolySorb.PhysicalConstants;

namespace PolySorb.Engine.Steps;

/// <summary>The logarithm of a fitted constant against 1/T, for each one whose law of temperature is an energy.</summary>
internal static class VantHoffPlots
{
    /// <summary>From a fit for each temperature: the constants, and the line through them with its energy.</summary>
    public static void AddForGroups(StepResult result, IReadOnlyList<FitSolution> fits)
    {
        var constants = fits.Where(fit => Temperatures(fit).To - Temperatures(fit).From < 1)
            .SelectMany(fit =>
                fit.Variables.Select(
                    (variable, j) => (Variable: variable, Kelvin: Temperatures(fit).From, Value: fit.Values[j], Error: fit.StdError(j))
                )
            )
            .Where(each => HasEnergy(each.Variable.Parameter));
        foreach (var same in constants.GroupBy(each => each.Variable.Address))
        {
            var points = same.OrderBy(each => each.Kelvin).ToList();
            if (points.Count < 2 || points.Zip(points.Skip(1)).Any(pair => pair.Second.Kelvin - pair.First.Kelvin < 1))
                continue;
            var x = points.ConvertAll(each => 1000 / each.Kelvin);
            var line = StraightLine.Fit(x, points.ConvertAll(each => Math.Log(each.Value)));
            var parameter = points[0].Variable.Parameter;
            var energy = new Scalar($"{same.Key.Key.Text}.{parameter.TemperatureLaw!.Name}", "J/mol", -1000 * R * line.Slope);
            result.Scalars.Add(energy with { StdError = 1000 * R * line.SlopeError });
            double[] Bar(int side) => [.. points.Select(each => each.Value + side * each.Error)];
            result.Figures.Add(
                Plot(
                    points[0].Variable,
                    new Series("", SeriesStyle.Points, x, points.ConvertAll(each => each.Value)) { Low = Bar(-1), High = Bar(1) },
                    new Series("", SeriesStyle.Line, x, x.ConvertAll(each => Math.Exp(line.At(each))))
                )
            );
        }
    }

    /// <summary>From one fit over several temperatures that varied a constant and its energy: their line, with its band.</summary>
    public static IEnumerable<Figure> Of(FitSolution fit)
    {
        var (coldest, hottest) = Temperatures(fit);
        foreach (var (j, variable) in fit.Variables.Index().Where(each => HasEnergy(each.Item.Parameter) && hottest - coldest > 1))
        {
            var key = variable.Address.Key;
            var k = fit.Variables.Select(other => other.Address).ToList().IndexOf(new(key, variable.Parameter.TemperatureLaw!.Name));
            if (k < 0 || !fit.Model.Definition.Parameters.Contains(CommonParameters.ReferenceTemperature))
                continue;
            var reference = fit.Model.Recording(null).Value(CommonParameters.ReferenceTemperature, key.Text, coldest);
            var x = Spaced.Evenly(1000 / hottest, 1000 / coldest, 21);
            double At(double inverse, int side)
            {
                var perEnergy = (1 / reference - inverse / 1000) / R;
                var (ofConstant, ofEnergy) = (fit.StdError(j) / fit.Values[j], perEnergy * fit.StdError(k));
                var variance = ofConstant * ofConstant + ofEnergy * ofEnergy + 2 * fit.Covariance.Correlation(j, k) * ofConstant * ofEnergy;
                var toEdge = side == 0 ? 0 : side * fit.Covariance.Factor95 * Math.Sqrt(variance);
                return fit.Values[j] * Math.Exp(perEnergy * fit.Values[k] + toEdge);
            }

            double[] Edge(int side) => Array.ConvertAll(x, inverse => At(inverse, side));
            yield return Plot(variable, new Series("", SeriesStyle.Line, x, Edge(0)) { Low = Edge(-1), High = Edge(1) });
        }
    }

    private static bool HasEnergy(Parameter parameter) => parameter is { Positive: true, TemperatureLaw.Unit: "J/mol" };

    private static Interval Temperatures(FitSolution fit) =>
        new(fit.Problem.Points.Min(point => point.Exposure.Temperature), fit.Problem.Points.Max(point => point.Exposure.Temperature));

    private static Figure Plot(FitVariable variable, params Series[] series) =>
        new(
            $"vant-hoff-{variable.Address}",
            $"Van 't Hoff plot of {variable.Address}",
            Axis.InverseTemperature,
            new Axis("parameter", variable.Parameter.Unit) { Label = variable.Parameter.Name, Logarithmic = true },
            series
        );
}
