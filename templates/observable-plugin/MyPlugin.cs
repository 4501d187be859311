using PolySorb;

namespace MyPlugin;

[ExportPart]
public sealed class MyPluginPart : ObservablePart
{
    private static readonly DataQuantity RefractiveIndex = new("refractiveIndex", "") { Aliases = ["n", "index of refraction"] };
    private static readonly Parameter Refraction = new("refraction", ParameterScope.Substance, "cm3/g", "specific refraction")
    {
        Typical = 0.25,
        Positive = true,
    };

    public override string Id => "my-plugin";
    public override string Summary => "the refractive index of a swollen film, as an ellipsometer measures it";
    public override IReadOnlyList<DataQuantity> Quantities => [RefractiveIndex];
    public override IReadOnlyList<Parameter> Parameters => [Refraction];

    // Lorentz and Lorenz: (n^2 - 1) / (n^2 + 2) is the sum of each substance's refraction times its concentration.
    public static double IndexOf(double sum) =>
        sum < 1 ? Math.Sqrt((1 + 2 * sum) / (1 - sum)) : throw new NoSolutionException("the refractions are too large for this density");

    public override double Predict(IModel model, Observation at)
    {
        var polymer = at.Polymer ?? throw model.Error("a refractive index needs a \"polymer\"");
        var (gases, temperature, _, _) = at.Exposure;
        var state = model.Polymer(polymer).Sorb(gases, temperature, model.PressureOf(at.Exposure, polymer));

        var perGramOfPolymer = model.Value(Refraction, polymer, temperature);
        foreach (var gas in gases.Names)
            perGramOfPolymer += state.Uptake(gas) * model.Value(Refraction, gas, temperature);
        return IndexOf(perGramOfPolymer * state.Phase.PolymerConcentration);
    }
}
