using System.Composition;
using static PolySorb.SettingKind;

namespace PolySorb.GlassTransition;

/// <summary>The glass transition, dry or under a gas.</summary>
[ExportPart]
[method: ImportingConstructor]
public sealed class TgStep(IRootFinder roots) : StepPart
{
    private static readonly Setting MassFraction = new(
        "massFraction",
        Sweep,
        "the mass fraction of gas in the sample, at 1 atm; give it instead of pressure"
    )
    {
        Unit = "g/g",
    };
    private static readonly Setting Search = new(
        "search",
        SettingKind.Range,
        "the range of temperatures to search; 200 to 600 K if left out"
    )
    {
        Unit = "K",
        Positive = true,
    };

    private static readonly Setting HighestPressure = new(
        "highestPressure",
        Quantity,
        "the highest pressure to search, which is also where the whole curve ends"
    )
    {
        Unit = "MPa",
        Positive = true,
    };

    public override string Id => "tg";

    public override string Summary =>
        "glass transitions at given pressures, activities, mass fractions or temperatures; the whole curve if none of these is given";

    public override IReadOnlyList<Setting> Settings { get; } =
    [CommonSettings.Pressure, CommonSettings.Activity, MassFraction, Search, HighestPressure, MeasuredPoints.Setting];

    public override bool HasBands(SettingValue settings) => true;

    public override Func<StepResult> Plan(StepContext context)
    {
        var settings = context.Settings;
        Setting[] conditions = [CommonSettings.Pressure, CommonSettings.Activity, MassFraction, CommonSettings.Temperature];
        var given = conditions.Where(setting => settings[setting] is not null).ToList();
        if (given.Count > 1)
            throw settings.Error($"give only one of '{given[0].Name}' and '{given[1].Name}': the other one is a result of this step");
        var search = new TgSearch(context, settings[Search]?.Range("K"), settings[HighestPressure]?.Quantity("MPa"));
        if (given is [var level] && level != CommonSettings.Temperature)
            return new TransitionsAtLevels(search, level, ReadLevels(context, level)).Run;

        var inPressure = new TransitionPressures(search, roots);
        context.HasFixedRows = context.Stated(CommonSettings.Temperature) is not null;
        if (!context.HasFixedRows)
            return inPressure.WholeCurve;

        // A temperature at the top of a study is often meant for its isotherms, so the step then gives the whole curve as well.
        return given.Count > 0 || context.IsForBands ? inPressure.AtTemperatures : inPressure.AtTemperaturesWithCurve;
    }

    private static IReadOnlyList<double> ReadLevels(StepContext context, Setting level)
    {
        var json = context.Settings[level]!;
        if (level != CommonSettings.Pressure)
            context.RequireOneGas();
        if (level != MassFraction)
            return CommonSettings.ReadLevels(json, level);
        var fractions = json.Sweep("g/g");
        return fractions.Min() >= 0 && fractions.Max() < 1
            ? fractions
            : throw json.Error("a mass fraction must be at least 0 and less than 1");
    }
}
