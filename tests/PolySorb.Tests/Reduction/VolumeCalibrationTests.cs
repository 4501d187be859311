using PolySorb.Tests.Support;
using static PolySorb.Tests.Reduction.CubicGas;

namespace PolySorb.Tests.Reduction;

internal sealed class VolumeCalibrationTests
{
    private const string Headings = "['spheres [cm3]', 'reservoir pressure [MPa]', 'final pressure [MPa]']";

    /// <summary>An ideal gas, with 120 cm3 of reservoir and 80 cm3 of cell.</summary>
    private const string TwoExpansions = $"{Headings}, [0, 1, 0.6], [40, 1, 0.5]";

    [TestCase("reservoir"), TestCase("cell")]
    public void A_real_gas_gives_the_volumes_wherever_the_spheres_lie(string side)
    {
        var rows = new[] { (Spheres: 0.0, Charge: 2.0, Start: 0.0), (20, 3, 0.5), (40, 0.2, 2) }.Select(row =>
        {
            var (reservoir, cell) = side == "cell" ? (120, 80 - row.Spheres) : (120 - row.Spheres, 80.0);
            var density = (reservoir * Density(300, row.Charge) + cell * Density(300, row.Start)) / (reservoir + cell);
            return new double[] { row.Spheres, row.Charge, row.Start, Root(pressure => Density(300, pressure) - density, 0, 3) };
        });
        var table = ResultChecks.Rows(
            ["spheres [cm3]", "reservoir pressure [MPa]", "initial cell pressure [MPa]", "final pressure [MPa]"],
            rows
        );
        var result = Lab.Last("models: { m: { gasPhase: 'peng-robinson' } }, " + Study(table[1..^1], $"spheresIn: '{side}', model: 'm'"));
        Assert.That(result.Scalar("reservoirVolume").Value, Is.EqualTo(120).Within(1e-5));
        Assert.That(result.Scalar("cellVolume").Value, Is.EqualTo(80).Within(1e-5));
    }

    [Test]
    public void The_errors_of_the_volumes_and_their_correlation_reach_the_isotherm()
    {
        var study = Lab.Run(
            Study(
                TwoExpansions,
                "spheresIn: 'reservoir', errors: { pressure: '2 mbar', spheres: '0.2 %' }, compressibility: 'one'",
                "{ run: 'pressure-decay', compressibility: 'one', data: 'steps', dryMass: '5 g', dryDensity: '1 g/cm3', errors: { pressure: '1e-6 Pa' }, "
                    + "reservoir: [{ total: 'v.reservoirVolume' }], cell: [{ total: 'v.cellVolume' }] }"
            )
        );

        var noise = new Noise(3);
        var trials = Enumerable
            .Range(0, 20000)
            .Select(_ =>
            {
                double Ratio(double final) => (final += noise.Next(2e-4)) / (1 + noise.Next(2e-4) - final);
                var (without, with) = (Ratio(0.6), Ratio(0.5));
                var cell = 40 * (1 + noise.Next(0.002)) / (without - with);
                return (Reservoir: without * cell, Cell: cell, Uptake: (without * cell * 0.41 - (cell - 5) * 0.59) / (R * 300) * 44.01 / 5);
            })
            .ToList();
        var volumes = study["v", "data"];
        Assert.That(
            volumes.Scalar("reservoirVolume").StdError,
            Is.EqualTo(PressureDecayTests.Spread(trials.Select(trial => trial.Reservoir))).Within(2).Percent
        );
        Assert.That(
            volumes.Scalar("cellVolume").StdError,
            Is.EqualTo(PressureDecayTests.Spread(trials.Select(trial => trial.Cell))).Within(2).Percent
        );
        study["pressure-decay", "data"]
            .AssertColumn("uptake.CO2.stdError", 0.02, PressureDecayTests.Spread(trials.Select(trial => trial.Uptake)));
    }

    [Test]
    public void Repeated_expansions_give_errors_by_their_scatter()
    {
        // The ratios are 1.5 and 1, each ± 0.01, so the slope is -0.5/40 and the pooled variance 2e-4.
        var rows = new[] { (Spheres: 0.0, Ratio: 1.49), (0, 1.51), (40, 0.99), (40, 1.01) }.Select(row =>
            new double[] { row.Spheres, 1 + row.Ratio, row.Ratio }
        );
        var table = ResultChecks.Rows(["spheres [cm3]", "reservoir pressure [MPa]", "final pressure [MPa]"], rows);
        var cell = Lab.Last(Study(table[1..^1], "spheresIn: 'reservoir', compressibility: 'one'")).Scalar("cellVolume");
        Assert.That(cell.Value, Is.EqualTo(80).Within(1e-9));
        Assert.That(cell.StdError, Is.EqualTo(80 * Math.Sqrt(2e-4) / 0.5).Within(1e-9));
    }

    [Test]
    public void Spheres_on_the_other_side_give_no_volumes() =>
        Assert.That(
            Lab.Run(Study(TwoExpansions, "spheresIn: 'cell'")).Steps[0].Result.Failures.Single().Reason,
            Does.Contain("'spheresIn'")
        );

    [TestCase("[0, 1, 0.6], [0, 2, 1.2]", "with and without spheres"), TestCase("[0, 0.6, 1], [40, 1, 0.5]", "must lie between")]
    public void Bad_expansions_are_refused(string rows, string cause) =>
        Assert.That(Lab.Refusal(Study($"{Headings}, {rows}", "spheresIn: 'reservoir'")), Does.Contain(cause));

    private static string Study(string rows, string settings, string later = "") =>
        $"gas: 'CO2', temperature: '300 K', data: {{ d: {{ table: [{rows}] }}, {PressureDecayTests.IdealZ}, "
        + "steps: { table: [['reservoir pressure [MPa]', 'final pressure [MPa]'], [1, 0.59]] } }, "
        + $"steps: [{{ id: 'v', run: 'volume-calibration', data: 'd', {settings} }}, {later}]";
}
