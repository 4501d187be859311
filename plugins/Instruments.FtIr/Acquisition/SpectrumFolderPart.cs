namespace PolySorb.Instruments.FtIr.Acquisition;

[ExportPart]
public sealed class SpectrumFolderPart : InstrumentPart
{
    private static readonly Setting Folder = new(
        "folder",
        SettingKind.Text,
        "the folder in which the spectrometer's software saves its spectra"
    )
    {
        Required = true,
    };

    private static readonly Setting Pattern = new(
        "pattern",
        SettingKind.Text,
        "the file names of the spectra, with the wildcards * and ?, in upper or lower case (default: *)"
    );

    private static readonly Setting Settle = new(
        "settle",
        SettingKind.Quantity,
        "how long a file must stay unchanged before it is taken as complete (default: 2 s)"
    )
    {
        Unit = "s",
        Positive = true,
    };

    private static readonly Setting SimulatedInterval = new(
        "simulatedInterval",
        SettingKind.Quantity,
        "the time between spectra in a simulation (default: 5 min)"
    )
    {
        Unit = "s",
        Positive = true,
    };

    public override string Id => "spectrum-folder";

    public override string Summary => "watches the folder in which a spectrometer's software saves its spectra";

    public override IReadOnlyList<Setting> Settings { get; } = [Folder, Pattern, Settle, SimulatedInterval];

    public override IReadOnlyList<InstrumentRole> Roles { get; } = [InstrumentRole.Spectrometer];

    public override LineSettings? Line => null;

    public override Instrument Create(InstrumentContext context) =>
        new FolderFollower(context, FolderOf(context), PatternOf(context), Duration(context.Settings[Settle], 2));

    public override SimulatedInstrument Simulate(InstrumentContext context, SimulatedRig rig)
    {
        var folder = Directory.CreateDirectory(FolderOf(context)).FullName;
        if (!PatternOf(context).Contains('*', StringComparison.Ordinal))
            throw context.Settings.Required(Pattern).Error(
                "a simulation needs a * in the pattern, which it replaces with the number of each file"
            );
        return new SimulatedSpectrometer(context, rig, folder, PatternOf(context), Duration(context.Settings[SimulatedInterval], 300));
    }

    private static string FolderOf(InstrumentContext context) => context.PathOf(context.Settings.Required(Folder));

    private static string PatternOf(InstrumentContext context)
    {
        if (context.Settings[Pattern] is not { } pattern)
            return "*";
        if (pattern.Text() == "" || pattern.Text().AsSpan().ContainsAny('/', '\\', '\0'))
            throw pattern.Error("expected a file name without a folder, such as *.spa");
        return pattern.Text();
    }

    private static TimeSpan Duration(SettingValue? given, double defaultSeconds)
    {
        if (given?.Quantity("s") > TimeSpan.SecondsPerDay)
            throw given.Error("this time must not be longer than a day");
        return TimeSpan.FromSeconds(given?.Quantity("s") ?? defaultSeconds);
    }
}
