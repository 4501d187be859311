namespace PolySorb;

/// <summary>What one step gives for one model. Numbers are in PolySorb's units; the host converts them for display.</summary>
public sealed class StepResult
{
    /// <summary>The main table: columns of equal length.</summary>
    public IList<Column> Columns { get; } = [];

    /// <summary>Single values.</summary>
    public IList<Scalar> Scalars { get; } = [];

    /// <summary>Further tables, such as profiles.</summary>
    public IList<Table> Tables { get; } = [];

    /// <summary>What the user should know before trusting the numbers.</summary>
    public IList<Notice> Notices { get; } = [];

    /// <summary>After a run, the warnings among the notices as plain text. What a step adds here becomes a notice too.</summary>
    public IList<string> Warnings { get; } = [];

    /// <summary>What has no solution, and why. Any entry makes the exit status 3.</summary>
    public IList<Failure> Failures { get; } = [];

    /// <summary>Figures. Those with the same id from the step's different models are drawn as one.</summary>
    public IList<Figure> Figures { get; } = [];

    /// <summary>Text files to write beside the results.</summary>
    public IList<Attachment> Attachments { get; } = [];

    /// <summary>The column with this name.</summary>
    /// <exception cref="KeyNotFoundException">There is none.</exception>
    public Column this[string name] =>
        Columns.FirstOrDefault(column => column.Name == name) ?? throw new KeyNotFoundException($"The result has no column '{name}'.");

    /// <summary>Adds a warning about the whole result.</summary>
    public void Warn(string code, string text) => Notices.Add(Notice.Warning(code, text));
}

/// <summary>A column of numbers or of words.</summary>
public sealed class Column
{
    /// <summary>A column of numbers, with NaN where there is no value.</summary>
    public Column(string name, string unit, IReadOnlyList<double> values) => (Name, Unit, Values) = (name, unit, values);

    /// <summary>A column of words, with null where there is none.</summary>
    public Column(string name, IReadOnlyList<string?> texts) => (Name, Unit, Values, Texts) = (name, "", [], texts);

    /// <summary>The quantity, then a dot and the gas where it belongs to one: <c>uptake.CO2</c>.</summary>
    public string Name { get; }

    /// <summary>The unit of the numbers; empty for plain numbers and words.</summary>
    public string Unit { get; }

    /// <summary>The numbers; empty for a column of words.</summary>
    public IReadOnlyList<double> Values { get; }

    /// <summary>The words; null for a column of numbers.</summary>
    public IReadOnlyList<string?>? Texts { get; }

    /// <summary>The number of rows.</summary>
    public int Length => Texts?.Count ?? Values.Count;

    /// <summary>The quantity that picks its display unit, where its name does not begin with that.</summary>
    public string? Quantity { get; init; }

    /// <summary>Whether the numbers are differences or uncertainties, which a unit's offset must not shift.</summary>
    public bool IsDifference { get; init; }

    /// <summary>Whether NaN is a proper value here. Elsewhere a NaN with no failure or notice to explain it is warned of.</summary>
    public bool MayBeMissing { get; init; }
}

/// <summary>A single value of a result.</summary>
/// <param name="Name">Its key.</param>
/// <param name="Unit">The unit of the value; empty for a plain number.</param>
/// <param name="Value">The number; NaN where there is none.</param>
public sealed record Scalar(string Name, string Unit, double Value)
{
    /// <summary>A value that is a word.</summary>
    public Scalar(string name, string text)
        : this(name, "", double.NaN) => Text = text;

    /// <summary>A value that is yes or no.</summary>
    public Scalar(string name, bool flag)
        : this(name, "", double.NaN) => Flag = flag;

    /// <summary>The word, in place of a number.</summary>
    public string? Text { get; }

    /// <summary>Yes or no, in place of a number.</summary>
    public bool? Flag { get; }

    /// <summary>The standard error of a fitted value; NaN where the data cannot give one.</summary>
    public double? StdError { get; init; }

    /// <summary>Its 95 % confidence interval.</summary>
    public Interval? Interval95 { get; init; }

    /// <inheritdoc cref="Column.MayBeMissing"/>
    public bool MayBeMissing { get; init; }
}

/// <summary>A further table of a result.</summary>
/// <param name="Name">Its key.</param>
/// <param name="Columns">Columns of equal length.</param>
public sealed record Table(string Name, IReadOnlyList<Column> Columns);

/// <summary>Something that has no solution.</summary>
/// <param name="Row">The row of the main table, from 0; null where it concerns the whole result.</param>
/// <param name="Reason">Why, in the user's terms.</param>
public sealed record Failure(int? Row, string Reason);

/// <summary>A text file that belongs to a result.</summary>
/// <param name="Suffix">The end of its name, as <c>library.json</c>; the host puts the step and the model before it.</param>
/// <param name="Text">Its content.</param>
public sealed record Attachment(string Suffix, string Text);
