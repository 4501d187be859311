using PolySorb.Data.Json;
using static PolySorb.SettingKind;

namespace PolySorb.Acquisition;

/// <summary>Expands a rig's programme into steps, and checks each against the rig's instruments and limits.</summary>
internal sealed class ProgrammeReader(Rig rig)
{
    private const int MostSteps = 10_000;

    private static readonly Setting Do = new("do", Text, "dry, hold or ramp") { Choices = ["dry", "hold", "ramp"], Required = true };
    private static readonly Setting Pressure = new("pressure", Sweep, "the pressures to hold, or the end of a ramp") { Unit = "MPa" };
    private static readonly Setting Activity = new("activity", Sweep, "in place of pressure; it follows the measured temperature");
    private static readonly Setting Temperature = new("temperature", Quantity, "the temperature to hold, or the end of a ramp")
    {
        Unit = "K",
        Positive = true,
    };
    private static readonly Setting Back = new("back", Flag, "whether to step back down through the same values, to the one before them");
    private static readonly Setting Duration = new("duration", Quantity, "how long each step may take at most, or a ramp takes")
    {
        Unit = "s",
        Positive = true,
        Required = true,
    };

    private static readonly Setting Until = new("until", Group, "ends a step sooner, once the mass or pressure is steady")
    {
        Members =
        [
            new("rate", Any, "as \"0.001 %/min\", \"0.1 ug/min\" or \"1 Pa/s\"") { Required = true },
            new("over", Quantity, "the time over which the rate is measured")
            {
                Unit = "s",
                Positive = true,
                Required = true,
            },
        ],
    };

    private readonly List<ProgrammeStep> steps = [];
    private Targets current;

    public static Setting Entry { get; } =
        new("entry", Group, "") { Members = [Do, Pressure, Activity, Temperature, Back, Duration, Until] };

    public IReadOnlyList<ProgrammeStep> Read(SettingValue programme)
    {
        var problems = new Problems();
        foreach (var entry in programme.Items)
            problems.Try(() => Add(entry));
        if (programme.Items.Count == 0)
            problems.Add(programme, "the programme is empty");
        problems.ThrowIfAny();
        return steps;
    }

    private void Add(SettingValue entry)
    {
        var verb = entry[Do]!.Text();
        var level = entry[Pressure] ?? entry[Activity];
        if (entry[Pressure] is not null && entry[Activity] is not null)
            throw entry.Error("give either 'pressure' or 'activity'");
        if (verb == "dry" && level is not null)
            throw level.Error("drying is in vacuum");
        if (verb == "ramp" && (entry[Until] ?? entry[Back]) is { } misplaced)
            throw misplaced.Error("a ramp takes its whole duration, one way");
        if (level is not null && !rig.Has(InstrumentRole.PressureController))
            throw level.Error("the rig has no pressureController");
        if (entry[Temperature] is { } set && !rig.Has(InstrumentRole.Thermostat))
            throw set.Error("the rig has no thermostat");
        if (entry[Activity] is { } activity && (rig.Gas?.Count != 1 || rig.Model is null))
            throw activity.Error("an activity needs one \"gas\" and a \"model\" at the top of the rig");
        Remember("temperature", "K", entry[Temperature]);
        Remember("pressure", "MPa", entry[Pressure]);

        var start = current with { Temperature = entry[Temperature]?.Quantity("K") ?? current.Temperature };
        List<Targets> targets =
            verb == "dry" ? [start with { Pressure = rig.Has(InstrumentRole.PressureController) ? 0 : null, Activity = null }]
            : entry[Pressure] is { } pressures
                ? [.. pressures.Sweep("MPa").Select(value => start with { Pressure = value, Activity = null })]
            : entry[Activity] is { } activities
                ? [.. activities.Sweep("").Select(value => start with { Pressure = null, Activity = value })]
            : [start];
        if (entry[Back]?.Flag() == true)
            targets.AddRange([.. Enumerable.Reverse(targets[..^1]), .. (start.Pressure ?? start.Activity) is null ? [] : new[] { start }]);
        if (steps.Count + targets.Count > MostSteps)
            throw entry.Error($"a programme may have at most {MostSteps} steps");

        var before = current;
        var duration = entry[Duration]!.Quantity("s");
        current = targets[^1];
        targets.ForEach(target => RequireAllowed(target, entry));
        if (verb != "ramp")
            steps.AddRange(
                targets.Select(target => new ProgrammeStep(
                    Describe(verb, target),
                    target,
                    target,
                    duration,
                    ReadCriterion(entry[Until], duration)
                ))
            );
        else
            steps.Add(new ProgrammeStep(Describe("ramp to", targets[0]), RampStart(before, targets, entry), targets[0], duration, null));
    }

    private Targets RampStart(Targets before, List<Targets> ends, SettingValue entry)
    {
        if (ends is not [var end] || end == before)
            throw entry.Error("a ramp has one end, which differs from where the step before it stood");

        // Vacuum is both no pressure and no activity.
        if (before.Pressure == 0 || before.Activity == 0)
            before = before with { Pressure = end.Pressure * 0, Activity = end.Activity * 0 };
        if (
            before.Pressure.HasValue != end.Pressure.HasValue
            || before.Activity.HasValue != end.Activity.HasValue
            || before.Temperature.HasValue != end.Temperature.HasValue
        )
            throw entry.Error("a ramp starts where the step before it stood, so that step must set the same quantities");
        foreach (var share in Spaced.Evenly(0, 1, 21))
            RequireAllowed(new ProgrammeStep("", before, end, 1000, null).At(1000 * share), entry);
        return before;
    }

    private void RequireAllowed(Targets target, SettingValue entry)
    {
        if (target.Temperature is { } temperature)
            rig.RequireAllowed(InstrumentRole.Thermostat, temperature, entry[Temperature] ?? entry);
        if (target.Pressure is { } pressure)
            rig.RequireAllowed(InstrumentRole.PressureController, pressure, entry[Pressure] ?? entry);
        if (target.Activity is not { } activity)
            return;
        var place = entry[Activity] ?? entry;
        if (activity is < 0 or >= 1)
            throw place.Error("an activity lies from 0 up to, but not including, 1, where the vapour condenses");
        var needed = NoSolution.OrNaN(() =>
            rig.PressureAtActivity(
                activity,
                target.Temperature ?? throw place.Error("an activity needs a temperature, set in this step or an earlier one")
            )
        );
        rig.RequireAllowed(
            InstrumentRole.PressureController,
            double.IsNaN(needed) ? throw place.Error("the gas has no vapour pressure at this temperature") : needed,
            place
        );
    }

    private Criterion? ReadCriterion(SettingValue? until, double duration)
    {
        if (until is null)
            return null;
        var rate = until["rate"]!;
        var window = until["over"]!.Quantity("s");
        var unit = Array.Find(["g/s", "1/s", "MPa/s"], candidate => new Problems().Try(() =>
            {
                rate.Quantity(candidate);
            })) ?? throw rate.Error("expected a rate such as \"0.001 %/min\", \"0.1 ug/min\" or \"1 Pa/s\"");
        var role =
            unit != "MPa/s" ? InstrumentRole.Balance
            : rig.Has(InstrumentRole.Gauge) ? InstrumentRole.Gauge
            : InstrumentRole.PressureController;
        var watched = rig.Instruments.FirstOrDefault(instrument => instrument.Role == role)
            ?? throw rate.Error("the rig has no instrument that measures this");
        if (rate.Quantity(unit) <= 0)
            throw rate.Error("the rate must be above zero");
        return window <= duration && window >= SteadyRate.Buckets * watched.Interval.TotalSeconds
            ? new Criterion(role, rate.Quantity(unit), unit == "1/s", window)
            : throw until["over"]!.Error(
                $"this must be at least {SteadyRate.Buckets} readings long, and no longer than the step's duration"
            );
    }

    private void Remember(string quantity, string unit, SettingValue? written)
    {
        if ((written?["to"] ?? written?.Items[0]) is JsonValue { IsGroup: false } first)
            rig.Units.Offer(quantity, first.Written(unit).Unit);
    }

    private string Describe(string verb, Targets target) =>
        $"{verb} "
        + Series.LabelOf(
            target.Pressure is { } pressure && verb != "dry" ? rig.Units.Format("pressure", "MPa", pressure) : null,
            target.Activity is { } activity ? FormattableString.Invariant($"activity {activity:G4}") : null,
            target.Temperature is { } temperature ? rig.Units.Format("temperature", "K", temperature) : null
        );
}
