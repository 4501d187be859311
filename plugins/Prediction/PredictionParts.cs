using static PolySorb.CommonParameters;

namespace PolySorb.Prediction;

[ExportPart]
public sealed class PredictPreset : PresetPart
{
    public override string Id => "predict";

    public override string Summary =>
        "predicts sorption in a glass or a rubber from its structure and Tg, with bands that include the model's error";

    public override string Slots =>
        """
            {"eos": "sanchez-lacombe", "estimator": "from-structure",
             "sorption": {"use": "auto", "transition": "both", "swelling": "partial-volume"}}
            """;
}

[ExportPart]
public sealed class StructureEstimatorPart : EstimatorPart
{
    private static readonly Lazy<Estimator> Shipped = new(() => new Estimator(TrainedModel.Shipped));

    public override string Id => "from-structure";

    public override string Summary =>
        "estimates the parameters of the preset 'predict', by Gaussian processes that were trained on published isotherms";

    public override IReadOnlyList<Parameter> Parameters { get; } = [Tg, SampleDensity, DryDensity, Crystallinity];

    public override IReadOnlyList<string> Supplies => Estimator.Supplies;

    public override Estimate? Estimate(ModelContext context, Parameter parameter, string key)
    {
        if (context.MixingRule?.Id != "classic")
            throw context.Model.Error(
                "the estimates of 'from-structure' are valid only for the \"eos\" and \"mixing\" of the preset 'predict'"
            );
        return Shipped.Value.Estimate(context, parameter.Name, key);
    }
}
