using System.Globalization;
using System.Text.RegularExpressions;

namespace PolySorb.Instruments.MettlerToledo;

/// <summary>The reply to SI.</summary>
internal readonly partial record struct SicsWeight(double Grams, (int Length, string Unit) Layout)
{
    public static SicsWeight Parse(string line)
    {
        if (Weight().Match(line) is not { Success: true } match)
            throw new InstrumentFaultException(WhyNoWeight(line));
        var unit = match.Groups["unit"].Value;
        var gramsPerUnit = unit switch
        {
            "kg" => 1e3,
            "g" => 1,
            "mg" => 1e-3,
            "ug" or "µg" => 1e-6,
            _ => throw new InstrumentFaultException($"the unit in '{line}' is not kg, g, mg or µg"),
        };
        return new(double.Parse(match.Groups["value"].Value, CultureInfo.InvariantCulture) * gramsPerUnit, (line.Length, unit));
    }

    private static string WhyNoWeight(string line) =>
        line.Split(' ', StringSplitOptions.RemoveEmptyEntries) switch
        {
            ["S", "I"] => "the balance is busy",
            ["S", "+"] => "overload",
            ["S", "-"] => "underload",
            ["S", "L"] => "the balance refused a parameter of the command",
            ["ES"] => "the balance did not recognise the command (ES)",
            ["ET"] => "the balance reports a transmission error (ET); check the line settings",
            ["EL"] => "the balance cannot carry out the command (EL)",
            ["S", _, "Error", var code] => $"the balance reports error {code}: {DeviceError(code[..^1])}",
            _ => $"garbled reply '{line}'",
        };

    private static string DeviceError(string number) =>
        number switch
        {
            "1" => "it failed to boot",
            "2" => "wrong brand",
            "3" => "wrong checksum",
            "9" => "an option failed",
            "10" => "its EEPROM failed",
            "11" => "its devices do not match",
            "12" => "a part was unplugged while it was on",
            "14" => "its weighing module and electronics do not match",
            "15" => "it needs adjustment",
            _ => "see its manual",
        };

    [GeneratedRegex(@"\AS +[SD] +(?<value>[-+]?[0-9]{1,9}\.[0-9]{1,9}) +(?<unit>[A-Za-zµ]{1,4}) *\z")]
    private static partial Regex Weight();
}
