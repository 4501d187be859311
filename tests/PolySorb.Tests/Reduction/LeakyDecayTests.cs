using PolySorb.Tests.Support;
using static PolySorb.Tests.Reduction.CubicGas;

namespace PolySorb.Tests.Reduction;

/// <summary>Simulated expansions of an ideal gas at 300 K from 50 cm3 into 30 cm3, which hold 2 g (2 cm3) of a sample.</summary>
internal sealed class LeakyDecayTests
{
    private const double Kelvin = 300,
        Hours = 5;

    private static readonly double[] Loop = [0.5, 1, 2, 3, 2.5, 1.5, 0.7];

    private static double[] Uptakes => Array.ConvertAll(Loop, Uptake);

    [Test]
    public void A_tight_rig_is_quiet_although_its_isotherm_is_curved() =>
        Assert.That(Run("", Rows(Loop)).Warned(), Has.None.EqualTo(NoticeCodes.Leak));

    [Test]
    public void A_loop_that_does_not_close_is_warned_of() =>
        Assert.That(Run("", Rows(Loop, lostShare: 0.002)).Warned(), Has.One.EqualTo(NoticeCodes.Leak));

    [TestCase("0.04 %/h", 0.002, 0), TestCase("10 mbar/h", 0, 0.005)]
    public void A_stated_leak_is_corrected(string leak, double lostShare, double lostMPa)
    {
        var result = Run($"leak: '{leak}'", Rows(Loop, lostShare, lostMPa));
        result.AssertColumn("uptake.CO2", 1e-6, Uptakes);
        Assert.That(result.Warned(), Has.None.EqualTo(NoticeCodes.Leak));
    }

    [Test]
    public void A_blank_run_takes_out_a_leak_and_a_wrong_volume()
    {
        var result = Run("blank: 'b'", Rows(Loop, 0.002, cellVolume: 30.5), Rows(Loop, 0.002, cellVolume: 30.5, hasSample: false));

        // The empty rig holds a fortieth more gas, and so loses a fortieth more.
        var excess = Loop.Select((_, row) => 0.002 * 2 * Loop[..(row + 1)].Sum() / (R * Kelvin) * 44.01 / 2);
        result.AssertColumn("uptake.CO2", 1e-6, [.. Uptakes.Zip(excess, (uptake, lost) => uptake - lost)]);
        Assert.That(result.Warned(), Has.None.EqualTo(NoticeCodes.Leak));
    }

    [Test]
    public void A_blank_must_reach_the_samples_pressures() =>
        Assert.That(
            () => Run("blank: 'b'", Rows(Loop), Rows([0.5, 1], hasSample: false)),
            Throws.Exception.Message.Contains("ends at 1 MPa")
        );

    [Test]
    public void The_error_of_the_gas_density_is_carried_into_the_amount()
    {
        // Span and Wagner's densities at 308.15 K and 7 and 5 MPa, in g/cm3, each with its own error of 0.03 %.
        var expected = 3e-4 * double.Hypot(100 * 0.220076054, 180 * 0.118080309) / 6;
        Lab.Last(
                """
                gas: 'CO2', temperature: '308.15 K', data: { d: { table: [['reservoir pressure [MPa]', 'final pressure [MPa]'], [7, 5]] } },
                steps: [{ run: 'pressure-decay', data: 'd', dryMass: '6 g', dryDensity: '1.2 g/cm3', errors: { pressure: '1e-6 Pa' },
                          reservoir: [{ volume: '100 cm3' }], cell: [{ volume: '85 cm3' }] }]
                """
            )
            .AssertColumn("uptake.CO2.stdError", 1e-3, expected);
    }

    private static double Uptake(double pressure) => 0.01 * pressure + 0.03 * 2 * pressure / (1 + 2 * pressure);

    private static string Rows(double[] finals, double lostShare = 0, double lostMPa = 0, double cellVolume = 30, bool hasSample = true)
    {
        var cell = cellVolume - (hasSample ? 2 : 0);
        double Sorbed(double pressure) => hasSample ? Uptake(pressure) * 2 / 44.01 * R * Kelvin : 0;
        var rows = new List<double[]>();
        foreach (var (final, before) in finals.Zip(finals.Prepend(0)))
        {
            var gas = (50 + cell) * (final * (1 + lostShare) + lostMPa) + Sorbed(final) - Sorbed(before) - cell * before;
            rows.Add([gas / 50, final, Hours]);
        }

        return ResultChecks.Rows(["reservoir pressure [MPa]", "final pressure [MPa]", "duration [h]"], rows);
    }

    private static StepResult Run(string settings, string rows, string? blank = null) =>
        Lab.Last(
            $$"""
            gas: 'CO2', temperature: '300 K', data: { d: { table: {{rows}} }, b: { table: {{blank
                ?? rows}} }, {{PressureDecayTests.IdealZ}} },
            steps: [{ run: 'pressure-decay', data: 'd', dryMass: '2 g', dryDensity: '1 g/cm3', compressibility: 'one',
                      reservoir: [{ volume: '50 cm3' }], cell: [{ volume: '30 cm3' }], errors: { pressure: '0.5 mbar' }, {{settings}} }]
            """
        );
}
