using System.Collections.Concurrent;
using System.Diagnostics.CodeAnalysis;

namespace PolySorb;

/// <summary>A unit of measure, simple (<c>bar</c>) or compound (<c>cm3(STP)/(cm3 atm)</c>).</summary>
public sealed class Unit
{
    private const int MostCached = 4096;
    private static readonly ConcurrentDictionary<string, Unit> Parsed = new(StringComparer.Ordinal);

    private Unit(string text, Measure measure) => (Text, Measure) = (text, measure);

    /// <summary>The unit as it was written.</summary>
    public string Text { get; }

    /// <summary>Whether its zero is not the true zero, as with °C and gauge pressures.</summary>
    public bool HasOffset => Measure.Offset != 0;

    internal Measure Measure { get; }

    /// <summary>Reads a unit. The empty text is the unit of a plain number.</summary>
    /// <exception cref="FormatException">The text is not a unit.</exception>
    public static Unit Parse(string text) =>
        TryParse(text, out var unit) ? unit : throw new FormatException($"'{text}' is not a known unit");

    /// <summary>Reads a unit, or returns false.</summary>
    public static bool TryParse([NotNullWhen(true)] string? text, [NotNullWhen(true)] out Unit? unit)
    {
        unit = null;
        if (text is null)
            return false;
        if (Parsed.TryGetValue(text, out unit))
            return true;
        if (UnitParser.Parse(text) is not { } measure)
            return false;
        unit = new Unit(text.Trim(), measure);
        if (Parsed.Count < MostCached)
            unit = Parsed.GetOrAdd(text, unit);
        return true;
    }

    /// <summary>Whether both units measure the same kind of thing. g/g and cm3/cm3 do not, nor do cm3 and cm3(STP).</summary>
    public bool ConvertsTo(Unit target) => Measure.IsSameKindAs(target.Measure);

    /// <summary>A value in this unit, expressed in another.</summary>
    /// <exception cref="ArgumentException">The units measure different things.</exception>
    public double Convert(double value, Unit target) =>
        ConvertDifference(value, target) + (Measure.Offset - target.Measure.Offset) / target.Measure.Factor;

    /// <summary>As <see cref="Convert"/>, for a difference or an uncertainty, which no offset shifts.</summary>
    public double ConvertDifference(double difference, Unit target) =>
        ConvertsTo(target)
            ? difference * (Measure.Factor / target.Measure.Factor)
            : throw new ArgumentException($"'{Text}' cannot be converted to '{target.Text}'", nameof(target));

    /// <inheritdoc/>
    public override string ToString() => Text;
}
