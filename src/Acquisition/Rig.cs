using PolySorb.Data;
using PolySorb.Data.Journals;
using PolySorb.Data.Json;
using PolySorb.Engine;
using PolySorb.Engine.Parameters;
using static PolySorb.Acquisition.RigSettings;

namespace PolySorb.Acquisition;

/// <summary>A rig file, read and checked without touching any instrument.</summary>
internal sealed class Rig
{
    /// <exception cref="InputException">With every problem that was found.</exception>
    public Rig(string path, PartCatalog catalog)
    {
        FilePath = Path.GetFullPath(path);
        Json = JsonFile.Read(path, path);
        JsonFile.RequireFormat(Json, Format);
        var problems = new Problems();
        SettingsCheck.Check(Json, OfRig(Json), problems);
        problems.ThrowIfAny();

        var library = new ParameterLibrary([.. catalog.Registry.Library]);
        Gas = Json["gas"] is { } gas ? problems.Try(() => GasMixture.Read(gas, library.Names).WithoutZeros()) : null;
        Polymer = Json["polymer"] is { } polymer ? problems.Try(() => library.Names.Polymer(polymer.Text(), polymer.Error)) : null;
        Model = Json[RigSettings.Model] is { } model ? problems.Try(() => catalog.ReadModel(model)) : null;
        Instruments = new InstrumentReader(this, catalog).ReadAll(problems);
        problems.ThrowIfAny();
        Interlocks = new Interlocks(this);
        SetPoints = new SetPointRules(Json[SetPointRules.Setting]);
        Command = Json[StopCommand.Setting] is { } command ? new StopCommand(command, this) : null;
        Programme = new ProgrammeReader(this).Read(Json[RigSettings.Programme]!);
    }

    public string FilePath { get; }

    public JsonValue Json { get; }

    public GasMixture? Gas { get; }

    public string? Polymer { get; }

    public IModel? Model { get; }

    public IReadOnlyList<InstrumentSetup> Instruments { get; }

    public IReadOnlyList<ProgrammeStep> Programme { get; }

    public Interlocks Interlocks { get; }

    public SetPointRules SetPoints { get; }

    public StopCommand? Command { get; }

    /// <summary>What the rig file leaves to a guess.</summary>
    public List<string> Doubts { get; } = [];

    public IEnumerable<InstrumentSetup> Valves => Instruments.Where(instrument => instrument.Role == InstrumentRole.Valve);

    public DisplayUnits Units { get; } = new();

    public TimeSpan LongestFault => Seconds(Json[RigSettings.Limits]?["fault"], 60);

    /// <summary>A simulation has a journal of its own, so that it can never be mistaken for, or overwrite, measurements.</summary>
    public string JournalPath(bool isSimulated)
    {
        var path = Json[RigSettings.Journal] is { } given ? PathOf(given.Text()) : Path.ChangeExtension(FilePath, ".journal");
        return isSimulated ? Path.ChangeExtension(path, $".{JournalReader.Simulated}.journal") : path;
    }

    public string PathOf(string relativePath) => Path.GetFullPath(relativePath, Path.GetDirectoryName(FilePath)!);

    public InstrumentSetup? Find(InstrumentRole role) =>
        Instruments.FirstOrDefault(instrument => instrument.Role == role && !instrument.HasOwnName);

    public InstrumentSetup Named(SettingValue name) =>
        Instruments.FirstOrDefault(instrument => instrument.Name == name.Text())
        ?? throw name.Error($"there is no instrument '{name.Text()}'; {Spelling.Hint(name.Text(), Instruments.Select(each => each.Name))}");

    public string ValveNamed(SettingValue name) =>
        Named(name) is { Role: InstrumentRole.Valve } valve ? valve.Name : throw name.Error($"'{name.Text()}' is not a valve");

    /// <summary>A reading or set point in the user's units.</summary>
    public string Show(InstrumentSetup instrument, double value) =>
        instrument.Role switch
        {
            InstrumentRole.Valve => value > 0.5 ? "open" : "closed",
            InstrumentRole.Balance => FormattableString.Invariant($"{1000 * value:F4} mg"),
            _ => Units.Format(instrument.Quantity, instrument.Unit, value),
        };

    /// <summary>A simulation ignores ports, so this is asked only before a measurement.</summary>
    public void CheckSharedPorts()
    {
        foreach (var group in Instruments.Where(each => each.Port is { } port && !Ports.IsBridge(port)).GroupBy(each => each.Port))
        {
            if (group.FirstOrDefault(other => other.Line != group.First().Line) is { } other)
                throw other.Json.Error($"this instrument shares its port with {group.First().Title}, so both need the same \"line\"");
        }
    }

    /// <summary>The instruments in groups that share a port, each with the one line that they take turns on.</summary>
    public List<List<DriverContext>> Connect(IRunClock clock)
    {
        var groups = new List<List<DriverContext>>();
        foreach (var group in Instruments.GroupBy(instrument => instrument.Port ?? (object)instrument))
        {
            var line = SharedLine.Of(group.First());
            groups.Add([.. group.Select(setup => new DriverContext(setup, PathOf, clock) { Line = line })]);
        }

        return groups;
    }

    /// <summary>The rig holds a real vapour, whatever the model says of it.</summary>
    public double PressureAtActivity(double activity, double temperature) =>
        activity == 0 ? 0 : activity * Model!.MeasuredFluid(Gas!).SaturationAt(temperature).Pressure;

    /// <summary>Refuses a set point that the rig's limits or its instrument rule out.</summary>
    public void RequireAllowed(InstrumentSetup instrument, double value, SettingValue place)
    {
        string Shown(double number) => Show(instrument, Math.Max(0, number));
        if (value < 0)
            throw place.Error($"an absolute {instrument.Quantity} cannot be negative");
        RequireWithin(instrument.Limit, "the rig's limits");
        RequireWithin(instrument.SetPointRange, "the instrument's range");

        void RequireWithin(Interval? range, string whose)
        {
            if (range is { } allowed && !allowed.Contains(value))
                throw place.Error($"{Shown(value)} is outside {whose}, {Shown(allowed.From)} to {Shown(allowed.To)}");
        }
    }
}
