using System.Globalization;
using System.Text.RegularExpressions;

namespace PolySorb.Instruments.Sartorius;

/// <summary>A data line. Its unit is null while the reading is unstable.</summary>
internal readonly partial record struct SbiWeight(double Value, string? Unit)
{
    public static IReadOnlyDictionary<string, double> GramsPerUnit { get; } =
        new Dictionary<string, double>
        {
            ["kg"] = 1e3,
            ["g"] = 1,
            ["mg"] = 1e-3,
            ["ug"] = 1e-6,
            ["µg"] = 1e-6,
        };

    /// <summary>Models differ in their columns, so a pattern finds the fields. The length shows a lost or doubled character.</summary>
    public static SbiWeight Parse(string line, int[] lineLengths)
    {
        if (Weight().Match(line) is not { Success: true } match)
            throw new InstrumentFaultException(WhyNoWeight(line));
        var length = line.Length + "\r\n".Length;
        if (!lineLengths.Contains(length))
        {
            throw new InstrumentFaultException(
                $"garbled reply '{line}': {length} characters with CR LF, not {string.Join(" or ", lineLengths)} (see \"lineLength\")"
            );
        }

        var unit = match.Groups["unit"] is { Success: true } named ? named.Value : null;
        if (unit is not null && !GramsPerUnit.ContainsKey(unit))
            throw new InstrumentFaultException($"the unit in '{line}' is not kg, g, mg or µg");
        var size = double.Parse(match.Groups["value"].Value, CultureInfo.InvariantCulture);
        return new(match.Groups["sign"].Value == "-" ? -size : size, unit);
    }

    private static string WhyNoWeight(string line)
    {
        bool Has(string word) => line.Contains(word, StringComparison.OrdinalIgnoreCase);
        if (Has("Err"))
            return $"the balance reports an error: '{line.Trim()}'";
        if (Has("High"))
            return "overload";
        if (Has("Low"))
            return "underload";
        if (Has("Cal"))
            return "the balance is being adjusted";
        return Has("OFF") ? "the balance's display is switched off" : $"garbled reply '{line}'";
    }

    [GeneratedRegex(@"\A(?:[NG] +)?(?<sign>[-+ ]) *(?<value>[0-9]{1,9}\.[0-9]{1,9}) (?:(?<unit>[A-Za-zµ]{1,3}) *| {3,})\z")]
    private static partial Regex Weight();
}
