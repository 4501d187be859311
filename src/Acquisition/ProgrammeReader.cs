using PolySorb.Data;
using PolySorb.Data.Json;
using static PolySorb.SettingKind;

namespace PolySorb.Acquisition;

/// <summary>Expands a rig's programme into steps, and checks each against the rig's instruments and limits.</summary>
internal sealed class ProgrammeReader(Rig rig)
{
    private const int MostSteps = 10_000;

    private static readonly Setting Do = new("do", Text, "the kind of step: dry, hold, ramp or repeat")
    {
        Choices = ["dry", "hold", "ramp", "repeat"],
        Required = true,
    };
    private static readonly Setting Pressure = new("pressure", Sweep, "the pressures to hold, or the end of a ramp") { Unit = "MPa" };
    private static readonly Setting Activity = new(
        "activity",
        Sweep,
        "the activities to hold, instead of pressures; the pressure then follows the measured temperature"
    );
    private static readonly Setting Temperature = new("temperature", Quantity, "the temperature to hold, or the end of a ramp")
    {
        Unit = "K",
        Positive = true,
    };
    private static readonly Setting Back = new(
        "back",
        Flag,
        "whether to go back through the same values afterwards, down to the value before the first"
    );
    private static readonly Setting Duration = new(
        "duration",
        Quantity,
        "the longest time that each step may take, or the time that a ramp takes"
    )
    {
        Unit = "s",
        Positive = true,
    };
    private static readonly Setting Until = Criterion.Setting;
    private static readonly Setting Name = new("name", Text, "a short description of the step");
    private static readonly Setting Open = new("open", Names, "the valves that are open; all others are closed");
    private static readonly Setting Wait = new("wait", Flag, "whether the step's time starts only when its set points are reached");
    private static readonly Setting Record = new(
        "record",
        Map,
        "columns of the table 'points', each with the instrument to read at the end of the step"
    )
    {
        Item = new("instrument", Text, ""),
    };
    private static readonly Setting Single = new("entry", Group, "")
    {
        Members = [Do, Name, Pressure, Activity, Temperature, Open, Back, Duration, Wait, Until, Record],
    };
    private static readonly Setting Steps = new("steps", List, "what 'repeat' does at each pressure") { Item = Single };

    private readonly List<ProgrammeStep> steps = [];
    private Targets current;
    private IReadOnlyList<string> open = [];

    public static Setting Entry { get; } = Single with { Members = [.. Single.Members, Steps] };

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

    private void Check(SettingValue entry, string verb)
    {
        var level = entry[Pressure] ?? entry[Activity];
        if (entry[Pressure] is not null && entry[Activity] is not null)
            throw entry.Error("give either 'pressure' or 'activity'");
        if (verb == "dry" && level is not null)
            throw level.Error("'dry' always uses a vacuum; remove this value, or use 'hold'");
        var repeats = verb == "repeat";
        var hasSteps = entry[Steps] is { Items.Count: > 0 };
        if (repeats != hasSteps)
            throw entry.Error("'repeat' needs 'steps', and 'steps' can only be used with 'repeat'");
        if (repeats && (entry[Until] ?? entry[Duration] ?? entry[Wait] ?? entry[Record] ?? entry[Open] ?? entry[Name]) is { } inner)
            throw inner.Error("'repeat' itself cannot have this key; move it into one of its 'steps'");
        if (verb == "ramp" && (entry[Until] ?? entry[Back] ?? entry[Wait]) is { } misplaced)
            throw misplaced.Error("a ramp always takes its whole duration and goes in one direction, so it cannot have this key");
        if (level is not null && rig.Find(InstrumentRole.PressureController) is null)
            throw level.Error("the rig has no pressureController, so it cannot set a pressure or an activity");
        if (entry[Temperature] is { } set && rig.Find(InstrumentRole.Thermostat) is null)
            throw set.Error("the rig has no thermostat, so it cannot set a temperature");
        if (entry[Activity] is { } activity && (rig.Gas?.Count != 1 || rig.Model is null))
            throw activity.Error("an activity needs one \"gas\" and a \"model\" at the top of the rig file");
    }

    /// <summary>The set points of an entry on its way up, given those that hold before it.</summary>
    private List<Targets> TargetsOf(SettingValue entry, string verb, Targets start)
    {
        if (verb == "dry")
            return [start with { Pressure = rig.Find(InstrumentRole.PressureController) is null ? null : 0, Activity = null }];
        if (entry[Pressure] is { } pressures)
            return [.. pressures.Sweep("MPa").Select(value => start with { Pressure = value, Activity = null })];
        if (entry[Activity] is { } activities)
            return [.. activities.Sweep("").Select(value => start with { Pressure = null, Activity = value })];
        return [start];
    }

    private void Add(SettingValue entry)
    {
        var verb = entry[Do]!.Text();
        Check(entry, verb);
        Remember("temperature", "K", entry[Temperature]);
        Remember("pressure", "MPa", entry[Pressure]);

        var start = current with { Temperature = entry[Temperature]?.Quantity("K") ?? current.Temperature };
        var targets = TargetsOf(entry, verb, start);
        if (entry[Back]?.Flag() == true)
        {
            targets.AddRange(Enumerable.Reverse(targets[..^1]));
            if ((start.Pressure ?? start.Activity) is not null)
                targets.Add(start);
        }

        if (steps.Count + targets.Count > MostSteps)
            throw entry.Error($"a programme may have at most {MostSteps} steps");

        targets.ForEach(target => RequireAllowed(target, entry));
        var before = current;
        foreach (var target in targets)
        {
            current = target;
            if (verb != "repeat")
                steps.Add(StepOf(entry, verb == "ramp" ? RampStart(before, targets, entry) : target, target));
            foreach (var each in entry[Steps]?.Items ?? [])
                Add(each);
        }
    }

    private ProgrammeStep StepOf(SettingValue entry, Targets from, Targets to)
    {
        var duration = entry.Required(Duration).Quantity("s");
        if (entry[Open] is { } valves)
        {
            open = [.. valves.Items.Select(rig.ValveNamed).Distinct()];
            if (rig.Interlocks.Broken(open) is { } broken)
                throw valves.Error($"this step has {broken}");
        }

        var verb = entry[Do]!.Text();
        var description = Describe(verb == "ramp" ? "ramp to" : verb, to);
        if (rig.Valves.Any())
            description = $"{description.TrimEnd()} with {(open.Count == 0 ? "no valve" : string.Join(", ", open))} open";
        if (entry[Name] is { } name)
            description = $"{description.TrimEnd()} ({PlainText.Shortened(name.Text(), 100)})";
        return new ProgrammeStep(description, from, to, duration, entry[Until] is { } until ? Criterion.Read(until, duration, rig) : null)
        {
            Open = open,
            Waits = entry[Wait]?.Flag() ?? false,
            Records = [.. entry[Record]?.Members.Select(member => RecordOf(member.Key, member.Value)) ?? []],
        };
    }

    private (string Column, InstrumentSetup Instrument) RecordOf(string column, SettingValue name)
    {
        if (column.Length is 0 or > 40 || !column.All(letter => char.IsAsciiLetterOrDigit(letter) || letter == ' '))
            throw name.Error("a column's name must have 1 to 40 characters, all of them letters, digits or spaces");
        return rig.Named(name) is { Unit.Length: > 0 } instrument
            ? (column, instrument)
            : throw name.Error($"'{name.Text()}' gives no number as its reading, so it cannot be recorded");
    }

    private Targets RampStart(Targets before, List<Targets> ends, SettingValue entry)
    {
        if (ends is not [var end] || end == before)
            throw entry.Error("a ramp needs exactly one end value, which must differ from the value of the step before it");

        // Vacuum is both no pressure and no activity.
        if (before.Pressure == 0 || before.Activity == 0)
            before = before with { Pressure = end.Pressure is null ? null : 0, Activity = end.Activity is null ? null : 0 };
        if (
            before.Pressure.HasValue != end.Pressure.HasValue
            || before.Activity.HasValue != end.Activity.HasValue
            || before.Temperature.HasValue != end.Temperature.HasValue
        )
            throw entry.Error("a ramp starts where the step before it ended, so that step must set the same quantities");
        foreach (var share in Spaced.Evenly(0, 1, 21))
            RequireAllowed(new ProgrammeStep("", before, end, 1000, null).At(1000 * share), entry);
        return before;
    }

    private void RequireAllowed(Targets target, SettingValue entry)
    {
        if (target.Temperature is { } temperature)
            rig.RequireAllowed(rig.Find(InstrumentRole.Thermostat)!, temperature, entry[Temperature] ?? entry);
        if (target.Pressure is { } pressure)
            rig.RequireAllowed(rig.Find(InstrumentRole.PressureController)!, pressure, entry[Pressure] ?? entry);
        if (target.Activity is not { } activity)
            return;
        var place = entry[Activity] ?? entry;
        if (activity is < 0 or >= 1)
            throw place.Error("an activity must be at least 0 and less than 1, because the vapour condenses at 1");
        if (target.Temperature is not { } kelvin)
            throw place.Error("an activity needs a temperature, set in this step or an earlier one");
        var needed = NoSolution.OrNaN(() => rig.PressureAtActivity(activity, kelvin));
        if (double.IsNaN(needed))
            throw place.Error("the gas has no vapour pressure at this temperature; give a pressure instead of an activity");
        rig.RequireAllowed(rig.Find(InstrumentRole.PressureController)!, needed, place);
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
