using static PolySorb.PhysicalConstants;
using static PolySorb.SettingKind;

namespace PolySorb.Membranes;

/// <summary>A second phase in a polymer: uptakes add by mass, and the permeability is Maxwell's for dilute spheres.</summary>
[ExportPart]
public sealed class FillerStep : StepPart
{
    private const double MaxwellsRange = 0.2;

    private static readonly Setting Density =
        new("density", Quantity, "the density of this phase; taken from its model if left out") { Unit = "g/cm3", Positive = true };
    private static readonly Setting Filler = new(
        "filler",
        Group,
        "the dispersed phase; with a permeability of zero it neither takes up gas nor lets it through"
    )
    {
        Members = [.. Material.Settings, Density],
        Required = true,
    };
    private static readonly Setting Matrix = Filler with
    {
        Name = "matrix",
        Help = "the continuous phase; the step's polymer if left out",
        Required = false,
    };
    private static readonly Setting ByVolume = new("volumeFraction", Sweep, "the volume fraction of the filler in the dry film");
    private static readonly Setting ByMass =
        new("massFraction", Sweep, "the mass fraction of the filler in the dry film; give it instead of volumeFraction");

    public override string Id => "filler";

    public override string Summary => "uptake and permeability of a polymer with a filler or a second phase in it";

    public override IReadOnlyList<Setting> Settings { get; } =
    [Filler, Matrix, ByVolume, ByMass, CommonSettings.Pressure, CommonSettings.Activity];

    public override bool UsesModel(SettingValue settings) =>
        Material.UsesModelOfStep(settings[Matrix]) || Material.UsesModelOfStep(settings[Filler]);

    public override bool HasBands(SettingValue settings) => true;

    public override Func<StepResult> Plan(StepContext context)
    {
        var settings = context.Settings;
        var gases = context.RequireGas().WithoutZeros().Names;
        var grid = context.Grid();
        if (new[] { ByVolume, ByMass }.Where(setting => settings[setting] is not null).ToList() is not [var basis])
            throw settings.Error("give either the filler's 'volumeFraction' or its 'massFraction'");
        var loadings = settings[basis]!.Sweep(basis == ByMass ? "g/g" : "cm3/cm3");
        if (loadings.Min() < 0 || loadings.Max() >= 1)
            throw settings[basis]!.Error("a fraction must be between 0 and 1; write 20 % as 0.2 or as \"20 %\"");
        context.RowCount(grid.Count, loadings.Count);

        Constituent Read(Setting setting) =>
            new(Material.Read(context, settings[setting], gases), settings[setting]?[Density]?.Quantity("g/cm3"), grid[0]);
        var (matrix, filler) = (Read(Matrix), Read(Filler));
        var hasDensities = matrix.HasDensity && filler.HasDensity;
        var hasUptake = matrix.HasUptake && filler.HasUptake && (basis == ByMass || hasDensities);
        var hasPermeability = matrix.HasPermeability && filler.HasPermeability && (basis == ByVolume || hasDensities);
        if (!hasDensities && !hasUptake && !hasPermeability)
        {
            const string Purpose = "to convert between mass and volume fractions";
            throw settings[matrix.HasDensity ? Filler : Matrix]?.Error($"this phase needs a 'density', {Purpose}")
                ?? context.Model.Error($"the polymer needs a dryDensity, {Purpose}");
        }
        if (!hasUptake && !hasPermeability)
            throw settings.Error(
                "uptakes need a sorption model for both phases, and permeabilities need a diffusion law or a stated value for both"
            );
        var plan = new Composite(matrix, filler, basis == ByMass, hasDensities, hasUptake, hasPermeability);
        return () => Run(context, grid, gases, loadings, plan);
    }

    private static double Maxwell(double matrix, double filler, double phi) =>
        matrix * (filler + 2 * matrix - 2 * phi * (matrix - filler)) / (filler + 2 * matrix + phi * (matrix - filler));

    private static StepResult Run(
        StepContext step,
        IConditionGrid grid,
        IReadOnlyList<string> gases,
        IReadOnlyList<double> loadings,
        Composite film
    )
    {
        var table = new ResultTable(step, grid.Count * loadings.Count);
        var temperatures = table.Add("temperature", "K");
        var pressures = table.Add("pressure", "MPa");
        var byVolume = film.HasDensities || !film.IsByMass ? table.Add("fillerVolumeFraction", "") : null;
        var byMass = film.HasDensities || film.IsByMass ? table.Add("fillerMassFraction", "") : null;
        var uptakes = film.HasUptake ? table.AddPerGas("uptake", "g/g", gases) : null;
        var permeabilities = film.HasPermeability ? table.AddPerGas("permeability", "Barrer", gases) : null;
        var selectivities = film.HasPermeability ? table.AddRatios("selectivity", gases) : null;
        void Compute(int row)
        {
            var exposure = grid[row / loadings.Count];
            var loading = loadings[row % loadings.Count];
            temperatures[row] = exposure.Temperature;
            var pressure = pressures[row] = step.Model.PressureOf(exposure, (film.Matrix.Material as ModelledMaterial)?.Name);
            exposure = new Exposure(exposure.Gas.WithoutZeros(), exposure.Temperature, pressure);
            var matrix = film.Matrix.At(exposure, film.HasPermeability);
            var filler = film.Filler.At(exposure, film.HasPermeability);
            static double Share(double part, double ratio) => part * ratio / (part * ratio + 1 - part);
            var phi = film.IsByMass ? Share(loading, matrix.Density / filler.Density) : loading;
            var w = film.IsByMass ? loading : Share(loading, filler.Density / matrix.Density);
            byVolume?[row] = phi;
            byMass?[row] = w;
            for (var i = 0; i < gases.Count; i++)
            {
                uptakes?[i][row] = (1 - w) * matrix.Uptakes[i] + w * filler.Uptakes[i];
                permeabilities?[i][row] = Maxwell(matrix.Conductances[i], filler.Conductances[i], phi) / Barrer;
            }

            selectivities?.Set(row, Array.ConvertAll(permeabilities!, column => column[row]));
            if (table.IsReviewed(row))
                table.Notify(row, film.Matrix.Review(exposure).Concat(film.Filler.Review(exposure)));
            if (film.HasPermeability && phi > MaxwellsRange + 1e-9)
                table.Warn(
                    row,
                    NoticeCodes.Extrapolated,
                    "Maxwell's equation holds for separate spheres up to about 20 % by volume, and this film has more."
                );
        }

        var result = table.Fill(Compute);
        var isAlongLoading = loadings.Count > 1 || grid.Count == 1;
        var along = new Axis("fraction", "") { Label = film.IsByMass ? "Mass fraction of the filler" : "Volume fraction of the filler" };
        IEnumerable<Series> Curves(double[] column, string gas) =>
            isAlongLoading
                ? column
                    .Chunk(loadings.Count)
                    .Select((values, k) => new Series(Series.LabelOf(gas, Conditions(k)), SeriesStyle.Line, loadings, values))
                : grid.Curves(column, gas);
        string Conditions(int k) =>
            grid.Count == 1
                ? ""
                : Series.LabelOf(
                    step.Format("temperature", "K", grid[k].Temperature),
                    step.Format(grid[k].LevelQuantity.Name, grid[k].LevelQuantity.Unit, grid[k].Level)
                );
        void Draw(string name, string unit, double[][]? columns)
        {
            if (columns is not null)
                result.Figures.Add(
                    new Figure(
                        name,
                        $"The {name} of the filled film",
                        isAlongLoading ? along : grid.Abscissa,
                        new Axis(name, unit),
                        [.. columns.Zip(gases, Curves).SelectMany(curves => curves)]
                    )
                );
        }

        Draw("uptake", "g/g", uptakes);
        Draw("permeability", "Barrer", permeabilities);
        return result;
    }

    /// <summary>The two phases, and what can be computed from what is known of them.</summary>
    private sealed record Composite(
        Constituent Matrix,
        Constituent Filler,
        bool IsByMass,
        bool HasDensities,
        bool HasUptake,
        bool HasPermeability
    );
}
