using System.Globalization;
using System.Text.RegularExpressions;

namespace PolySorb.Instruments.Cahn;

/// <summary>How the instrument writes a number, and what that number is in the role's unit.</summary>
internal sealed partial class NumberFormat
{
    public static readonly Setting WrittenUnit = new("unit", SettingKind.Text, "the unit of the number: a mass, or a pressure for a gauge")
    {
        Required = true,
    };

    public static readonly Setting Scale = new("scale", SettingKind.Quantity, "a factor that turns the number into that unit (default: 1)");

    public static readonly Setting DecimalMark = new("decimal", SettingKind.Text, "the decimal mark (default: a point)")
    {
        Choices = [".", ","],
    };

    private readonly Unit unit,
        roleUnit;
    private readonly double scale;

    public NumberFormat(InstrumentContext context)
    {
        var isBalance = context.Role == InstrumentRole.Balance;
        var written = context.Settings.Required(WrittenUnit);
        roleUnit = Unit.Parse(isBalance ? "g" : "MPa");
        unit =
            Unit.TryParse(written.Text(), out var parsed) && parsed.ConvertsTo(roleUnit)
                ? parsed
                : throw written.Error(
                    $"'{written.Text()}' is not a unit of {(isBalance ? "mass, such as mg" : "pressure, such as Torr or psig")}"
                );
        scale = context.Settings[Scale]?.Quantity("") ?? 1;
        if (scale == 0)
            throw context.Settings.Required(Scale).Error("the scale must not be 0");
        Mark = context.Settings[DecimalMark]?.Text() == "," ? ',' : '.';
    }

    public char Mark { get; }

    public string UnitText => unit.Text;

    /// <summary>A regular expression for such a number.</summary>
    public string Pattern => $"(?:[-+] *)?(?:[0-9]+(?:[{Mark}][0-9]+)?|[{Mark}][0-9]+)(?:[eE][-+]?[0-9]+)?";

    /// <summary>Null for anything but a plain number with this decimal mark. Spaces may follow the sign.</summary>
    public double? Parse(string text)
    {
        if (text.Contains(Mark == '.' ? ',' : '.', StringComparison.Ordinal))
            return null;
        text = text.Replace(Mark, '.');
        return PlainNumber().IsMatch(text)
            ? double.Parse(text.Replace(" ", "", StringComparison.Ordinal), CultureInfo.InvariantCulture)
            : null;
    }

    public double InRoleUnit(double number) => unit.Convert(number * scale, roleUnit);

    /// <summary>What a simulated instrument shows: to 0.1 µg, or to 0.1 Pa.</summary>
    public string Show(SimulatedRig rig)
    {
        const double Resolution = 1e-7;
        var number = roleUnit.Convert(roleUnit.Text == "g" ? rig.MassReading : rig.Pressure, unit) / scale;
        var decimals = Math.Ceiling(-Math.Log10(Math.Abs(roleUnit.ConvertDifference(Resolution, unit) / scale)) - 1e-9);
        return number.ToString($"F{(int)Math.Clamp(decimals, 1, 15)}", CultureInfo.InvariantCulture).Replace('.', Mark);
    }

    [GeneratedRegex(@"\A *(?:[-+] *)?(?:[0-9]{1,20}(?:\.[0-9]{1,20})?|\.[0-9]{1,20})(?:[eE][-+]?0?[0-9]{1,2})? *\z")]
    private static partial Regex PlainNumber();
}
