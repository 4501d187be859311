using static PolySorb.SettingKind;

namespace PolySorb.Membranes;

/// <summary>One row of a module's step. The temperature is in K, and NaN where nothing depends on it.</summary>
internal sealed record ModuleCase(Module Module, double Temperature);

/// <summary>What a step says of its module.</summary>
internal sealed record ModulePlan(IReadOnlyList<string> Gases, GasStream Feed, Laminate Film, Fibers? Fibers, List<ModuleCase> Cases);

[ExportPart]
public sealed class ModuleStep : StepPart
{
    private const int MostRows = 10_000;

    /// <summary>The share of the feed that stands for a gas which only the sweep has.</summary>
    private const double Trace = 1e-30;

    private static readonly Setting Pattern = new("pattern", Text, "how the permeate flows along the feed")
    {
        Choices = ["mixed", "cross-flow", "co-current", "counter-current"],
        Required = true,
    };
    private static readonly Setting Pressure = CommonSettings.Pressure with
    {
        Help = "the pressure of the feed; if left out, that of the stream named in 'feed'",
        Positive = true,
    };
    private static readonly Setting PermeatePressure = new("permeatePressure", Sweep, "the absolute pressure at which the permeate leaves")
    {
        Unit = "MPa",
    };

    public override string Id => "module";

    public override string Summary => "purity, recovery and area of a membrane module, from constant permeances or from a model";

    public override IReadOnlyList<Setting> Settings { get; } =
    [Pattern, Pressure, PermeatePressure, .. GasStream.Settings, .. ModuleSize.Settings, .. ModuleFilm.Settings, Fibers.Setting];

    public override bool UsesModel(SettingValue settings) => ModuleFilm.UsesModel(settings);

    public override bool HasBands(SettingValue settings) => true;

    public override Func<StepResult> Plan(StepContext context)
    {
        var settings = context.Settings;
        var pattern = (FlowPattern)Pattern.Choices.ToList().IndexOf(settings[Pattern]!.Text());
        var fibers = Fibers.Read(settings, pattern);
        var sweep = GasStream.ReadSweep(context);
        if (pattern == FlowPattern.CrossFlow && sweep.Total > 0)
            throw settings[GasStream.Sweep]!.Error(
                "in 'cross-flow' the permeate leaves where it forms, so a sweep cannot act; choose another pattern"
            );
        var feed = GasStream.ReadFeed(context);
        var gases = feed.Flows.Keys.Union(sweep.Flows.Keys).ToList();
        var film = ModuleFilm.Read(context, gases);
        var needsTemperature = !film.IsConstant || fibers is not null || context.Stated(CommonSettings.Temperature) is not null;
        var temperatures = needsTemperature ? context.Temperatures : [double.NaN];
        film.Prepare(temperatures[0]);

        var highs = settings[Pressure] is null && feed.Pressure is { } own ? [own] : settings.Required(Pressure).Sweep("MPa");
        var lows = ReadPermeatePressures(settings, sweep);
        if (sweep.Total == 0 && lows.Min() >= highs.Max())
            throw settings[PermeatePressure]!.Error("with no sweep, the permeate's pressure must be below the feed's");
        var targets = ModuleSize.Read(context, gases, feed.FlowsOf(gases));
        if (context.RowCount(temperatures.Count, highs.Count, lows.Count, targets.Count) > MostRows)
            throw settings.Error($"a module's step can have at most {MostRows} rows; use fewer points");
        var flows = Array.ConvertAll(feed.FlowsOf(gases), flow => Math.Max(flow, Trace * feed.Total));
        var cases =
            from temperature in temperatures
            from high in highs
            from low in lows
            from target in targets
            let bores = fibers?.BoresAt(temperature, sweep.Pressure is not null)
            select new ModuleCase(new Module(pattern, flows, sweep.FlowsOf(gases), high, low, target) { Bores = bores }, temperature);
        return new ModuleRun(context, new ModulePlan(gases, feed, film, fibers, [.. cases]), targets.Count).Run;
    }

    private static IReadOnlyList<double> ReadPermeatePressures(SettingValue settings, GasStream sweep)
    {
        if (sweep.Pressure is not { } atInlet)
            return CommonSettings.ReadLevels(settings.Required(PermeatePressure), PermeatePressure);
        return settings[PermeatePressure] is { } both
            ? throw both.Error("give either this or the sweep's 'pressure'; the other one is calculated")
            : [atInlet];
    }
}
