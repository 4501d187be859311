using PolySorb.Engine.Models;
using PolySorb.Engine.Steps;
using PolySorb.Engine.Studies;
using PolySorb.Engine.Thermodynamics;

namespace PolySorb.Engine.Transport;

/// <summary>Steady permeation of any number of gases.</summary>
internal sealed class PermeabilityStep : PredictionStep
{
    private const int MostProfiles = 4;
    private static readonly Setting Thickness = new("thickness", SettingKind.Quantity, "the dry thickness, for flux and permeance")
    {
        Unit = "cm",
        Positive = true,
    };

    public override string Id => "permeability";

    public override string Summary => "steady permeability and selectivity of pure or mixed gases";

    public override IReadOnlyList<Setting> Settings { get; } =
    [.. ExposureGrid.Settings, Downstream.Setting, Thickness, MeasuredPoints.Setting];

    /// <summary>Binds what any transport step needs.</summary>
    public static void Bind(StepScope step, ExposureGrid grid, IEnumerable<string> furtherGases)
    {
        if (grid.Gases.Count == 0)
            _ = step.RequiredGas;
        SorptionStep.Bind(step, step.Polymer, grid);
        Membrane.Bind(step.Model, step.Polymer, [.. grid.GasesPresent.Union(furtherGases)], grid.Temperatures[0]);
    }

    protected override Func<StepResult> Plan(StepScope step)
    {
        var work = new Work(step, new ExposureGrid(step), Downstream.Read(step.Settings[Downstream.Setting], step.Names));
        return work.Run;
    }

    private sealed class Work
    {
        private readonly StepScope step;
        private readonly ExposureGrid grid;
        private readonly Downstream downstream;
        private readonly MeasuredPoints measured;
        private readonly string polymer;

        public Work(StepScope step, ExposureGrid grid, Downstream downstream)
        {
            (this.step, this.grid, this.downstream, measured, polymer) = (step, grid, downstream, new MeasuredPoints(step), step.Polymer);
            Bind(step, grid, downstream.GasesPresent);
        }

        public StepResult Run()
        {
            var table = new ResultTable(grid.Count);
            var fill = grid.AddConditions(table);
            var columns = new List<(double[] Values, Func<Permeation, double[], double> Read)>();
            void PerGas(string name, string unit, Func<Permeation, string, double> read) =>
                columns.AddRange(
                    grid.Gases.Select(gas =>
                        (table.Add($"{name}.{gas}", unit), (Func<Permeation, double[], double>)((mixed, _) => read(mixed, gas)))
                    )
                );
            var pairs = grid
                .Gases.SelectMany(
                    (_, i) => Enumerable.Range(i + 1, grid.Gases.Count - i - 1),
                    (first, j) => (First: first, Second: grid.Gases[j])
                )
                .ToList();
            void PerPair(string name, Func<Permeation, double[], string, double> read) =>
                columns.AddRange(
                    pairs.Select(pair =>
                        (
                            table.Add($"{name}.{pair.First}/{pair.Second}", ""),
                            (Func<Permeation, double[], double>)(
                                (mixed, pure) =>
                                    read(mixed, pure, pair.First) / read(mixed, pure, pair.Second) is var ratio && double.IsFinite(ratio)
                                        ? ratio
                                        : double.NaN
                            )
                        )
                    )
                );

            PerGas("permeability", "Barrer", (mixed, gas) => mixed.Permeability(gas));
            PerPair("selectivity", (mixed, _, gas) => mixed.Permeability(gas));
            PerPair("idealSelectivity", (_, pure, gas) => pure[grid.Gases.ToList().IndexOf(gas)]);
            PerGas("solubility", "cm3(STP)/(cm3 MPa)", (mixed, gas) => mixed.Solubility(gas));
            PerGas("meanDiffusivity", "cm2/s", (mixed, gas) => mixed.MeanDiffusivity(gas));
            PerPair("solubilitySelectivity", (mixed, _, gas) => mixed.Solubility(gas));
            PerPair("diffusivitySelectivity", (mixed, _, gas) => mixed.MeanDiffusivity(gas));
            if (downstream.Pressure > 0)
                PerGas("downstreamPressure", "MPa", (mixed, gas) => mixed.DownstreamPressure(gas));
            if (step.Settings[Thickness]?.Quantity("cm") is { } thickness)
            {
                PerGas("flux", "cm3(STP)/(cm2 s)", (mixed, gas) => mixed.FluxTimesThickness(gas) / thickness);
                PerGas("permeance", "GPU", (mixed, gas) => 1e-4 * mixed.Permeability(gas) / thickness);
            }

            var result = fill(
                (row, exposure, pressure) =>
                {
                    var mixed = Solve(exposure, pressure);
                    double[] pure =
                        pairs.Count == 0
                            ? []
                            :
                            [
                                .. grid.Gases.Select(
                                    (gas, i) => PurePermeability(gas, exposure.Temperature, exposure.Gas.Fractions[i], pressure)
                                ),
                            ];
                    foreach (var (values, value) in columns.Select(column => (column.Values, column.Read(mixed, pure))).ToList())
                        values[row] = value;
                    if (table.IsReviewed(row))
                        table.Warn(row, mixed.Membrane.Face.Sorption.Review(mixed.Membrane.Face.Contact, mixed.Membrane.Face.Phase));
                    if (pairs.Count > 0 && exposure.Gas.Present.Length < grid.Gases.Count)
                        table.Warn(row, "A selectivity over a gas whose fraction is zero has no value.");
                }
            );

            AddPlasticizationPressures(result);
            result.Figures.Add(
                measured.AddTo(
                    grid.Figure(result, "permeability", $"Permeability of {polymer} to {string.Join(" and ", grid.Gases)}"),
                    grid,
                    polymer
                )
            );
            if (pairs is [var (first, second), ..])
                AddSelectivityFigures(result, first, second);
            if (!step.IsForBands)
                AddProfiles(result);
            return result;
        }

        private Permeation Solve(Exposure exposure, double pressure) =>
            new(step.Model, polymer, exposure.Gas, exposure.Temperature, pressure, downstream);

        /// <summary>The gas alone at its partial pressure, against a vacuum.</summary>
        private double PurePermeability(string gas, double temperature, double fraction, double pressure) =>
            fraction == 0
                ? 0
                : NoSolution.OrNaN(() =>
                    new Permeation(
                        step.Model,
                        polymer,
                        GasMixture.Pure(gas),
                        temperature,
                        fraction * pressure,
                        Downstream.Vacuum
                    ).Permeability(gas)
                );

        /// <summary>Where a curve against pressure has a minimum between its ends, the search is refined there.</summary>
        private void AddPlasticizationPressures(StepResult result)
        {
            if (grid.Abscissa.Quantity != "pressure")
                return;
            var (length, pressures) = (grid.Count / grid.Temperatures.Count, result["pressure"].Values);
            double Minimum(string gas, int isotherm)
            {
                var values = result[$"permeability.{gas}"].Values;
                var rows = Enumerable
                    .Range(isotherm * length, length)
                    .Where(row => values[row] > 0)
                    .OrderBy(row => pressures[row])
                    .ToList();
                if (
                    rows.Count < 3
                    || rows.IndexOf(rows.MinBy(row => values[row])) is var k
                        && (k == 0 || k == rows.Count - 1 || values[rows[k]] > (1 - 1e-8) * values[rows[0]])
                )
                    return double.NaN;
                return NoSolution.OrNaN(() =>
                    Roots
                        .Minimum(
                            pressure => Solve(grid[rows[k]], pressure).Permeability(gas),
                            pressures[rows[k - 1]],
                            pressures[rows[k + 1]],
                            1e-5 * pressures[rows[k + 1]]
                        )
                        .X
                );
            }

            var found = grid
                .Gases.Select(gas => new Column(
                    $"plasticizationPressure.{gas}",
                    "MPa",
                    Cores.Select(grid.Temperatures.Count, i => Minimum(gas, i), step.Cancellation)
                ))
                .Where(column => column.Values.Any(double.IsFinite))
                .ToList();
            if (grid.Temperatures.Count == 1)
                found.ForEach(column => result.Scalars.Add(new Scalar(column.Name, column.Unit, column.Values[0])));
            else if (found.Count > 0)
                result.Tables.Add(new Table("plasticization", [new Column("temperature", "K", grid.Temperatures), .. found]));
        }

        private void AddSelectivityFigures(StepResult result, string first, string second)
        {
            var (mixed, axis) = (
                result[$"selectivity.{first}/{second}"].Values,
                new Axis("selectivity", "") { Label = $"{first}/{second} selectivity" }
            );
            result.Figures.Add(
                new Figure(
                    "selectivity",
                    $"Selectivity of {polymer}",
                    grid.Abscissa,
                    axis,
                    [.. grid.Curves(mixed, "mixed gas"), .. grid.Curves(result[$"idealSelectivity.{first}/{second}"].Values, "ideal")]
                )
            );
            result.Figures.Add(
                new Figure(
                    "trade-off",
                    $"Selectivity against permeability of {polymer}",
                    new Axis($"permeability.{first}", "Barrer"),
                    axis,
                    [
                        .. grid.Curves(mixed)
                            .Zip(grid.Curves(result[$"permeability.{first}"].Values), (curve, permeability) =>
                                curve with
                                {
                                    X = permeability.Y,
                                }
                            ),
                    ]
                )
            );
        }

        private void AddProfiles(StepResult result)
        {
            var solved = Enumerable
                .Range(0, grid.Count)
                .Where(row => result["pressure"].Values[row] > 0)
                .Except(result.Failures.Select(failure => failure.Row ?? -1))
                .ToList();
            var shown = Enumerable
                .Range(1, MostProfiles)
                .Select(k => (k * solved.Count - 1) / MostProfiles)
                .Where(_ => solved.Count > 0)
                .Distinct()
                .Select(k => (Exposure: grid[solved[k]], Pressure: result["pressure"].Values[solved[k]]))
                .Select(row => (row.Exposure.Temperature, row.Pressure, Flow: Solve(row.Exposure, row.Pressure)))
                .ToList();
            var points = shown
                .SelectMany(
                    row => row.Flow.Profile.Positions.Zip(row.Flow.Profile.Places).Reverse(),
                    (row, point) => (Row: row, Position: point.First, Place: point.Second)
                )
                .ToList();
            static double Concentration(Permeation flow, LocalTransport place, string gas) =>
                flow.Membrane.IndexOf(gas) is >= 0 and var i ? Math.Round(flow.Concentration(place, i), 15) : 0;
            result.Tables.Add(
                new Table(
                    "profiles",
                    [
                        new Column("temperature", "K", points.ConvertAll(point => point.Row.Temperature)),
                        new Column("pressure", "MPa", points.ConvertAll(point => point.Row.Pressure)),
                        new Column("position", "", points.ConvertAll(point => point.Position)),
                        .. grid.Gases.Select(gas => new Column(
                            $"concentration.{gas}",
                            "cm3(STP)/cm3",
                            points.ConvertAll(point => Concentration(point.Row.Flow, point.Place, gas))
                        )),
                    ]
                )
            );
            result.Figures.Add(
                new Figure(
                    "profiles",
                    $"Concentration through {polymer}",
                    new Axis("position", "") { Label = "Depth from the upstream face / thickness" },
                    new Axis("concentration", "cm3(STP)/cm3"),
                    [
                        .. shown.SelectMany(
                            _ => grid.Gases,
                            (row, gas) =>
                                new Series(
                                    Labels.Join(
                                        grid.Gases.Count > 1 ? gas : null,
                                        step.Format("pressure", "MPa", row.Pressure),
                                        grid.Temperatures.Count > 1 ? step.Format("temperature", "K", row.Temperature) : null
                                    ),
                                    SeriesStyle.Line,
                                    row.Flow.Profile.Positions,
                                    [.. row.Flow.Profile.Places.Select(place => Concentration(row.Flow, place, gas))]
                                )
                        ),
                    ]
                )
            );
        }
    }
}
