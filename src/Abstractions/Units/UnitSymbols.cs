using static PolySorb.PhysicalConstants;

namespace PolySorb;

/// <summary>The simple units, from which compound ones are built. docs/units.md lists them.</summary>
internal static class UnitSymbols
{
    private const double MPa = 1e7; // g/(cm s2)
    private const double Atmosphere = AtmosphereMPa * MPa;
    private const double Psi = 0.006894757293168361 * MPa;
    private const double Joule = 1e7; // g cm2/s2
    private const double Newton = 1e5; // g cm/s2
    private const double StpCm3 = 1 / StpCm3PerMole;

    private static readonly Dimension Mass = new(Mass: 1),
        Length = new(Length: 1),
        Time = new(Time: 1),
        Amount = new(Amount: 1);
    private static readonly Dimension Temperature = new(Temperature: 1),
        Volume = new(Length: 3),
        Force = new(1, 1, -2);
    private static readonly Dimension Pressure = new(1, -1, -2),
        Energy = new(1, 2, -2),
        Permeability = new(-1, 0, 1, 0, 1);

    /// <summary>In another case these are other units, or could be: mPa and MPa, mg and Mg, nm and Nm.</summary>
    private static readonly string[] CaseMatters =
    [
        "mPa",
        "MPa",
        "Mpa",
        "mg",
        "MG",
        "m",
        "mm",
        "ms",
        "nm",
        "ng",
        "d",
        "N",
        "MN",
        "Nm3",
        "NL",
        "Nl",
    ];

    private static readonly Dictionary<string, Measure> Exact = Build(
        ("K °K degK kelvin", new(1, Temperature)),
        ("degC °C C oC celsius °celsius", new(1, Temperature, 273.15)),
        ("degF °F F fahrenheit °fahrenheit", new(5 / 9.0, Temperature, 459.67 * 5 / 9)),
        ("MPa Mpa", new(MPa, Pressure)),
        ("kPa", new(1e-3 * MPa, Pressure)),
        ("Pa pascal", new(1e-6 * MPa, Pressure)),
        ("GPa", new(1e3 * MPa, Pressure)),
        ("hPa mbar", new(1e-4 * MPa, Pressure)),
        ("mPa", new(1e-9 * MPa, Pressure)),
        ("bar bars bara", new(0.1 * MPa, Pressure)),
        ("barg", new(0.1 * MPa, Pressure, Atmosphere)),
        ("kbar", new(100 * MPa, Pressure)),
        ("atm", new(Atmosphere, Pressure)),
        ("Torr mmHg", new(Atmosphere / 760, Pressure)),
        ("mTorr", new(Atmosphere / 760e3, Pressure)),
        ("cmHg", new(Atmosphere / 76, Pressure)),
        ("inHg", new(Atmosphere * 25.4 / 760, Pressure)),
        ("psi psia", new(Psi, Pressure)),
        ("psig", new(Psi, Pressure, Atmosphere)),
        ("N", new(Newton, Force)),
        ("kN", new(1e3 * Newton, Force)),
        ("MN", new(1e6 * Newton, Force)),
        ("dyn", new(1, Force)),
        ("kgf", new(9.80665 * Newton, Force)),
        ("lbf", new(4.4482216152605 * Newton, Force)),
        ("kg", new(1e3, Mass)),
        ("g gram grams", new(1, Mass)),
        ("mg MG", new(1e-3, Mass)),
        ("ug µg", new(1e-6, Mass)),
        ("ng", new(1e-9, Mass)),
        ("m", new(100, Length)),
        ("dm", new(10, Length)),
        ("cm", new(1, Length)),
        ("mm", new(0.1, Length)),
        ("um µm micron microns", new(1e-4, Length)),
        ("nm", new(1e-7, Length)),
        ("Å angstrom", new(1e-8, Length)),
        ("inch", new(2.54, Length)),
        ("mil", new(2.54e-3, Length)),
        ("L liter litre", new(1e3, Volume)),
        ("mL cc", new(1, Volume)),
        ("uL µL", new(1e-3, Volume)),
        ("s sec secs second seconds", new(1, Time)),
        ("ms", new(1e-3, Time)),
        ("min mins minute minutes", new(60, Time)),
        ("h hr hrs hour hours", new(3600, Time)),
        ("d day days", new(86400, Time)),
        ("week weeks", new(7 * 86400, Time)),
        ("year years yr", new(365.25 * 86400, Time)),
        ("cP", new(0.01, Pressure with { Time = -1 })),
        ("kmol", new(1e3, Amount)),
        ("mol mole moles", new(1, Amount)),
        ("mmol", new(1e-3, Amount)),
        ("umol µmol", new(1e-6, Amount)),
        ("scc Ncc NmL Ncm3", new(StpCm3, Amount)),
        ("NL Nl", new(1e3 * StpCm3, Amount)),
        ("Nm3", new(1e6 * StpCm3, Amount)),
        ("sccm", new(StpCm3 / 60, Amount with { Time = -1 })),
        ("slm slpm", new(1e3 * StpCm3 / 60, Amount with { Time = -1 })),
        ("J", new(Joule, Energy)),
        ("kJ", new(1e3 * Joule, Energy)),
        ("cal", new(4.184 * Joule, Energy)),
        ("kcal", new(4184 * Joule, Energy)),
        ("Barrer Barrers", new(Barrer / MPa, Permeability)),
        ("GPU", new(1e4 * Barrer / MPa, Permeability with { Length = -1 })),
        ("1 - dimensionless fraction", Measure.One),
        ("% percent pct", new(0.01, default)),
        ("ppm", new(1e-6, default)),
        ("wt% phr", new(0.01, default, 0, Mass)),
        ("ppmw", new(1e-6, default, 0, Mass)),
        ("mol%", new(0.01, default, 0, Amount)),
        ("vol%", new(0.01, default, 0, Volume))
    );

    private static readonly Dictionary<string, Measure> AnyCase = IgnoringCase();

    public static IReadOnlyDictionary<string, Measure> All => Exact;

    /// <summary>What turns a volume into the amount of gas that fills it at 0 °C and 1 atm.</summary>
    public static Measure AtStp => new(StpCm3, new Dimension(Length: -3, Amount: 1));

    public static Measure? Find(string symbol) =>
        Exact.TryGetValue(symbol, out var measure) || AnyCase.TryGetValue(symbol, out measure) ? measure : null;

    /// <summary>Whether the word is a symbol in some case, even one that is refused as unclear.</summary>
    public static bool Resembles(string word) => AnyCase.ContainsKey(word) || CaseMatters.Contains(word, StringComparer.OrdinalIgnoreCase);

    public static bool IsVolume(Measure measure) => measure.Dimension == Volume;

    public static bool IsPressure(Measure measure) => measure.Dimension == Pressure;

    /// <summary>Whether it measures how much there is of a substance, which a gloss may then name.</summary>
    public static bool IsMatter(Measure measure)
    {
        var kind = measure.Dimension.Unsigned();
        return kind == Mass || kind == Volume || kind == Amount || kind == default;
    }

    public static Measure Gauge(Measure pressure) => pressure with { Offset = Atmosphere };

    private static Dictionary<string, Measure> Build(params ReadOnlySpan<(string Spellings, Measure Measure)> units)
    {
        var symbols = new Dictionary<string, Measure>(StringComparer.Ordinal);
        foreach (var (spellings, measure) in units)
        {
            foreach (var spelling in spellings.Split(' '))
                symbols.Add(spelling, measure);
        }

        return symbols;
    }

    private static Dictionary<string, Measure> IgnoringCase()
    {
        var symbols = new Dictionary<string, Measure>(StringComparer.OrdinalIgnoreCase);
        foreach (var (spelling, measure) in Exact)
        {
            if (!CaseMatters.Contains(spelling))
                symbols.Add(spelling, measure);
        }

        return symbols;
    }
}
