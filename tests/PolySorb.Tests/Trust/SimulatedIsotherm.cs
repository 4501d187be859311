using MathNet.Numerics.Distributions;
using MathNet.Numerics.Random;
using Newtonsoft.Json;
using PolySorb.Tests.Support;
using static System.FormattableString;

namespace PolySorb.Tests.Trust;

/// <summary>A seeded random isotherm of one model at 35 °C. The classic ones are computed here, from their closed forms.</summary>
internal sealed class SimulatedIsotherm
{
    private static readonly IModel Nelf = Lab.Catalog.ParseModel("{ eos: 'sanchez-lacombe', sorption: 'netgp' }");

    private readonly MersenneTwister random;

    /// <param name="kind">One of <see cref="Kinds"/>.</param>
    /// <param name="seed">Decides everything else.</param>
    /// <param name="isOrdinary">Keeps to isotherms that fix all their parameters, and to states in which the model holds.</param>
    public SimulatedIsotherm(string kind, int seed, bool isOrdinary = false)
    {
        random = new MersenneTwister(seed * 7 + Array.IndexOf(Kinds, kind));
        Kind = kind;
        var isVapor = kind is "gab" or "flory-huggins";
        Highest =
            isVapor ? Between(0.7, 0.92)
            : isOrdinary ? Between(1, 3)
            : AnyScale(1e-3, 10);
        Truth = Draw(isOrdinary);
        var count = random.Next(isOrdinary ? 8 : 6, 25);
        Levels =
            random.Next(3) > 0
                ? Spaced.Evenly(Highest / count, Highest, count)
                : Spaced.Logarithmically(Highest / AnyScale(10, isOrdinary ? 50 : 1000), Highest, count);
        Noise = random.Next(5) == 0 ? 1e-4 : Between(0.002, isOrdinary ? 0.02 : 0.05);
        Measured = Array.ConvertAll(Levels, level => Truth(level) * (1 + Gauss(Noise)));
    }

    public static string[] Kinds { get; } = ["henry", "dual-mode", "gab", "flory-huggins", "nelf"];

    public string Kind { get; }

    /// <summary>Of the levels, which are pressures in MPa or activities.</summary>
    public double Highest { get; }

    public double[] Levels { get; }

    public double[] Measured { get; }

    public double Noise { get; }

    public Func<double, double> Truth { get; }

    public bool IsVapor => Kind is "gab" or "flory-huggins";

    public string[] Headings => IsVapor ? ["activity", "uptake [g/g]"] : ["P [MPa]", "C [cm3(STP)/cm3]"];

    public string Column => IsVapor ? "uptake.H2O" : "concentration.CO2";

    public string Conditions =>
        IsVapor ? "polymer: 'X', gas: 'H2O', temperature: '35 degC'" : "polymer: 'PSf', gas: 'CO2', temperature: '35 degC'";

    public string Model =>
        Kind switch
        {
            "nelf" => "eos: 'sanchez-lacombe', sorption: 'netgp'",
            "gab" => "sorption: 'gab', parameters: { X: { dryDensity: '1.1 g/cm3' } }",
            "flory-huggins" =>
                "sorption: 'flory-huggins', parameters: { X: { dryDensity: '1.1 g/cm3' }, H2O: { liquidDensity: '1 g/cm3' } }",
            _ => $"sorption: '{Kind}'",
        };

    public string Vary =>
        JsonConvert.SerializeObject(
            (
                Kind switch
                {
                    "henry" => "kD",
                    "dual-mode" => "kD capacity affinity",
                    "gab" => "monolayer guggenheim multilayer",
                    "flory-huggins" => "chi",
                    _ => "kij ksw",
                }
            )
                .Split(' ')
                .Select(name => $"gas/polymer.{name}")
        );

    public double Between(double low, double high) => low + (high - low) * random.NextDouble();

    public double AnyScale(double low, double high) => Math.Exp(Between(Math.Log(low), Math.Log(high)));

    public double Gauss(double deviation) => Normal.Sample(random, 0, deviation);

    public int Choose(int count) => random.Next(count);

    public override string ToString() => Invariant($"{Kind} up to {Highest:G3} with {Levels.Length} rows and {100 * Noise:G2} % noise");

    private Func<double, double> Draw(bool isOrdinary)
    {
        switch (Kind)
        {
            case "henry":
                var slope = AnyScale(0.3, 60) / Highest;
                return p => slope * p;
            case "dual-mode":
                var capacity = AnyScale(isOrdinary ? 8 : 1, 60);
                var affinity = (isOrdinary ? AnyScale(4, 30) : AnyScale(0.1, 300)) / Highest;
                var kD = capacity * (isOrdinary ? AnyScale(0.4, 2) : AnyScale(0.02, 20)) / Highest;
                return p => kD * p + capacity * affinity * p / (1 + affinity * p);
            case "gab":
                var monolayer = AnyScale(0.002, 0.15);
                var c = isOrdinary ? AnyScale(4, 25) : AnyScale(0.5, 200);
                var k = Between(isOrdinary ? 0.65 : 0.3, 0.97);
                return a => monolayer * c * k * a / ((1 - k * a) * (1 - k * a + c * k * a));
            case "flory-huggins":
                var chi = Between(isOrdinary ? 0.8 : 0.1, 5);
                return a => FloryHuggins(chi, a);
            default:
                var ksw = isOrdinary ? Between(0.006, 0.015) : Between(0, 0.02);
                var polymer = Nelf.With("CO2/PSf.kij", Between(-0.05, isOrdinary ? 0.05 : 0.2)).With("CO2/PSf.ksw", ksw).Polymer("PSf");
                return p => polymer.Sorb("CO2", 308.15, p).Concentration("CO2");
        }
    }

    private static double FloryHuggins(double chi, double activity)
    {
        double Excess(double phi) => Math.Log(phi / activity) + 1 - phi + chi * Math.Pow(1 - phi, 2);
        var phi = MathNet.Numerics.RootFinding.Brent.FindRoot(Excess, 1e-12, Math.Min(0.9999, 1 / (2 * chi)), 1e-14, 500);
        return phi / (1 - phi) / 1.1;
    }
}
