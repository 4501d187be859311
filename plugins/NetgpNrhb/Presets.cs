namespace PolySorb.NetgpNrhb;

[ExportPart]
public sealed class NelfPreset : PresetPart
{
    public override string Id => "nelf";

    public override string Summary => "a glass by the non-equilibrium lattice fluid";

    public override string Slots => """{"eos": "sanchez-lacombe", "sorption": "netgp"}""";
}

[ExportPart]
public sealed class NetgpNrhbPreset : PresetPart
{
    public override string Id => "netgp-nrhb";

    public override string Summary => "a glass by the non-random lattice with hydrogen bonds";

    public override string Slots => """{"eos": "nrhb", "sorption": "netgp"}""";
}
