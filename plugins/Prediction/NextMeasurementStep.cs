using static PolySorb.SettingKind;

namespace PolySorb.Prediction;

/// <summary>Ranks possible measurements by how much each would narrow one prediction, to first order.</summary>
[ExportPart]
public sealed class NextMeasurementStep : StepPart
{
    private const double Factor95 = 1.96;
    private const int MostCandidates = 2000;

    private static readonly string[] UsualGases = ["CO2", "CH4", "N2", "O2", "Ar", "C2H4", "C2H6"];
    private static readonly Setting Pressure = new("pressure", Quantity, "the pressure of the prediction")
    {
        Unit = "MPa",
        Positive = true,
        Required = true,
    };
    private static readonly Setting Over =
        new("over", Text, "a second gas; if it is given, the prediction is the ideal solubility selectivity over this gas");
    private static readonly Setting Gases =
        new("gases", Names, $"the gases that could be measured; {string.Join(", ", UsualGases)} if left out");
    private static readonly Setting Temperatures =
        new("temperature", Sweep, "the temperatures that could be used; 35 degC if left out") { Unit = "K", Positive = true };
    private static readonly Setting Pressures =
        new("pressure", Sweep, "the pressures that could be used; 1 and 10 bar if left out") { Unit = "MPa", Positive = true };
    private static readonly Setting Among = new("among", Group, "the uptakes that could be measured")
    {
        Members = [Gases, Temperatures, Pressures],
    };
    private static readonly Setting Error = new(
        "error",
        Quantity,
        "the relative error of such a measurement and of the model, together; 5 % if left out"
    )
    {
        Positive = true,
    };

    public override string Id => "next-measurement";

    public override string Summary => "which measurement would narrow the band of a predicted uptake most";

    public override IReadOnlyList<Setting> Settings { get; } = [Pressure, Over, Among, Error];

    public override Func<StepResult> Plan(StepContext context)
    {
        var settings = context.Settings;
        var polymer = context.RequirePolymer().Name;
        if (context.Temperatures is not [var temperature])
            throw settings.Error("this step takes one temperature for the prediction; add a step for each");
        string GasOf(SettingValue name) => context.Substances.Gas(name.Text(), name.Error);
        var target = new Point(context.RequireOneGas(), temperature, settings[Pressure]!.Quantity("MPa"));
        var reference = settings[Over] is { } over ? target with { Gas = GasOf(over) } : null;

        var gases = settings[Among]?[Gases]?.Items.Select(GasOf).Distinct().ToArray() ?? UsualGases;
        var temperatures = settings[Among]?[Temperatures]?.Sweep("K") ?? [308.15];
        var pressures = settings[Among]?[Pressures]?.Sweep("MPa") ?? [0.1, 1];
        if (context.RowCount(gases.Length, temperatures.Count, pressures.Count) is 0 or > MostCandidates)
            throw settings[Among]!.Error($"there must be 1 to {MostCandidates} measurements to choose from");
        List<Point> candidates =
        [
            .. from gas in gases from kelvin in temperatures from pressure in pressures select new Point(gas, kelvin, pressure),
        ];
        foreach (var point in candidates.Append(target).Append(reference ?? target).DistinctBy(point => point.Gas))
            Amounts.Prepare(context.Model, DataQuantities.Uptake, polymer, new Exposure(point.Gas, point.Temperature, point.Pressure));

        double LnPrediction(IModel model)
        {
            var lnUptake = target.LnUptake(model, polymer);
            if (reference is null)
                return lnUptake;
            var massRatio = model.Component(target.Gas).MolarMass / model.Component(reference.Gas).MolarMass;
            return lnUptake - (reference.LnUptake(model, polymer) + Math.Log(massRatio));
        }
        var prediction = reference is null ? new Scalar("uptake", "g/g", 0) : new Scalar("selectivity", "", 0);
        return () => Run(context, polymer, LnPrediction, prediction, candidates);
    }

    private static StepResult Run(StepContext step, string polymer, Func<IModel, double> wanted, Scalar prediction, List<Point> candidates)
    {
        var variance = step.Deviations(model => [wanted(model)]).Sum(shifts => shifts[0] * shifts[0]);
        if (!(variance > 0))
            throw new NoSolutionException("this prediction has no band to narrow; use a model with an estimator, or fit it first");
        var noise = Math.Pow(step.Settings[Error]?.Quantity("") ?? 0.05, 2);
        Gain GainOf(Point point)
        {
            var uptake = Math.Exp(point.LnUptake(step.Model, polymer));
            var deviations = step.Deviations(model => [wanted(model), point.LnUptake(model, polymer)]);
            var explained =
                Math.Pow(deviations.Sum(shifts => shifts[0] * shifts[1]), 2) / (deviations.Sum(shifts => shifts[1] * shifts[1]) + noise);
            var condenses = step.Model.Polymer(polymer).Sorb(point.Gas, point.Temperature, point.Pressure).OuterPhase == FluidPhase.Liquid;
            return condenses || double.IsNaN(explained)
                ? throw new NoSolutionException("it cannot be measured")
                : new Gain(point, uptake, Math.Sqrt(Math.Max(variance - explained, 0)));
        }

        var gains = step.Map(candidates.Count, i => NoSolution.OrNull(() => GainOf(candidates[i])))
            .OfType<Gain>()
            .OrderBy(gain => gain.Deviation)
            .ToList();
        var value = Math.Exp(wanted(step.Model));
        var factor = Math.Exp(Factor95 * Math.Sqrt(variance));
        var result = new StepResult
        {
            Columns =
            {
                new Column("rank", "", [.. gains.Select((_, i) => i + 1.0)]),
                new Column("gas", [.. gains.Select(gain => gain.Point.Gas)]),
                new Column("temperature", "K", gains.ConvertAll(gain => gain.Point.Temperature)),
                new Column("pressure", "MPa", gains.ConvertAll(gain => gain.Point.Pressure)),
                new Column("expectedUptake", "g/g", gains.ConvertAll(gain => gain.Uptake)) { Quantity = "uptake" },
                new Column("bandFactor", "", gains.ConvertAll(gain => Math.Exp(Factor95 * gain.Deviation))),
                new Column("narrowing", "%", gains.ConvertAll(gain => 100 * (1 - gain.Deviation / Math.Sqrt(variance)))),
            },
            Scalars =
            {
                prediction with
                {
                    Value = value,
                    Interval95 = new Interval(value / factor, value * factor),
                },
                new Scalar("bandFactor", "", factor),
            },
        };
        var lost = candidates.Count - gains.Count;
        if (lost > 0)
            result.Notices.Add(
                Notice.Note(
                    NoticeCodes.LeftOut,
                    $"{lost} of the measurements are left out: the gas would condense, or the model has no solution."
                )
            );
        return result;
    }

    private sealed record Point(string Gas, double Temperature, double Pressure)
    {
        public double LnUptake(IModel model, string polymer) =>
            Math.Log(model.Polymer(polymer).Sorb(Gas, Temperature, Pressure).Uptake(Gas));
    }

    /// <summary>A measurement, and the standard deviation of the prediction's logarithm that it would leave.</summary>
    private sealed record Gain(Point Point, double Uptake, double Deviation);
}
