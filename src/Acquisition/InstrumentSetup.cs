using PolySorb.Data.Journals;

namespace PolySorb.Acquisition;

/// <summary>An instrument as the rig describes it.</summary>
internal sealed record InstrumentSetup(string Name, InstrumentRole Role, InstrumentPart Part, SettingValue Json)
{
    public TimeSpan Interval { get; init; }

    public TimeSpan Timeout { get; init; }

    public LineSettings? Line { get; init; }

    /// <summary>Readings beyond it stop the run. A gauge's noise may go below zero, so pressure has only an upper one.</summary>
    public Interval? Limit { get; init; }

    /// <summary>The set points that the instrument itself takes, where that is known.</summary>
    public Interval? SetPointRange { get; init; }

    /// <summary>What makes it safe, in order: an action of its driver, or else a set point.</summary>
    public IReadOnlyList<(string? Action, double SetPoint)> SafeState { get; init; } = [];

    public string? Port => Line is null ? null : Json[RigSettings.Port]?.Text();

    public string Unit => Role.Unit();

    public string Quantity =>
        Unit switch
        {
            "g" => "mass",
            "K" => "temperature",
            _ => "pressure",
        };

    /// <summary>As a message calls it: "the thermostat", or "the valve 'feed'".</summary>
    public string Title => HasOwnName ? $"the {JournalFormat.NameOf(Role)} '{Name}'" : $"the {Name}";

    /// <summary>For the start of a sentence.</summary>
    public string CapitalizedTitle => char.ToUpperInvariant(Title[0]) + Title[1..];

    public bool HasOwnName => Name != JournalFormat.NameOf(Role);

    public bool IsSafeWhenOpen => Role == InstrumentRole.Valve && SafeState is [(null, 1)];
}
