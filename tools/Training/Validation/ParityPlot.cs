using PolySorb.Engine;
using PolySorb.Reporting;

namespace PolySorb.Training;

/// <summary>Draws each isotherm's middle point with the product's own figures, by a step that only hands them over.</summary>
internal sealed class ParityPlot(CrossValidation validation) : StepPart
{
    public override string Id => "parity";

    public override string Summary => "predicted against measured uptakes";

    public void Write(string file)
    {
        var folder = Directory.CreateTempSubdirectory().FullName;
        ResultsFolder.Write(Study.Parse("{format: 1, steps: [{run: 'parity'}]}", new PartCatalog().Add(this)).Run(), folder);
        File.Copy(Directory.GetFiles(folder, "*.svg").Single(), file, overwrite: true);
        Directory.Delete(folder, recursive: true);
    }

    public override bool UsesModel(SettingValue settings) => false;

    public override Func<StepResult> Plan(StepContext context) =>
        () =>
        {
            static Axis Of(string label) => new("uptake", "g/g") { Label = label, Logarithmic = true };
            Series[] series = [Points(isGas: true), Points(isGas: false), new("no error", SeriesStyle.Line, [1e-6, 1], [1e-6, 1])];
            return new StepResult
            {
                Figures =
                {
                    new Figure("parity", "Polymers that the model had not seen", Of("Measured uptake"), Of("Predicted uptake"), series),
                },
            };
        };

    private Series Points(bool isGas)
    {
        var rows = validation
            .Outcomes.Where(each =>
                each.Case == CrossValidation.NewPolymer && validation.IsGas(each.Outcome.Row) == isGas && each.Outcome.Predicted > 0
            )
            .Select(each => each.Outcome);
        var middles = rows.GroupBy(each => each.Row.Isotherm)
            .Select(isotherm => isotherm.OrderBy(each => each.Row.Uptake).ElementAt(isotherm.Count() / 2))
            .OrderBy(each => (each.Row.Uptake, each.Predicted))
            .ToList();
        return new Series(
            isGas ? "gases" : "vapours",
            SeriesStyle.Points,
            middles.ConvertAll(each => each.Row.Uptake),
            middles.ConvertAll(each => each.Predicted)
        );
    }
}
