using MathNet.Numerics.Interpolation;
using PolySorb.Data.Json;
using static System.FormattableString;

namespace PolySorb.Engine.Parameters;

/// <summary>Where a value comes from; a later one beats an earlier one.</summary>
internal enum Origin
{
    Default,
    Derived,
    Library,
    Estimate,
    Study,
    Fit,
}

/// <summary>A parameter's value, in the unit of its declaration, with all that is known about it.</summary>
internal sealed record ParameterValue(Parameter Declaration, Origin Origin, string Source)
{
    public double Number { get; init; } = double.NaN;

    /// <summary>Values by rising temperature (K), in place of one number.</summary>
    public (double[] Temperatures, double[] Values)? Table { get; init; }

    public IReadOnlyDictionary<string, double>? Counts { get; init; }

    public string? Choice { get; init; }

    public InputLocation? Location { get; init; }

    public double? StdError { get; init; }

    public Notice? Notice { get; init; }

    /// <summary>Whether a step set it for its own trials, so that it is no part of the provenance.</summary>
    public bool IsTrial { get; init; }

    /// <summary>Whether the user gave it or chose it. An estimate replaces only other values.</summary>
    public bool IsStated { get; init; } = Origin >= Origin.Study;

    /// <summary>
    /// Whether it is an estimate that a fit, or a member of an ensemble, has moved. The other estimates then move with it.
    /// </summary>
    public bool HasPrior { get; init; }

    public Validity? Validity { get; init; }

    /// <summary>A value that is not one number, in words.</summary>
    public string? Text
    {
        get
        {
            if (Counts is not null)
                return string.Join(", ", Counts.Select(count => Invariant($"{count.Key}: {count.Value}")));
            if (Table is var (temperatures, values))
                return string.Join(", ", temperatures.Zip(values, (t, value) => Invariant($"{value:G6} at {t:G6} K")));
            return Choice;
        }
    }

    /// <summary>A table is linear between its temperatures, and keeps its end values beyond them.</summary>
    public double At(double temperature) =>
        Table is not var (temperatures, values) ? Number
        : values.Length == 1 ? values[0]
        : LinearSpline.InterpolateSorted(temperatures, values).Interpolate(Math.Clamp(temperature, temperatures[0], temperatures[^1]));

    public static ParameterValue Read(Parameter declaration, SettingValue json, Origin origin, string source)
    {
        var value = new ParameterValue(declaration, origin, source) { Location = json.Location };
        return declaration.Kind switch
        {
            ParameterKind.Choice => value with { Choice = SettingsCheck.Choice(json, declaration.Choices) },
            ParameterKind.Text => value with { Choice = json.Text() },
            ParameterKind.Counts => value with { Counts = ReadCounts(json) },
            _ when json.IsGroup => value with { Table = ReadTable(declaration, json) },
            _ => value with { Number = ReadNumber(declaration, json) },
        };
    }

    /// <summary>What is wrong with a number for this parameter, or null.</summary>
    public static string? Violation(Parameter declaration, double number)
    {
        if (declaration.Positive && number <= 0)
            return MustBe(declaration, "above", 0);
        if (number < declaration.Minimum)
            return MustBe(declaration, "at least", declaration.Minimum);
        return number > declaration.Maximum ? MustBe(declaration, "at most", declaration.Maximum) : null;
    }

    private static string MustBe(Parameter declaration, string relation, double limit) =>
        Invariant($"{declaration.Name} must be {relation} {limit} {declaration.Unit}").TrimEnd();

    private static double ReadNumber(Parameter declaration, SettingValue json)
    {
        var number = json.Quantity(declaration.Unit);
        return Violation(declaration, number) is { } cause ? throw json.Error(cause) : number;
    }

    private static Dictionary<string, double> ReadCounts(SettingValue json)
    {
        var counts = new Dictionary<string, double>(StringComparer.OrdinalIgnoreCase);
        foreach (var (name, count) in json.Members)
        {
            if (count.Quantity("") < 0)
                throw count.Error("a count cannot be negative");
            if (!counts.TryAdd(name.Trim(), count.Quantity("")))
                throw count.Error($"'{name}' is given twice");
        }

        return counts;
    }

    private static (double[], double[]) ReadTable(Parameter declaration, SettingValue json)
    {
        var rows = new SortedList<double, double>();
        foreach (var (key, value) in json.Members)
        {
            if (QuantityText.TryParse(key, "K", out var written) is { } cause)
                throw value.Error($"the keys of a table are temperatures, as in {{\"35 degC\": ...}}: {cause}");
            if (!rows.TryAdd(written.Unit.Convert(written.Number, Unit.Parse("K")), ReadNumber(declaration, value)))
                throw value.Error("this temperature is given twice");
        }

        return rows.Count > 0 ? ([.. rows.Keys], [.. rows.Values]) : throw json.Error("the table is empty");
    }
}
