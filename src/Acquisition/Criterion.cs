using PolySorb.Data.Json;
using static PolySorb.SettingKind;

namespace PolySorb.Acquisition;

/// <summary>What ends a step early: an instrument's reading that is steady, or that has come into a range.</summary>
internal sealed record Criterion(InstrumentSetup Instrument)
{
    private static readonly string[] RateUnits = ["g/s", "1/s", "MPa/s", "K/s"];

    private static readonly Setting RateSetting = new(
        "rate",
        Any,
        "the rate of change below which the reading is steady, such as \"0.001 %/min\", \"0.1 ug/min\" or \"1 Pa/s\""
    );
    private static readonly Setting Over = new("over", Quantity, "the time over which the rate is measured")
    {
        Unit = "s",
        Positive = true,
    };

    public static Setting Setting { get; } =
        new("until", Group, "ends a step early, when a reading is steady or has passed a value")
        {
            Members =
            [
                RateSetting,
                Over,
                new("of", Text, "the instrument to watch"),
                new("above", Any, "instead of a rate: the step ends when the reading is above this value"),
                new("below", Any, "instead of a rate: the step ends when the reading is below this value"),
            ],
        };

    /// <summary>Per second, in the instrument's unit or as a share of its reading.</summary>
    public double Rate { get; private init; }

    public bool IsRelative { get; private init; }

    /// <summary>In s.</summary>
    public double Window { get; private init; }

    /// <summary>Null where it goes by the rate.</summary>
    public Interval? Range { get; private init; }

    public static Criterion Read(SettingValue until, double duration, Rig rig)
    {
        var named = until["of"] is { } name ? rig.Named(name) : null;
        if (named?.Unit.Length == 0)
            throw until["of"]!.Error($"{named.Title} gives no number as its reading, so 'until' cannot watch it");
        if ((until["above"] ?? until["below"]) is not { } level)
            return ReadRate(until, named, duration, rig);
        if (named is null || (until["rate"] ?? until["over"]) is not null)
            throw level.Error("'above' and 'below' need 'of', the instrument to watch, and cannot be combined with 'rate' or 'over'");
        var from = until["above"]?.Quantity(named.Unit) ?? double.NegativeInfinity;
        var to = until["below"]?.Quantity(named.Unit) ?? double.PositiveInfinity;
        return from < to ? new Criterion(named) { Range = new Interval(from, to) } : throw level.Error("'above' must be less than 'below'");
    }

    private static Criterion ReadRate(SettingValue until, InstrumentSetup? named, double duration, Rig rig)
    {
        var rate = until.Required(RateSetting);
        var over = until.Required(Over);
        var unit = Array.Find(RateUnits, candidate => Problems.CanRead(() => rate.Quantity(candidate)))
            ?? throw rate.Error("expected a rate such as \"0.001 %/min\", \"0.1 ug/min\" or \"1 Pa/s\"");
        var watched = named
            ?? unit switch
            {
                "MPa/s" => rig.Find(InstrumentRole.Gauge) ?? rig.Find(InstrumentRole.PressureController),
                "K/s" => rig.Find(InstrumentRole.Thermometer) ?? rig.Find(InstrumentRole.Thermostat),
                _ => rig.Find(InstrumentRole.Balance),
            };
        if (watched is null || (unit != "1/s" && unit != $"{watched.Unit}/s"))
            throw rate.Error("no instrument was found that measures this rate; check its unit, or name the instrument in 'of'");
        if (rate.Quantity(unit) <= 0)
            throw rate.Error("the rate must be above zero");
        var window = over.Quantity("s");
        if (window > duration || window < SteadyRate.Buckets * watched.Interval.TotalSeconds)
            throw over.Error(
                $"this time must cover at least {SteadyRate.Buckets} readings, and must not be longer than the step's duration"
            );

        var criterion = new Criterion(watched) { Rate = rate.Quantity(unit), IsRelative = unit == "1/s", Window = window };
        if (!criterion.IsRelative || watched.Role != InstrumentRole.Balance)
            return criterion;
        if (rig.Json[RigSettings.SampleMass] is { } mass)
            return criterion with { Rate = criterion.Rate * mass.Quantity("g"), IsRelative = false };
        const string Doubt =
            "a rate in % is taken as a percentage of the balance's reading, which is wrong if the balance is tared or also weighs a pan; "
                + "give a \"sampleMass\"";
        if (!rig.Doubts.Contains(Doubt))
            rig.Doubts.Add(Doubt);
        return criterion;
    }
}
