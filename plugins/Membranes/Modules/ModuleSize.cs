using static PolySorb.SettingKind;

namespace PolySorb.Membranes;

/// <summary>The one key of a step that fixes its module's size.</summary>
internal static class ModuleSize
{
    private static readonly Setting Area = new("area", Sweep, "the area of the membrane") { Unit = "cm2", Positive = true };
    private static readonly Setting StageCut = new("stageCut", Sweep, "the fraction of the feed that permeates; give it instead of area")
    {
        Positive = true,
    };
    private static readonly Setting Recovery = new(
        "permeateRecovery",
        Map,
        "the fraction of one gas that permeates, as {\"CO2\": 0.9}; give it instead of area"
    )
    {
        Item = StageCut,
    };
    private static readonly Setting Purity = new(
        "retentateFraction",
        Map,
        "the mole fraction of one gas in the retentate; give it instead of area"
    )
    {
        Item = StageCut,
    };

    public static IReadOnlyList<Setting> Settings { get; } = [Area, StageCut, Recovery, Purity];

    public static List<Target> Read(StepContext step, List<string> gases, double[] feed)
    {
        if (Settings.Where(setting => step.Settings[setting] is not null).ToList() is not [var given])
            throw step.Settings.Error($"give exactly one of {string.Join(", ", Settings.Select(setting => $"'{setting.Name}'"))}");
        var json = step.Settings[given]!;
        if (given == Area)
            return [.. json.Sweep("cm2").Select(area => new Target(TargetKind.Area, area))];
        if (given == StageCut)
            return [.. Shares(json).Select(cut => new Target(TargetKind.Flow, (1 - cut) * feed.Sum()))];

        if (json.Members is not [var (name, value)])
            throw json.Error("name one gas, as in {\"CO2\": 0.9}");
        var gas = gases.IndexOf(step.Substances.Gas(name, value.Error));
        if (gas < 0 || feed[gas] == 0)
            throw value.Error($"the feed has no {name}");
        if (given == Recovery)
            return [.. Shares(value).Select(share => new Target(TargetKind.Flow, (1 - share) * feed[gas], gas))];
        return [.. Shares(value).Select(share => new Target(TargetKind.Fraction, share, gas))];
    }

    private static IReadOnlyList<double> Shares(SettingValue json)
    {
        var shares = json.Sweep("mol/mol");
        return shares.Max() < 1 ? shares : throw json.Error("a fraction must be between 0 and 1; write 20 % as 0.2 or as \"20 %\"");
    }
}
