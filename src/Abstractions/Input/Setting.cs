namespace PolySorb;

/// <summary>The shape of a setting's value.</summary>
public enum SettingKind
{
    /// <summary>A string; one of <see cref="Setting.Choices"/> where there are any.</summary>
    Text,

    /// <summary>One string, or a list of them.</summary>
    Names,

    /// <summary>true or false.</summary>
    Flag,

    /// <summary>A whole number.</summary>
    Count,

    /// <summary>A number with a unit, as <c>"35 degC"</c>; a bare number where it has no dimension.</summary>
    Quantity,

    /// <summary>One quantity, a list of them, or <c>{"from", "to", "points"}</c>.</summary>
    Sweep,

    /// <summary><c>{"from", "to"}</c>.</summary>
    Range,

    /// <summary>An object whose keys are <see cref="Setting.Members"/>.</summary>
    Group,

    /// <summary>A list of <see cref="Setting.Item"/>.</summary>
    List,

    /// <summary>An object whose keys the user chooses, each holding an <see cref="Setting.Item"/>.</summary>
    Map,

    /// <summary>Anything: the part that reads it checks it.</summary>
    Any,
}

/// <summary>Declares a key of a step, a model's slot or a driver. Checks, help and the schema all follow from it.</summary>
/// <param name="Name">The key.</param>
/// <param name="Kind">The shape of its value.</param>
/// <param name="Help">One line for the user, with the default if there is one.</param>
public sealed record Setting(string Name, SettingKind Kind, string Help)
{
    /// <summary>The unit that a quantity, sweep or range must convert to; empty for a plain number.</summary>
    public string Unit { get; init; } = "";

    /// <summary>Whether leaving it out is an error.</summary>
    public bool Required { get; init; }

    /// <summary>Whether a quantity or count must be above zero.</summary>
    public bool Positive { get; init; }

    /// <summary>For a step's quantity: what real samples have. A value beyond it is used, with a warning.</summary>
    public Interval? Plausible { get; init; }

    /// <summary>The words that a text may be; any text where empty.</summary>
    public IReadOnlyList<string> Choices { get; init; } = [];

    /// <summary>The keys of a group.</summary>
    public IReadOnlyList<Setting> Members { get; init; } = [];

    /// <summary>What a list or a map holds.</summary>
    public Setting? Item { get; init; }
}
