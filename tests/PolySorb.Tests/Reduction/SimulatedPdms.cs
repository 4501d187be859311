using PolySorb.Tests.Support;
using static System.FormattableString;
using static PolySorb.Tests.Reduction.CubicGas;

namespace PolySorb.Tests.Reduction;

/// <summary>
/// Makes the files of examples/simulated-pdms-ft-nir from closed forms, with none of the code under test: Henry's law,
/// a cubic gas, Gaussian bands and Crank's series. Units are K, MPa, cm, g, mol and s; concentrations are cm3(STP)/cm3.
/// </summary>
internal sealed class SimulatedPdms
{
    public const double Absorptivity = 295.2,
        Diffusivity = 1.94e-5,
        HenryCo2 = 13,
        HenryCh4 = 4.2;
    public const double Reservoir = 142.08,
        Lines = 17.19,
        Jacketed = 46.75;

    private const double Room = 299.15,
        Bath = 308.15,
        Sample = 9.5 / 0.97,
        Thickness = 0.15,
        Path = 4;
    private const double PressureNoise = 2e-6,
        AbsorbanceNoise = 1e-5,
        Feed = 0.48;

    private readonly Noise noise = new(1);

    public SimulatedPdms()
    {
        Expansions();
        Write("dry", "the dry film in vacuum", Polymer);
        PureGas();
        Kinetics();
        Mixtures();
        foreach (var bar in new[] { 1, 2, 3, 4, 5, 6 })
            EmptyCell($"calibration-{bar}", bar / 10.0);
    }

    public OrderedDictionary<string, string> Files { get; } = [];

    /// <summary>The true states of the steps in pure CO2.</summary>
    public List<State> Pure { get; } = [];

    public List<State> Mixed { get; } = [];

    private static double Gauss(double x, double centre, double sigma) => Math.Exp(-Math.Pow((x - centre) / sigma, 2) / 2);

    private static double Polymer(double x) => 0.12 + 0.25 * Gauss(x, 4690, 110) + 0.05 * Gauss(x, 5135, 45) + 0.015 * Gauss(x, 4920, 35);

    /// <summary>Three bands of two branches each, over the whole path. They grow a little less than in proportion to the density.</summary>
    private static double FreeCo2(double x, double density) =>
        density
        * (1 - 150 * density)
        * Path
        * new[] { (At: 4853.0, Height: 35.0), (At: 4978.0, Height: 140.0), (At: 5100.0, Height: 50.0) }.Sum(band =>
            band.Height * (Gauss(x, band.At + 12, 6) + 0.8 * Gauss(x, band.At - 14, 8))
        );

    private static double InCell(State state) =>
        (Lines * Density(Room, state.Pressure, state.Co2Fraction))
        + ((Jacketed - Sample * (1 + state.Dilation)) * Density(Bath, state.Pressure, state.Co2Fraction));

    private static double InGas(State state) => InCell(state) + Reservoir * Density(Room, state.Pressure, state.Co2Fraction);

    private static double InRig(State state) => InGas(state) + Moles(state.Co2 + state.Ch4);

    private static double Co2InRig(State state) => state.Co2Fraction * InGas(state) + Moles(state.Co2);

    private static double Moles(double concentration) => concentration * Sample / StpCm3PerMole;

    private static State Equilibrium(double pressure, double co2) =>
        new(pressure, co2, HenryCo2 * co2 * pressure, HenryCh4 * (1 - co2) * pressure);

    /// <summary>The state in which the rig, with its valve open, holds so many moles at a given composition of the gas.</summary>
    private static State Holding(double moles, double co2) =>
        Equilibrium(Root(pressure => InRig(Equilibrium(pressure, co2)) - moles, 0, 2), co2);

    private string Bar(double pressure) => Invariant($"{10 * (pressure + noise.Next(PressureNoise)):F5}");

    private void Expansions()
    {
        List<string> rows = [];
        foreach (var (spheres, charge) in new[] { (0, 0.4), (0, 0.6), (0, 0.8), (60, 0.4), (60, 0.6), (60, 0.8) })
        {
            var free = Reservoir - spheres;
            var final = Root(pressure => (free + Lines + Jacketed) * Density(Room, pressure) - free * Density(Room, charge), 0, charge);
            rows.Add(Invariant($"{spheres},{Bar(charge)},{Bar(final)}"));
        }

        Table(
            "expansions.csv",
            "expansions of CO2 into the empty cell at 26 degC",
            "spheres [cm3],reservoir pressure [bar],final pressure [bar]",
            rows
        );
    }

    private void PureGas()
    {
        List<string> rows = [];
        var state = Equilibrium(0, 1);
        foreach (var (i, charge) in new[] { 0.22, 0.37, 0.52, 0.67, 0.82, 0.97, 0.45, 0.1 }.Index())
        {
            state = Holding(Reservoir * Density(Room, charge) + InCell(state) + Moles(state.Co2), 1);
            Pure.Add(state);
            rows.Add(Invariant($"{Bar(charge)},{Bar(state.Pressure)},{100 * state.Dilation:F3}"));
            WithFilm($"co2-{i + 1}", state);
            EmptyCell($"gas-{i + 1}", state.Pressure);
        }

        Table("co2.csv", "steps of CO2 onto PDMS, six up and two down", "reservoir pressure [bar],final pressure [bar],dilation [%]", rows);
    }

    /// <summary>One thin film in a large volume, so that the pressure stays as it is.</summary>
    private void Kinetics()
    {
        var end = Equilibrium(0.5976, 1);
        List<string> rows = [];
        foreach (var time in new[] { 0, 5, 10, 15, 20, 30, 40, 55, 70, 90, 110, 140, 170, 200, 250, 300, 360, 450, 600, 800 })
        {
            var name = Invariant($"uptake-{time:000}");
            WithFilm(name, end with { Co2 = end.Co2 * Crank.Film(Diffusivity * time / (Thickness * Thickness)) });
            rows.Add(Invariant($"{time},spectra/{name}.csv"));
        }

        EmptyCell("uptake-gas", end.Pressure);
        Table("uptake.csv", "times of the spectra after a step from vacuum to 5.976 bar of CO2", "time [s],file", rows);
    }

    private void Mixtures()
    {
        List<string> rows = [];
        foreach (var (i, charge) in new[] { 0.35, 0.55, 0.75, 0.95 }.Index())
        {
            var moles = Reservoir * Density(Room, charge, Feed);
            var state = Holding(moles, Root(co2 => Co2InRig(Holding(moles, co2)) - Feed * moles, 0, 1));
            Mixed.Add(state);
            rows.Add(Invariant($"{Bar(charge)},{Bar(state.Pressure)},{100 * state.Dilation:F3}"));
            WithFilm($"mixture-{i + 1}", state);
        }

        Table(
            "mixture.csv",
            "CO2/CH4 48/52 onto PDMS, each row from vacuum",
            "reservoir pressure [bar],final pressure [bar],dilation [%]",
            rows
        );
    }

    private void EmptyCell(string name, double pressure) =>
        Write(name, "CO2 in the cell with no film", x => FreeCo2(x, Density(Bath, pressure)));

    /// <summary>The film swells alike in all directions, which dilutes both the polymer and the gas in it.</summary>
    private void WithFilm(string name, State state)
    {
        var (swollen, gas) = (
            Thickness * Math.Cbrt(1 + state.Dilation),
            state.Co2Fraction * Density(Bath, state.Pressure, state.Co2Fraction)
        );
        var (offset, tilt) = (noise.Next(2e-4), noise.Next(5e-7));
        Write(name, "the film under gas", x =>
            offset
            + tilt * (x - 5000)
            + FreeCo2(x, gas) * (Path - swollen) / Path
            + swollen / (1 + state.Dilation) * (Polymer(x) / Thickness + Absorptivity * state.Co2 / StpCm3PerMole * Gauss(x, 4955, 7))
        );
    }

    private void Write(string name, string what, Func<double, double> absorbance) =>
        Table(
            $"spectra/{name}.csv",
            $"spectrum of {what}",
            "wavenumber [1/cm],absorbance",
            Enumerable
                .Range(0, 145)
                .Select(i => 5160 - 2.5 * i)
                .Select(x => Invariant($"{x},{absorbance(x) + noise.Next(AbsorbanceNoise):F6}"))
        );

    private void Table(string name, string what, string headings, IEnumerable<string> rows) =>
        Files[name] = $"# Simulated, not measured: {what}\n{headings}\n{string.Join('\n', rows)}\n";

    /// <summary>The gas, and the concentrations in the film. The partial molar volumes are 46 and 57 cm3/mol.</summary>
    internal sealed record State(double Pressure, double Co2Fraction, double Co2, double Ch4)
    {
        public double Dilation => (46 * Co2 + 57 * Ch4) / StpCm3PerMole;
    }
}
