using System.Globalization;
using System.Text.RegularExpressions;

namespace PolySorb.Engine.Drivers;

/// <summary>How a described instrument writes its numbers, and their way to and from the unit of its role.</summary>
internal sealed class NumberForm
{
    private const string DecimalNumber = @"(?<![0-9.]|[-+] *)(?:[-+] *)?[0-9]+(?:\.[0-9]+)?(?:E[-+]?[0-9]{1,3})?(?![0-9.])";

    private readonly Unit written,
        ofRole;
    private readonly double scale;
    private readonly int decimals;
    private readonly int? hexDigits;
    private readonly string[]? words;

    public NumberForm(SettingValue description, InstrumentContext context)
    {
        var json = description["number"];
        ofRole = Unit.Parse(context.Role.Unit());
        written = ofRole;
        if (ofRole.Text.Length > 0)
        {
            var unit = context.Settings[DescribedPart.UnitKey] ?? description["unit"] ?? context.Settings.Required(DescribedPart.UnitKey);
            written =
                Unit.TryParse(unit.Text(), out var parsed) && parsed.ConvertsTo(ofRole)
                    ? parsed
                    : throw unit.Error($"expected a unit such as {ofRole}");
        }

        scale = json?["scale"]?.Quantity("") ?? 1;
        hexDigits = json?["hexDigits"]?.Count();
        decimals = hexDigits is null ? json?["decimals"]?.Count() ?? 2 : 0;
        if (hexDigits > 8 || decimals > 9)
            throw json!.Error("a number can have at most 8 hexadecimal digits, or 9 decimals");
        if (context.Role == InstrumentRole.Valve)
            words = json?["words"] is { } given ? [.. given.Items.Select(word => word.Text())] : ["0", "1"];
        if (words is not (null or [{ Length: > 0 }, { Length: > 0 }]))
            throw json!.Error("'words' must list two words: one for closed, and then one for open");
    }

    /// <summary>As the instrument names it, which does not say whether a pressure is above the air's.</summary>
    public string UnitName => written.HasOffset && ofRole.Text == "MPa" ? Regex.Replace(written.Text, @" ?(\(g\)|g)$", "") : written.Text;

    /// <summary>It takes a number whole, with its sign, or not at all.</summary>
    public string Pattern
    {
        get
        {
            if (words is not null)
                return $"{Regex.Escape(words[0])}|{Regex.Escape(words[1])}";
            return hexDigits is { } digits ? $"[0-9A-F]{{{digits}}}" : DecimalNumber;
        }
    }

    public bool IsDigit(char sign) => hexDigits is null ? char.IsAsciiDigit(sign) : char.IsAsciiHexDigit(sign);

    public double Read(string text)
    {
        if (words is not null)
            return text.Equals(words[1], StringComparison.OrdinalIgnoreCase) ? 1 : 0;
        if (hexDigits is not { } digits)
            return written.Convert(
                scale * double.Parse(text.Replace(" ", "", StringComparison.Ordinal), CultureInfo.InvariantCulture),
                ofRole
            );
        var whole = long.Parse(text, NumberStyles.HexNumber, CultureInfo.InvariantCulture);
        var isNegative = whole >= 1L << (4 * digits - 1);
        if (isNegative)
            whole -= 1L << (4 * digits);
        return written.Convert(scale * whole, ofRole);
    }

    /// <summary>A set point. A simulated reading has more decimals.</summary>
    public string Write(double value, int moreDecimals = 0)
    {
        if (words is not null)
            return words[value > 0.5 ? 1 : 0];
        // Adding zero turns -0 into 0.
        var number = Math.Round(ofRole.Convert(value, written) / scale, hexDigits is null ? decimals + moreDecimals : 0) + 0.0;
        if (hexDigits is not { } digits)
            return number.ToString($"F{decimals + moreDecimals}", CultureInfo.InvariantCulture);
        return Math.Abs(number) < 1L << (4 * digits - 1)
            ? ((long)number & ((1L << (4 * digits)) - 1)).ToString($"X{digits}", CultureInfo.InvariantCulture)
            : throw new InstrumentFaultException("the set point does not fit in the instrument's digits");
    }

    /// <summary>Whether a set point that was read back is the one that was sent, to the last digit of either.</summary>
    public bool IsSame(string sent, string readBack)
    {
        if (words is not null || hexDigits is not null)
            return Read(sent) == Read(readBack);
        var parts = readBack.ToUpperInvariant().Split('E');
        var decimalsRead = parts[0].Split('.') is [_, var fraction] ? fraction.Length : 0;
        var exponent = parts.Length > 1 ? int.Parse(parts[1], CultureInfo.InvariantCulture) : 0;
        var lastDigit = Math.Pow(10, -Math.Min(decimalsRead - exponent, decimals));
        return Math.Abs(Read(sent) - Read(readBack)) <= written.ConvertDifference(0.95 * scale * lastDigit, ofRole);
    }
}
