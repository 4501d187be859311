using PolySorb.Data.Journals;
using PolySorb.Data.Json;

namespace PolySorb.Engine.Drivers;

/// <summary>A driver that is a JSON description of an instrument's lines of text.</summary>
internal sealed class DescribedPart : InstrumentPart
{
    /// <summary>Ends the name of a description in a plugin. What goes before is its id.</summary>
    public const string Suffix = ".driver.json";

    public static readonly Setting UnitKey = new("unit", SettingKind.Text, "the unit that the instrument is set to");
    public static readonly Setting RangeKey =
        new("range", SettingKind.Any, "the measuring range, as {\"from\", \"to\"}; a reading outside it raises an alarm");
    public static readonly Setting FolderKey =
        new("folder", SettingKind.Text, "the folder of the files that the instrument names in its replies");

    private static readonly string[] TakenNames =
    [
        "driver",
        "role",
        "port",
        "line",
        "timeout",
        "interval",
        "safe",
        "unit",
        "range",
        "folder",
        "value",
        "setPoint",
        "file",
        "any",
    ];

    private readonly SettingValue json;

    /// <exception cref="InputException">With every problem of the description.</exception>
    public DescribedPart(string id, SettingValue json)
    {
        JsonFile.RequireFormat(json, DescriptionKeys.Format);
        var problems = new Problems();
        SettingsCheck.Check(json, DescriptionKeys.All, problems);
        problems.ThrowIfAny();
        this.json = json;
        Id = id;
        Summary = json["summary"]!.Text();
        string[] roles = [.. Enum.GetValues<InstrumentRole>().Select(JournalFormat.NameOf)];
        Roles = [.. json["roles"]!.Items.Select(role => JournalFormat.RoleNamed(SettingsCheck.Choice(role, roles))!.Value)];
        Line = LineKeys.Overridden(new LineSettings(9600), json[LineKeys.Setting]);

        List<Setting> settings = [];
        if (Roles.Any(role => role.Unit().Length > 0))
            settings.AddRange(UnitKey with { Required = json["unit"] is null && Roles.All(role => role.Unit().Length > 0) }, RangeKey);
        if (Roles.Contains(InstrumentRole.Spectrometer))
            settings.Add(FolderKey);
        foreach (var (name, option) in json["options"]?.Members ?? [])
        {
            if (name.Length == 0 || !name.All(char.IsAsciiLetter) || TakenNames.Contains(name))
                throw option.Error(
                    $"an option's name must consist of letters only, and must not be one of {string.Join(", ", TakenNames)}"
                );
            var otherwise = option["default"] is { } usual ? $" (default: {usual.Text()})" : "";
            settings.Add(new Setting(name, SettingKind.Any, option["help"]!.Text() + otherwise) { Required = option["default"] is null });
        }

        Settings = settings;
    }

    public override string Id { get; }

    public override string Summary { get; }

    public override IReadOnlyList<Setting> Settings { get; }

    public override IReadOnlyList<InstrumentRole> Roles { get; }

    public override LineSettings Line { get; }

    public override Instrument Create(InstrumentContext context) => new DescribedInstrument(context, new Protocol(json, context));

    public override SimulatedInstrument? Simulate(InstrumentContext context, SimulatedRig rig) =>
        context.Role == InstrumentRole.Spectrometer ? null : new DescribedSimulator(new Protocol(json, context), context.Role, rig);
}
