namespace PolySorb.Engine.Steps;

/// <summary>The pressure at which a liquid mixture starts to boil.</summary>
internal sealed class BubbleStep : StepPart
{
    private const int MostIsothermsDrawn = 6;
    private static readonly Setting LiquidFraction = new(
        "liquidFraction",
        SettingKind.Sweep,
        "for two gases: the mole fractions of the first one in the liquid; they replace the fractions in 'gas'"
    );

    public override string Id => "bubble";

    public override string Summary =>
        "the pressure at which a liquid mixture starts to boil, and the composition of its vapour; 'gas' gives the liquid";

    public override IReadOnlyList<Setting> Settings { get; } = [LiquidFraction, MeasuredPoints.Setting];

    public override bool HasBands(SettingValue settings) => true;

    public override Func<StepResult> Plan(StepContext context)
    {
        var gases = context.RequireGas();
        var temperatures = context.Temperatures;
        var measured = new MeasuredPoints(context);
        var liquids = Liquids(context.Settings[LiquidFraction], gases);
        context.Model.Fluid(liquids.MaxBy(liquid => liquid.Present.Count)!).Prepare(BubbleObservable.Purpose, temperatures[0]);
        context.RowCount(temperatures.Count, liquids.Count);
        return () =>
        {
            var result = Tabulate(context, temperatures, liquids);
            result.Figures.Add(Draw(context, result, liquids, measured));
            return result;
        };
    }

    private static List<GasMixture> Liquids(SettingValue? fractions, GasMixture gases)
    {
        if (fractions is null)
            return [gases];
        if (gases.Count != 2)
            throw fractions.Error("'liquidFraction' needs a \"gas\" of two components");
        var firsts = fractions.Sweep("");
        if (firsts.Min() < 0 || firsts.Max() > 1)
            throw fractions.Error("a mole fraction must be between 0 and 1");
        return [.. firsts.Select(first => BubbleObservable.Binary(gases, first))];
    }

    private static StepResult Tabulate(StepContext context, IReadOnlyList<double> temperatures, List<GasMixture> liquids)
    {
        var gases = context.Gases;
        var table = new ResultTable(context, temperatures.Count * liquids.Count);
        var kelvins = table.Add("temperature", "K");
        var pressures = table.Add("pressure", "MPa");
        var x = table.AddPerGas("liquidFraction", "", gases);
        var y = table.AddPerGas("vaporFraction", "", gases);
        var liquidDensities = table.Add("liquidDensity", "g/cm3");
        var vaporDensities = table.Add("vaporDensity", "g/cm3");
        return table.Fill(row =>
        {
            var liquid = liquids[row % liquids.Count];
            kelvins[row] = temperatures[row / liquids.Count];
            for (var i = 0; i < gases.Count; i++)
                x[i][row] = liquid.Fractions[i];
            var point = context.Model.Fluid(liquid).BubbleAt(kelvins[row]);
            pressures[row] = point.Pressure;
            liquidDensities[row] = point.LiquidDensity;
            vaporDensities[row] = point.VaporDensity;
            for (var i = 0; i < gases.Count; i++)
                y[i][row] = point.VaporFractions[i];
        });
    }

    private static Figure Draw(StepContext context, StepResult result, List<GasMixture> liquids, MeasuredPoints measured)
    {
        var title = $"Bubble points of {string.Join(" and ", context.Gases)}";
        var pressure = new Axis("pressure", "MPa");
        var isBinary = context.Gases.Count == 2 && liquids.Exists(liquid => liquid.Present.Count == 2);
        if (isBinary && liquids.Count + MostIsothermsDrawn > context.Temperatures.Count)
        {
            var fraction = new Axis("liquidFraction", "") { Label = $"Mole fraction of {context.Gases[0]} in liquid and vapour" };
            var envelopes = context
                .Temperatures.Take(MostIsothermsDrawn)
                .SelectMany(temperature => Envelope(context, temperature, measured));
            return new Figure("pxy", title, fraction, pressure, [.. envelopes]);
        }

        var style = liquids.Count == 1 ? SeriesStyle.Line : SeriesStyle.Points;
        var series = new Series("", style, result["temperature"].Values, result["pressure"].Values);
        return new Figure("pressure", title, new Axis("temperature", "K"), pressure, [series]);
    }

    /// <summary>The whole isotherm, as far as it exists: its bubble line and its dew line.</summary>
    private static IEnumerable<Series> Envelope(StepContext context, double temperature, MeasuredPoints measured)
    {
        var gases = context.Gas;
        var x = Spaced.Evenly(0, 1, 101);
        BubblePoint? Boil(int i) =>
            NoSolution.OrNull(() => context.Model.Fluid(BubbleObservable.Binary(gases, x[i])).BubbleAt(temperature));
        var points = context.Map(x.Length, Boil);
        var pressures = Array.ConvertAll(points, point => point?.Pressure ?? double.NaN);
        var y = Array.ConvertAll(points, point => point?.VaporFractions[0] ?? double.NaN);

        bool IsShown(Observation point) =>
            point.Observable is BubbleObservable
            && point.Quantity == DataQuantities.Pressure
            && point.Exposure.Gas.Names.ToHashSet().SetEquals(gases.Names)
            && MeasuredPoints.IsAt(point, temperature);
        double FirstFraction(Observation point) => point.Exposure.Gas.Fractions[point.Exposure.Gas.IndexOf(gases.Names[0])];
        var label = context.Temperatures.Count > 1 ? context.Format("temperature", "K", temperature) : "";
        return
        [
            new Series(Series.LabelOf(label, "liquid"), SeriesStyle.Line, x, pressures),
            new Series(Series.LabelOf(label, "vapour"), SeriesStyle.Line, y, pressures),
            .. measured.Where(Series.LabelOf(label, "liquid"), IsShown, FirstFraction),
        ];
    }
}
