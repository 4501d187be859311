namespace PolySorb.Isotherms;

/// <summary>Zimm and Lundberg (doi:10.1021/j150538a010), for volumes that add.</summary>
[ExportPart]
public sealed class ClusteringStep : StepPart
{
    private const double LnPressureStep = 1e-4;

    private static readonly Setting LiquidDensity = new(
        "liquidDensity",
        SettingKind.Quantity,
        "the density of the vapour's liquid; if left out, the model's value is used, or else that of the real liquid"
    )
    {
        Unit = "g/cm3",
        Positive = true,
        Plausible = FloryHuggins.LiquidDensity.Plausible,
    };

    public override string Id => "clustering";

    public override string Summary => "the mean size of a vapour's clusters, from the shape of any model's isotherm";

    public override IReadOnlyList<Setting> Settings { get; } = [CommonSettings.Activity, CommonSettings.Pressure, LiquidDensity];

    public override bool HasBands(SettingValue settings) => true;

    public override Func<StepResult> Plan(StepContext context)
    {
        var polymer = context.RequirePolymer();
        var vapor = context.RequireOneGas();
        var grid = context.Grid();
        var sorption = grid.PrepareSorption(polymer);
        if (sorption.Basis != SorptionBasis.MassAndVolume)
            throw context.Model.Error(
                $"for the vapour's volume fraction, this model needs {polymer.Name}'s dryDensity; give it under \"parameters\""
            );
        var densities = grid.Temperatures.Distinct().ToDictionary(kelvin => kelvin, kelvin => ReadLiquidDensity(context, vapor, kelvin));
        return () =>
        {
            var result = Run(polymer, vapor, grid, densities);
            if (!sorption.KnowsPressure)
                result.Columns.Remove(result["pressure"]);
            return result;
        };
    }

    private static double ReadLiquidDensity(StepContext step, string vapor, double temperature)
    {
        double? OfModel(ModelContext context) =>
            context.IsGiven(FloryHuggins.LiquidDensity, vapor) ? context.Value(FloryHuggins.LiquidDensity, vapor) : null;
        double? Real(ModelContext context) =>
            context.HasReferenceSaturation ? NoSolution.OrNaN(() => context.ReferenceSaturation(temperature).LiquidDensity) : null;
        var density = step.Settings[LiquidDensity]?.Quantity("g/cm3")
            ?? step.Model.Read([vapor], null, temperature, context => OfModel(context) ?? Real(context));
        return density > 0
            ? density.Value
            : throw step.Settings.Error(
                $"the density of liquid {vapor} is not known at this temperature; give the step its \"liquidDensity\""
            );
    }

    private static StepResult Run(IPolymer polymer, string vapor, IConditionGrid grid, Dictionary<double, double> densities)
    {
        var table = grid.CreateTable();
        var fractions = table.Add("volumeFraction", "");
        var functions = table.AddOptional("clusterFunction", "");
        var sizes = table.Add("meanClusterSize", "");
        void Compute(int row, Exposure exposure, double pressure)
        {
            double FractionIn(ISorbedState state)
            {
                var liquid = state.Uptake(vapor) / (1 - state.Phase.Crystallinity) / densities[exposure.Temperature];
                return liquid / (liquid + 1 / state.Phase.DryDensity);
            }

            // The differences look downwards only, so that they hold at saturation too.
            ISorbedState[] states =
            [
                .. Enumerable.Range(0, 3).Select(k => polymer.Sorb(vapor, exposure.Temperature, pressure * Math.Exp(-k * LnPressureStep))),
            ];
            double Change(Func<ISorbedState, double> of) =>
                4 * Math.Log(of(states[0]) / of(states[1])) - Math.Log(of(states[0]) / of(states[2]));

            var phi = FractionIn(states[0]);
            fractions[row] = phi;
            sizes[row] = phi > 0 ? (1 - phi) * Change(FractionIn) / Change(state => state.Fugacity(vapor)) : 1;
            functions[row] = phi > 1e-7 ? (sizes[row] - 1) / phi : double.NaN;
            table.Review(row, states[0]);
        }

        var result = grid.Fill(table, polymer, Compute);
        result.Figures.Add(grid.Figure(result, "meanClusterSize", $"Clusters of {vapor} in {polymer.Name}"));
        return result;
    }
}
