using PolySorb.Engine.Models;
using PolySorb.Engine.Studies;
using PolySorb.Engine.Thermodynamics;

namespace PolySorb.Engine.Steps;

/// <summary>The pressure at which a liquid mixture starts to boil.</summary>
internal sealed class BubbleStep : PredictionStep
{
    private const int MostIsothermsDrawn = 6;
    private static readonly Setting LiquidFraction = new(
        "liquidFraction",
        SettingKind.Sweep,
        "for two gases: mole fractions of the first, in place of those in 'gas'"
    );

    public override string Id => "bubble";

    public override string Summary => "bubble pressure and first vapour of a liquid whose composition is 'gas'";

    public override IReadOnlyList<Setting> Settings { get; } = [LiquidFraction, MeasuredPoints.Setting];

    protected override Func<StepResult> Plan(StepScope step)
    {
        var (gases, temperatures, measured) = (step.RequiredGas, step.Temperatures, new MeasuredPoints(step));
        var liquids = Liquids(step, gases);
        Boiling.Bind(step.Model, liquids.MaxBy(liquid => liquid.Present.Length)!, temperatures[0]);
        var rows = step.RowCount(temperatures.Count, liquids.Count);
        return () =>
        {
            var table = new ResultTable(rows);
            var (kelvins, pressures) = (table.Add("temperature", "K"), table.Add("pressure", "MPa"));
            var (x, y) = (table.AddPerGas("liquidFraction", "", gases.Names), table.AddPerGas("vaporFraction", "", gases.Names));
            var (liquidDensities, vaporDensities) = (table.Add("liquidDensity", "g/cm3"), table.Add("vaporDensity", "g/cm3"));
            var result = table.Fill(step, row =>
            {
                var liquid = liquids[row % liquids.Count];
                kelvins[row] = temperatures[row / liquids.Count];
                for (var i = 0; i < gases.Count; i++)
                    x[i][row] = liquid.Fractions[i];
                (pressures[row], var vapor, liquidDensities[row], vaporDensities[row]) = Boiling.Of(step.Model, liquid, kelvins[row]);
                for (var i = 0; i < gases.Count; i++)
                    y[i][row] = vapor[i];
            });

            var title = $"Bubble points of {string.Join(" and ", gases.Names)}";
            result.Figures.Add(
                gases.Count == 2
                && liquids.Count + MostIsothermsDrawn > temperatures.Count
                && liquids.Exists(liquid => liquid.Present.Length == 2)
                    ? new Figure(
                        "pxy",
                        title,
                        new Axis("liquidFraction", "") { Label = $"Mole fraction of {gases.Names[0]} in liquid and vapour" },
                        new Axis("pressure", "MPa"),
                        [.. temperatures.Take(MostIsothermsDrawn).SelectMany(temperature => Envelope(step, gases, temperature, measured))]
                    )
                    : new Figure(
                        "pressure",
                        title,
                        new Axis("temperature", "K"),
                        new Axis("pressure", "MPa"),
                        [new Series("", liquids.Count == 1 ? SeriesStyle.Line : SeriesStyle.Points, kelvins, pressures)]
                    )
            );
            return result;
        };
    }

    private static List<GasMixture> Liquids(StepScope step, GasMixture gases)
    {
        if (step.Settings[LiquidFraction] is not { } json)
            return [gases];
        if (gases.Count != 2)
            throw json.Error("'liquidFraction' needs a \"gas\" of two components");
        return
        [
            .. json.Sweep("")
                .Select(first =>
                    first is >= 0 and <= 1 ? Boiling.Binary(gases, first) : throw json.Error("a mole fraction lies from 0 to 1")
                ),
        ];
    }

    /// <summary>The whole isotherm, as far as it exists: its bubble line and its dew line.</summary>
    private static IEnumerable<Series> Envelope(StepScope step, GasMixture gases, double temperature, MeasuredPoints measured)
    {
        var x = Spaced.Evenly(0, 1, 101);
        var points = Cores.Select(
            x.Length,
            i => NoSolution.OrNull(() => Boiling.Of(step.Model, Boiling.Binary(gases, x[i]), temperature)),
            step.Cancellation
        );
        double[] Read(Func<BubblePoint, double> value) => [.. points.Select(point => point is null ? double.NaN : value(point))];
        var label = step.Temperatures.Count > 1 ? step.Format("temperature", "K", temperature) : "";
        return
        [
            new Series(Labels.Join(label, "liquid"), SeriesStyle.Line, x, Read(point => point.Pressure)),
            new Series(
                Labels.Join(label, "vapour"),
                SeriesStyle.Line,
                Read(point => point.VaporFractions[0]),
                Read(point => point.Pressure)
            ),
            .. measured.Where(
                Labels.Join(label, "liquid"),
                point =>
                    point.Observable == Fitting.BubbleObservable.Pressure
                    && point.Exposure.Gas.Names.ToHashSet().SetEquals(gases.Names)
                    && MeasuredPoints.IsAt(point, temperature),
                point => point.Exposure.Gas.Fractions[point.Exposure.Gas.IndexOf(gases.Names[0])]
            ),
        ];
    }
}
