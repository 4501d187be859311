using static PolySorb.PhysicalConstants;

namespace PolySorb;

/// <summary>The simple units, from which compound ones are built.</summary>
internal static class UnitSymbols
{
    private const double MPa = 1e7; // g/(cm s2)
    private const double Atmosphere = AtmosphereMPa * MPa;
    private const double Psi = 0.006894757293168361 * MPa;

    private static readonly Dimension Mass = new(Mass: 1), Length = new(Length: 1), Time = new(Time: 1), Amount = new(Amount: 1);
    private static readonly Dimension Temperature = new(Temperature: 1), Volume = new(Length: 3);
    private static readonly Dimension Pressure = new(1, -1, -2), Energy = new(1, 2, -2), Permeability = new(-1, 0, 1, 0, 1);

    public static IReadOnlyDictionary<string, Measure> All { get; } = Build(
        ("K", new(1, Temperature)), ("degC °C C", new(1, Temperature, 273.15)), ("degF °F F", new(5 / 9.0, Temperature, 459.67 * 5 / 9)),
        ("Pa", new(1e-6 * MPa, Pressure)), ("kPa", new(1e-3 * MPa, Pressure)), ("MPa", new(MPa, Pressure)), ("GPa", new(1e3 * MPa, Pressure)),
        ("mbar", new(1e-4 * MPa, Pressure)), ("bar bara", new(0.1 * MPa, Pressure)), ("barg", new(0.1 * MPa, Pressure, Atmosphere)),
        ("atm", new(Atmosphere, Pressure)), ("Torr mmHg", new(Atmosphere / 760, Pressure)), ("cmHg", new(Atmosphere / 76, Pressure)),
        ("psi psia", new(Psi, Pressure)), ("psig", new(Psi, Pressure, Atmosphere)),
        ("kg", new(1e3, Mass)), ("g", new(1, Mass)), ("mg", new(1e-3, Mass)), ("ug µg", new(1e-6, Mass)),
        ("m", new(100, Length)), ("cm", new(1, Length)), ("mm", new(0.1, Length)), ("um µm", new(1e-4, Length)),
        ("nm", new(1e-7, Length)), ("Å angstrom", new(1e-8, Length)),
        ("L", new(1e3, Volume)), ("mL cc", new(1, Volume)),
        ("s", new(1, Time)), ("ms", new(1e-3, Time)), ("min", new(60, Time)), ("h", new(3600, Time)), ("d", new(86400, Time)),
        ("kmol", new(1e3, Amount)), ("mol", new(1, Amount)), ("mmol", new(1e-3, Amount)), ("ccSTP", new(1 / StpCm3PerMole, Amount)),
        ("J", new(1e7, Energy)), ("kJ", new(1e10, Energy)), ("cal", new(4.184e7, Energy)), ("kcal", new(4.184e10, Energy)),
        ("Barrer", new(Barrer / MPa, Permeability)), ("GPU", new(1e4 * Barrer / MPa, Permeability with { Length = -1 })),
        ("1 -", Measure.One), ("%", new(0.01, default)), ("ppm", new(1e-6, default)), ("wt%", new(0.01, default, 0, Mass)));

    private static Dictionary<string, Measure> Build(params ReadOnlySpan<(string Spellings, Measure Measure)> units)
    {
        var symbols = new Dictionary<string, Measure>(StringComparer.Ordinal);
        foreach (var (spellings, measure) in units)
        {
            foreach (var spelling in spellings.Split(' ')) symbols.Add(spelling, measure);
        }

        return symbols;
    }
}
