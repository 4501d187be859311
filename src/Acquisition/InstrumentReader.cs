using PolySorb.Data.Journals;
using PolySorb.Data.Json;
using PolySorb.Engine;
using PolySorb.Engine.Catalog;
using PolySorb.Engine.Drivers;
using static PolySorb.Acquisition.RigSettings;

namespace PolySorb.Acquisition;

/// <summary>Reads and checks the entries of a rig's instruments, without touching any.</summary>
internal sealed class InstrumentReader(Rig rig, PartCatalog catalog)
{
    private static readonly TimeSpan ShortestInterval = TimeSpan.FromMilliseconds(50);

    /// <summary>The other keys of the limits, and the other columns of a journal.</summary>
    private static readonly string[] TakenNames =
    [
        "pressure",
        "temperature",
        "mass",
        "fault",
        "time",
        "step",
        "readings",
        "stepStart",
        "stepKind",
    ];

    public List<InstrumentSetup> ReadAll(Problems problems)
    {
        var all = rig.Json[Instruments]!;
        var entries = all.Members.Where(member => all[member.Key] is not null).ToList();
        if (entries.Count is 0 or > MostInstruments)
            problems.Add(all, entries.Count == 0 ? "the rig has no instruments" : $"a rig can have at most {MostInstruments} instruments");
        var setups = entries
            .Take(MostInstruments)
            .Select(entry => problems.Try(() => Read(entry.Key, entry.Value)))
            .OfType<InstrumentSetup>();
        return [.. setups.OrderBy(setup => setup.Role)];
    }

    private static InstrumentRole RoleOf(string name, SettingValue json)
    {
        if (JournalFormat.RoleNamed(name) is { } role)
            return role;
        if (json[Role] is not { } stated)
        {
            var roles = Enum.GetValues<InstrumentRole>().Select(JournalFormat.NameOf);
            throw json.Error(
                $"'{name}' is not the name of a role, so this instrument needs \"role\": gauge, thermometer or valve; "
                    + Spelling.Hint(name, roles)
            );
        }

        var isUsable = name is [>= 'A', ..] && name.Length <= 40 && name.All(char.IsAsciiLetterOrDigit) && !TakenNames.Contains(name);
        return isUsable
            ? JournalFormat.RoleNamed(SettingsCheck.Choice(stated, Role.Choices))!.Value
            : throw json.Error(
                "an instrument's name must begin with a letter, have at most 40 letters and digits, "
                    + $"and not be one of {string.Join(", ", TakenNames)}"
            );
    }

    private InstrumentSetup Read(string name, SettingValue json)
    {
        var role = RoleOf(name, json);
        var part = PartOf(json.Required(Driver));
        var roles = string.Join(" or ", part.Roles.Select(JournalFormat.NameOf));
        if (!part.Roles.Contains(role))
            throw json[Driver]!.Error($"'{part.Id}' cannot be a {JournalFormat.NameOf(role)}; it can only be a {roles}");
        var problems = new Problems();
        Setting[] ofOwnName = JournalFormat.RoleNamed(name) is null ? [Role] : [];
        SettingsCheck.Check(json, [.. OfInstrument, .. ofOwnName, .. part.Settings], problems);
        problems.ThrowIfAny();
        if (part.Line is not null)
            Ports.Check(json.Required(Port));

        var stated = json[RigSettings.Interval] ?? rig.Json[RigSettings.Interval];
        var interval = Seconds(stated, 1);
        if (interval < ShortestInterval)
            throw stated!.Error("readings can be taken at most 20 times a second");
        var setup = new InstrumentSetup(name, role, part, json)
        {
            Timeout = Seconds(json[RigSettings.Timeout], 2),
            Line = part.Line is { } line ? LineKeys.Overridden(line, json[LineKeys.Setting]) : null,
        };
        var driver = part.Create(new DriverContext(setup, rig.PathOf, new SimulatedClock()))
            ?? throw catalog.Registry.OriginOf(part).Returned("null from Create");
        if (driver.ShortestInterval > interval && json[RigSettings.Interval] is { } own)
            throw own.Error(
                FormattableString.Invariant($"'{part.Id}' needs at least {driver.ShortestInterval.TotalSeconds} s between readings")
            );
        setup = setup with
        {
            Interval = driver.ShortestInterval > interval ? driver.ShortestInterval : interval,
            Limit = LimitOf(setup),
            SetPointRange = driver.SetPointRange,
        };
        return setup with { SafeState = ReadSafeState(setup, driver) };
    }

    private InstrumentPart PartOf(SettingValue driver)
    {
        if (!driver.Text().EndsWith(".json", StringComparison.OrdinalIgnoreCase))
            return (InstrumentPart)catalog.Registry.Require(PartKind.Instrument, driver);
        return new DescribedPart(driver.Text(), JsonFile.Read(rig.PathOf(driver.Text()), driver.Text()));
    }

    /// <summary>Its own, or else that of its quantity.</summary>
    private Interval? LimitOf(InstrumentSetup setup)
    {
        var limits = rig.Json[RigSettings.Limits];
        var own = limits?[setup.Name];
        if (setup.Unit.Length == 0)
            return own is null ? null : throw own.Error($"{setup.Title} cannot have a limit; remove this entry");
        if ((own ?? limits?[setup.Quantity]) is not { } limit)
            return null;
        return setup.Unit == "MPa" ? new Interval(double.NegativeInfinity, limit.Quantity("MPa")) : limit.Range(setup.Unit);
    }

    private List<(string?, double)> ReadSafeState(InstrumentSetup setup, Instrument driver)
    {
        var safe = setup.Json[Safe];
        if (!setup.Role.IsControlled())
            return safe is null ? [] : throw safe.Error($"{setup.Title} controls nothing, so it has no safe state; remove 'safe'");
        if (setup.Role == InstrumentRole.Valve)
        {
            var state = safe
                ?? throw setup.Json.Error("'safe' is missing: say whether the valve must be 'open' or 'closed' when the run ends or fails");
            return [(null, SettingsCheck.Choice(state, ["closed", "open"]) == "open" ? 1 : 0)];
        }

        if (setup.Limit is null)
            throw setup.Json.Error($"a rig with a {setup.Name} needs \"limits\" with a \"{setup.Quantity}\"");
        var choices = string.Join(", ", driver.Actions.Select(action => $"'{action}'").Prepend("a set point"));
        if (safe is not { Items.Count: > 0 })
            throw setup.Json.Error($"'safe' is missing: say what the instrument must do when the run ends or fails ({choices})");
        var parts = new List<(string?, double)>();
        foreach (var item in safe.Items)
        {
            if (driver.Actions.Contains(item.Text()))
            {
                parts.Add((item.Text(), double.NaN));
                continue;
            }

            var isWord = item.Text() is [>= 'A', ..];
            if (isWord)
                throw item.Error($"'{item.Text()}' is not a safe state of '{setup.Part.Id}'; the choices are {choices}");
            var setPoint = item.Quantity(setup.Unit);
            rig.RequireAllowed(setup, setPoint, item);
            parts.Add((null, setPoint));
        }

        return parts;
    }
}
