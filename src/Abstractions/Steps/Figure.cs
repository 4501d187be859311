namespace PolySorb;

/// <summary>What to draw; the host decides how.</summary>
/// <param name="Id">Tells it from the step's other figures, and goes into its file's name.</param>
/// <param name="Title">Its caption.</param>
/// <param name="X">The horizontal axis.</param>
/// <param name="Y">The vertical axis.</param>
/// <param name="Series">The points, curves and regions.</param>
public sealed record Figure(string Id, string Title, Axis X, Axis Y, IReadOnlyList<Series> Series);

/// <summary>An axis of a figure.</summary>
/// <param name="Quantity">The quantity as a column would name it, which picks the display unit: <c>pressure</c>.</param>
/// <param name="Unit">The unit of the series' numbers.</param>
public sealed record Axis(string Quantity, string Unit)
{
    /// <summary>For 1000/T, with T in K.</summary>
    public static Axis InverseTemperature { get; } = new("inverseTemperature", "1/K") { Label = "1000/T" };

    /// <summary>The words on the axis, where the quantity's name will not do.</summary>
    public string? Label { get; init; }

    /// <summary>Whether the scale is logarithmic.</summary>
    public bool Logarithmic { get; init; }

    /// <summary>Whether values fall along it, as wavenumbers do.</summary>
    public bool Reversed { get; init; }
}

/// <summary>How a series is drawn.</summary>
public enum SeriesStyle
{
    /// <summary>A model's curve.</summary>
    Line,

    /// <summary>A model's points, such as its residuals.</summary>
    Points,

    /// <summary>Measurements, drawn once however many models show them.</summary>
    Measured,

    /// <summary>A thin reference line, such as zero or a saturation line.</summary>
    Guide,

    /// <summary>A shaded polygon behind the rest.</summary>
    Region,
}

/// <summary>Points of a figure. NaN breaks a line.</summary>
/// <param name="Label">What tells it from the model's other series, such as a temperature; series that share it share a colour.</param>
/// <param name="Style">How it is drawn.</param>
/// <param name="X">In the unit of the horizontal axis.</param>
/// <param name="Y">In the unit of the vertical axis.</param>
public sealed record Series(string Label, SeriesStyle Style, IReadOnlyList<double> X, IReadOnlyList<double> Y)
{
    /// <summary>The lower edge of a line's 95 % band, or the lower ends of error bars.</summary>
    public IReadOnlyList<double>? Low { get; init; }

    /// <summary>The upper edge or ends.</summary>
    public IReadOnlyList<double>? High { get; init; }

    /// <summary>
    /// The gas that it belongs to, which its label begins with or holds. Where labels differ in more than that, each gas keeps one
    /// colour.
    /// </summary>
    public string? Gas { get; init; }

    /// <summary>The measurement behind each point, where that is known.</summary>
    internal IReadOnlyList<Observation>? Points { get; init; }

    /// <summary>Words to write beside each point, or null. Those that find no room are left out.</summary>
    public IReadOnlyList<string?>? PointLabels { get; init; }

    /// <summary>A label from those of some words that are not empty.</summary>
    public static string LabelOf(params IEnumerable<string?> words) => string.Join(", ", words.Where(word => !string.IsNullOrEmpty(word)));
}
