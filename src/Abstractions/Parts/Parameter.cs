namespace PolySorb;

/// <summary>What a parameter's value belongs to.</summary>
public enum ParameterScope
{
    /// <summary>Any substance.</summary>
    Substance,

    /// <summary>A gas, vapour or solvent.</summary>
    Gas,

    /// <summary>A polymer.</summary>
    Polymer,

    /// <summary>Two substances in either order, as <c>CO2/PMMA</c>.</summary>
    Pair,

    /// <summary>A donor site and an acceptor site, as <c>OH&gt;O</c>.</summary>
    Bond,
}

/// <summary>The shape of a parameter's value.</summary>
public enum ParameterKind
{
    /// <summary>A quantity, which can be fitted or given as a table over temperature.</summary>
    Number,

    /// <summary>How many there are of each named thing, as <c>{"OH": 1, "O": 2}</c>.</summary>
    Counts,

    /// <summary>One of <see cref="Parameter.Choices"/>.</summary>
    Choice,

    /// <summary>Any text, such as a structure.</summary>
    Text,
}

/// <summary>Declares a parameter of a model. Binding, messages, fitting, the schema and the reference all follow from it.</summary>
/// <param name="Name">Its key in <c>parameters</c>.</param>
/// <param name="Scope">What it belongs to.</param>
/// <param name="Unit">The unit in which the part receives it; empty for a plain number.</param>
/// <param name="Help">One line for the user.</param>
public sealed record Parameter(string Name, ParameterScope Scope, string Unit, string Help)
{
    /// <summary>The shape of its value.</summary>
    public ParameterKind Kind { get; init; }

    /// <summary>The value where nobody gives one. Without a default, a value is required.</summary>
    public double? Default { get; init; }

    /// <summary>The default for a polymer, where that differs.</summary>
    public double? PolymerDefault { get; init; }

    /// <summary>Whether falling back on the default deserves a warning, as when it only stands for "unknown".</summary>
    public bool WarnsOnDefault { get; init; }

    /// <summary>A usual size, not zero: where a fit starts if there is no value, and the scale of its steps.</summary>
    public double Typical { get; init; } = 1;

    /// <summary>The usual size for a polymer, where that differs.</summary>
    public double? PolymerTypical { get; init; }

    /// <summary>Whether it must be above zero. A fit then varies its logarithm.</summary>
    public bool Positive { get; init; }

    /// <summary>The lowest value allowed.</summary>
    public double Minimum { get; init; } = double.NegativeInfinity;

    /// <summary>The highest value allowed.</summary>
    public double Maximum { get; init; } = double.PositiveInfinity;

    /// <summary>What real materials have. A value beyond it is used, with a warning: its unit may be wrong.</summary>
    public Interval? Plausible { get; init; }

    /// <summary>
    /// Whether a value holds at one temperature only. Using it at another gets a warning, unless it is a table over
    /// temperature or its <see cref="TemperatureLaw"/> is given.
    /// </summary>
    public bool IsIsothermal { get; init; }

    /// <summary>The parameter, under the same key, that says how an isothermal one changes with temperature.</summary>
    public Parameter? TemperatureLaw { get; init; }

    /// <summary>
    /// Whether it says how the values beside it were found. A library's word then counts only while the study leaves all
    /// the other values of that entry alone.
    /// </summary>
    public bool DescribesOtherValues { get; init; }

    /// <summary>The words that a <see cref="ParameterKind.Choice"/> may be.</summary>
    public IReadOnlyList<string> Choices { get; init; } = [];
}
