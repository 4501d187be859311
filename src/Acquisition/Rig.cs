using PolySorb.Data;
using PolySorb.Data.Journals;
using PolySorb.Data.Json;
using PolySorb.Engine;
using PolySorb.Engine.Catalog;
using PolySorb.Engine.Parameters;
using static PolySorb.Acquisition.RigSettings;

namespace PolySorb.Acquisition;

/// <summary>An instrument as the rig describes it.</summary>
internal sealed record InstrumentSetup(
    InstrumentRole Role,
    InstrumentPart Part,
    SettingValue Json,
    TimeSpan Interval,
    TimeSpan Timeout,
    LineSettings? Line
)
{
    public string Name => JournalFormat.NameOf(Role);

    public string Quantity =>
        Role switch
        {
            InstrumentRole.Balance => "mass",
            InstrumentRole.Thermostat => "temperature",
            _ => "pressure",
        };

    public string Unit =>
        Role switch
        {
            InstrumentRole.Balance => "g",
            InstrumentRole.Thermostat => "K",
            _ => "MPa",
        };

    public bool IsControlled => Role is InstrumentRole.PressureController or InstrumentRole.Thermostat;

    /// <summary>What makes it safe, in order: an action of its driver, or else a set point.</summary>
    public IReadOnlyList<(string? Action, double SetPoint)> SafeState { get; init; } = [];
}

/// <summary>A rig file, read and checked without touching any instrument.</summary>
internal sealed class Rig
{
    private static readonly TimeSpan ShortestInterval = TimeSpan.FromMilliseconds(50);
    private readonly Dictionary<InstrumentRole, Interval> setPointRanges = [];

    /// <exception cref="InputException">With every problem that was found.</exception>
    public Rig(string path, PartCatalog catalog)
    {
        FilePath = Path.GetFullPath(path);
        Json = JsonFile.Read(path, path);
        JsonFile.RequireFormat(Json, Format);
        var problems = new Problems();
        SettingsCheck.Check(Json, OfRig, problems);
        problems.ThrowIfAny();

        var library = new ParameterLibrary([.. catalog.Registry.Library]);
        Gas = Json["gas"] is { } gas ? problems.Try(() => GasMixture.Read(gas, library.Names).WithoutZeros()) : null;
        Polymer = Json["polymer"] is { } polymer ? problems.Try(() => library.Names.Polymer(polymer.Text(), polymer.Error)) : null;
        Model = Json[RigSettings.Model] is { } model ? problems.Try(() => catalog.ReadModel(model)) : null;
        Instruments =
        [
            .. Enum.GetValues<InstrumentRole>()
                .Select(role => problems.Try(() => ReadInstrument(role, catalog)!))
                .OfType<InstrumentSetup>(),
        ];
        if (Json[RigSettings.Instruments]!.Members.Count == 0)
            problems.Add(Json[RigSettings.Instruments]!, "the rig has no instruments");
        problems.ThrowIfAny();
        Programme = new ProgrammeReader(this).Read(Json[RigSettings.Programme]!);
    }

    public string FilePath { get; }

    public JsonValue Json { get; }

    public GasMixture? Gas { get; }

    public string? Polymer { get; }

    public IModel? Model { get; }

    public IReadOnlyList<InstrumentSetup> Instruments { get; }

    public IReadOnlyList<ProgrammeStep> Programme { get; }

    public DisplayUnits Units { get; } = new();

    public TimeSpan LongestFault => Seconds(Json[RigSettings.Limits]?["fault"], 60);

    /// <summary>A simulation has a journal of its own, so that it can never be mistaken for, or overwrite, measurements.</summary>
    public string JournalPath(bool isSimulated)
    {
        var path = Json[RigSettings.Journal] is { } given ? PathOf(given.Text()) : Path.ChangeExtension(FilePath, ".journal");
        return isSimulated ? Path.ChangeExtension(path, $".{JournalReader.Simulated}.journal") : path;
    }

    public string PathOf(string relativePath) => Path.GetFullPath(relativePath, Path.GetDirectoryName(FilePath)!);

    public bool Has(InstrumentRole role) => Instruments.Any(instrument => instrument.Role == role);

    /// <summary>A gauge's noise may go below zero, so pressure has only an upper limit.</summary>
    public Interval? LimitOf(InstrumentRole role) =>
        role switch
        {
            InstrumentRole.Balance => Json[RigSettings.Limits]?["mass"]?.Range("g"),
            InstrumentRole.Thermostat => Json[RigSettings.Limits]?["temperature"]?.Range("K"),
            InstrumentRole.Spectrometer => null,
            _ => Json[RigSettings.Limits]?["pressure"]?.Quantity("MPa") is { } highest
                ? new Interval(double.NegativeInfinity, highest)
                : null,
        };

    /// <summary>The rig holds a real vapour, whatever the model says of it.</summary>
    public double PressureAtActivity(double activity, double temperature) =>
        activity == 0 ? 0 : activity * Model!.MeasuredFluid(Gas!).SaturationAt(temperature).Pressure;

    /// <summary>Refuses a set point that the rig's limits or its instrument rule out.</summary>
    public void RequireAllowed(InstrumentRole role, double value, SettingValue place)
    {
        var (quantity, unit) = role == InstrumentRole.Thermostat ? ("temperature", "K") : ("pressure", "MPa");
        string Shown(double number) => Units.Format(quantity, unit, Math.Max(0, number));
        if (value < 0)
            throw place.Error($"an absolute {quantity} cannot be negative");
        foreach (
            var (range, whose) in new[]
            {
                (LimitOf(role), "the rig's limits"),
                (setPointRanges.TryGetValue(role, out var own) ? own : null, "the instrument's range"),
            }
        )
        {
            if (range is { } allowed && !allowed.Contains(value))
                throw place.Error($"{Shown(value)} is outside {whose}, {Shown(allowed.From)} to {Shown(allowed.To)}");
        }
    }

    private static TimeSpan Seconds(SettingValue? json, double otherwise)
    {
        if (json is null)
            return TimeSpan.FromSeconds(otherwise);
        var seconds = json.Quantity("s");
        return seconds <= 1e6 ? TimeSpan.FromSeconds(seconds) : throw json.Error("this may be at most 1000000 s");
    }

    private InstrumentSetup? ReadInstrument(InstrumentRole role, PartCatalog catalog)
    {
        if (Json[RigSettings.Instruments]![JournalFormat.NameOf(role)] is not { } json)
            return null;
        var part = (InstrumentPart)catalog.Registry.Require(PartKind.Instrument, json.Required(Driver));
        if (!part.Roles.Contains(role))
            throw json[Driver]!.Error(
                $"'{part.Id}' cannot be a {JournalFormat.NameOf(role)}; it is a {string.Join(" or ", part.Roles.Select(JournalFormat.NameOf))}"
            );
        var problems = new Problems();
        SettingsCheck.Check(json, [.. OfInstrument, .. part.Settings], problems);
        problems.ThrowIfAny();
        if (part.Line is not null)
            Ports.Check(json.Required(Port));

        var interval = Seconds(json[RigSettings.Interval] ?? Json[RigSettings.Interval], 1);
        if (interval < ShortestInterval)
            throw (json[RigSettings.Interval] ?? Json[RigSettings.Interval])!.Error("readings can be taken at most 20 times a second");
        var setup = new InstrumentSetup(
            role,
            part,
            json,
            interval,
            Seconds(json[RigSettings.Timeout], 2),
            part.Line is { } line ? Overridden(line, json[Line]) : null
        );
        var driver = part.Create(new DriverContext(setup, PathOf, new SimulatedClock()))
            ?? throw catalog.Registry.OriginOf(part).Returned("null from Create");
        if (driver.ShortestInterval > interval && json[RigSettings.Interval] is { } own)
            throw own.Error(
                FormattableString.Invariant($"'{part.Id}' needs at least {driver.ShortestInterval.TotalSeconds} s between readings")
            );
        if (driver.SetPointRange is { } range)
            setPointRanges[role] = range;
        return setup with
        {
            Interval = driver.ShortestInterval > interval ? driver.ShortestInterval : interval,
            SafeState = ReadSafeState(setup, driver),
        };
    }

    private List<(string?, double)> ReadSafeState(InstrumentSetup setup, Instrument driver)
    {
        if (!setup.IsControlled)
            return setup.Json[Safe] is { } needless
                ? throw needless.Error($"a {setup.Name} controls nothing, so it has no safe state")
                : [];
        if (LimitOf(setup.Role) is null)
            throw setup.Json.Error($"a rig with a {setup.Name} needs \"limits\" with a \"{setup.Quantity}\"");
        var choices = string.Join(", ", driver.Actions.Select(action => $"'{action}'").Prepend("a set point"));
        if (setup.Json[Safe] is not { Items.Count: > 0 } safe)
            throw setup.Json.Error($"'safe' is missing: what to do when the run ends or fails ({choices})");
        return
        [
            .. safe.Items.Select(item =>
            {
                if (driver.Actions.Contains(item.Text()))
                    return (item.Text(), double.NaN);
                if (item.Text() is [>= 'A', ..])
                    throw item.Error($"'{item.Text()}' is not a safe state of '{setup.Part.Id}'; it takes {choices}");
                RequireAllowed(setup.Role, item.Quantity(setup.Unit), item);
                return ((string?)null, item.Quantity(setup.Unit));
            }),
        ];
    }

    private static LineSettings Overridden(LineSettings line, SettingValue? json)
    {
        static T? Word<T>(SettingValue? word)
            where T : struct, Enum =>
            word is null ? null : Enum.Parse<T>(word.Text().Replace("-", "", StringComparison.Ordinal), ignoreCase: true);
        line = new LineSettings(
            json?["baud"]?.Count() ?? line.Baud,
            json?["dataBits"]?.Count() ?? line.DataBits,
            Word<LineParity>(json?["parity"]) ?? line.Parity,
            json?["stopBits"]?.Count() ?? line.StopBits,
            Word<LineHandshake>(json?["handshake"]) ?? line.Handshake
        )
        {
            Dtr = json?["dtr"]?.Flag() ?? line.Dtr,
        };
        return line is { DataBits: >= 5 and <= 8, StopBits: 1 or 2 } || json is null
            ? line
            : throw json.Error("a line has 5 to 8 data bits, and 1 or 2 stop bits");
    }
}
