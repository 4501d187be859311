namespace PolySorb;

/// <summary>The numbers from one end to the other, both included.</summary>
/// <param name="From">The lower end.</param>
/// <param name="To">The upper end.</param>
public readonly record struct Interval(double From, double To)
{
    /// <summary>Whether the value lies in it.</summary>
    public bool Contains(double value) => value >= From && value <= To;
}

/// <summary>
/// A value in the user's JSON, which knows where it stands. Each reading throws an <see cref="InputException"/> that
/// names the place if the value has another shape.
/// </summary>
public abstract class SettingValue
{
    private protected SettingValue() { }

    /// <summary>Where the value stands.</summary>
    public abstract InputLocation Location { get; }

    /// <summary>Whether it is an object with keys.</summary>
    public abstract bool IsGroup { get; }

    /// <summary>Whether it is a string.</summary>
    public abstract bool IsText { get; }

    /// <summary>The items of a list. Any other value counts as a list of one.</summary>
    public abstract IReadOnlyList<SettingValue> Items { get; }

    /// <summary>The keys of an object with their values, in the user's order.</summary>
    public abstract IReadOnlyList<KeyValuePair<string, SettingValue>> Members { get; }

    /// <summary>The value of a key, or null where it is absent.</summary>
    public abstract SettingValue? this[string name] { get; }

    /// <summary>The value of a declared key, or null where it is absent.</summary>
    public SettingValue? this[Setting setting] => this[setting.Name];

    /// <summary>The value of a key that must be there.</summary>
    public SettingValue Required(Setting setting) => this[setting] ?? throw Error($"'{setting.Name}' is missing: {setting.Help}");

    /// <summary>Reads a string.</summary>
    public abstract string Text();

    /// <summary>Reads true or false.</summary>
    public abstract bool Flag();

    /// <summary>Reads a whole number that is not negative.</summary>
    public abstract int Count();

    /// <summary>Reads a quantity, converted to the given unit.</summary>
    public abstract double Quantity(string unit);

    /// <summary>Reads a difference or an error, which no offset shifts: "0.1 degC" is 0.1 K.</summary>
    public abstract double Difference(string unit);

    /// <summary>Reads one quantity, a list or an evenly spaced sweep, converted to the given unit.</summary>
    public abstract IReadOnlyList<double> Sweep(string unit);

    /// <summary>Reads <c>{"from", "to"}</c>, converted to the given unit.</summary>
    public abstract Interval Range(string unit);

    /// <summary>Refuses an object that has any other key, and names the nearest of these.</summary>
    public void RefuseUnknownKeys(params IReadOnlyCollection<string> known)
    {
        var unknown = new List<InputProblem>();
        foreach (var (key, value) in Members)
        {
            if (!known.Contains(key))
                unknown.Add(new InputProblem(value.Location, $"unknown key '{key}'; {Spelling.Hint(key, known)}"));
        }

        if (unknown.Count > 0)
            throw new InputException(unknown);
    }

    /// <summary>An error that points at this value.</summary>
    public InputException Error(string cause) => new(Location, cause);
}
