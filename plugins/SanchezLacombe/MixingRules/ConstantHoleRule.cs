namespace PolySorb.SanchezLacombe.MixingRules;

[ExportPart]
public sealed class ConstantHoleRule : LatticeFluidMixingRulePart
{
    private static readonly Setting HoleVolume = new("holeVolume", SettingKind.Quantity, "the volume of a site in every mixture")
    {
        Unit = "cm3/mol",
        Positive = true,
        Required = true,
    };

    public override string Id => "constant-hole";

    public override string Summary =>
        "like 'classic', but with one site volume for all mixtures; a pure substance keeps its own site volume";

    public override IReadOnlyList<Parameter> Parameters => BinaryInteractions.Parameters;

    public override IReadOnlyList<Setting> Settings { get; } = [HoleVolume];

    public override ILatticeFluidMixingRule Bind(ModelContext context, IReadOnlyList<LatticeFluid> fluids)
    {
        if (context.Gases.Count > 1)
            context.Warn(
                "With 'constant-hole', results jump between a mixture and a pure gas: "
                    + "a gas mixture uses holeVolume, while each pure gas keeps its own site volume."
            );
        var holeVolume = context.SettingsOf(this).Required(HoleVolume).Quantity(HoleVolume.Unit);
        return new AdditiveVolumeMixture(
            fluids,
            [.. fluids.Select(fluid => fluids.Count == 1 ? fluid.SiteVolume : holeVolume)],
            new BinaryInteractions(context)
        );
    }
}
