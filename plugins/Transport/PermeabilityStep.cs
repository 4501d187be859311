using System.Composition;

namespace PolySorb.Transport;

/// <summary>Steady permeation of any number of gases.</summary>
[ExportPart]
[method: ImportingConstructor]
public sealed class PermeabilityStep(IRootFinder roots) : StepPart
{
    private static readonly Setting Thickness = new(
        "thickness",
        SettingKind.Quantity,
        "the thickness of the dry film; needed only for flux and permeance"
    )
    {
        Unit = "cm",
        Positive = true,
    };

    public override string Id => "permeability";

    public override string Summary => "steady permeability and selectivity of pure or mixed gases";

    public override IReadOnlyList<Setting> Settings { get; } =
    [.. CommonSettings.Conditions, Downstream.Setting, Thickness, MeasuredPoints.Setting];

    public override bool HasBands(SettingValue settings) => true;

    public override Func<StepResult> Plan(StepContext context)
    {
        var downstream = Downstream.Read(context.Settings[Downstream.Setting], context.Substances);
        var film = Film.Prepare(context, downstream.GasesPresent);
        var measured = new MeasuredPoints(context);
        return () => Run(context, film, downstream, measured);
    }

    private StepResult Run(StepContext step, Film film, Downstream downstream, MeasuredPoints measured)
    {
        var (polymer, grid) = film;
        IPermeation Solve(Exposure exposure, double pressure) => polymer.Permeate(exposure.Gas, exposure.Temperature, pressure, downstream);

        var table = grid.CreateTable();
        var columns = new PermeationColumns(table, film, downstream, step.Settings[Thickness]?.Quantity("cm"));
        var result = grid.Fill(table, polymer, (row, exposure, pressure) => columns.Set(row, exposure, Solve(exposure, pressure)));

        new Plasticization(step, grid, roots, Solve).AddTo(result);
        var title = $"Permeability of {polymer.Name} to {film.GasNames}";
        result.Figures.Add(measured.AddTo(grid.Figure(result, "permeability", title), grid, polymer));
        if (grid.Gases.Count > 1)
            AddSelectivityFigures(result, film);
        if (!step.IsForBands)
            new Profiles(step, film, result, Solve).AddTo(result);
        return result;
    }

    private static void AddSelectivityFigures(StepResult result, Film film)
    {
        var (polymer, grid) = film;
        var pair = $"{grid.Gases[0]}/{grid.Gases[1]}";
        var mixed = result[$"selectivity.{pair}"].Values;
        var axis = new Axis("selectivity", "") { Label = $"{pair} selectivity" };
        Series[] curves = [.. grid.Curves(mixed, "mixed gas"), .. grid.Curves(result[$"idealSelectivity.{pair}"].Values, "ideal")];
        result.Figures.Add(new Figure("selectivity", $"Selectivity of {polymer.Name}", grid.Abscissa, axis, curves));

        var permeability = result[$"permeability.{grid.Gases[0]}"];
        Series[] paths = [.. grid.Curves(mixed).Zip(grid.Curves(permeability.Values), (y, x) => y with { X = x.Y })];
        var title = $"Selectivity against permeability of {polymer.Name}";
        result.Figures.Add(new Figure("trade-off", title, new Axis(permeability.Name, permeability.Unit), axis, paths));
    }
}
