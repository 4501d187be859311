using PolySorb.Tests.Support;
using static System.FormattableString;
using static PolySorb.Tests.Reduction.CubicGas;

namespace PolySorb.Tests.Reduction;

internal sealed class PressureDecayTests
{
    private const string Rig =
        "reservoir: [{ volume: '100 cm3', temperature: '300 K' }], "
        + "cell: [{ volume: '10 cm3', temperature: '300 K' }, { volume: '40 cm3' }]";

    private const string Steps = "['reservoir pressure [MPa]', 'final pressure [MPa]'], [1, 0.64], [2, 1.52], [0.2, 0.66]";
    private const string Cubic = "models: { m: { gasPhase: 'peng-robinson' } },";
    private const string TableOfZ =
        "z: { table: [['T [K]', 'P [MPa]', 'Z'], [290, 1, 0.94], [290, 3, 0.82], [330, 0.5, 0.98], [330, 2, 0.92]] }";

    internal const string IdealZ = "one: { table: [['T [K]', 'P [MPa]', 'Z'], [280, 1, 1], [280, 9, 1], [330, 1, 1], [330, 9, 1]] }";

    private static readonly double[] Charges = [1, 2, 0.2],
        Finals = [0.64, 1.52, 0.66];

    [Test]
    public void An_ideal_gas_gives_the_balance_by_hand()
    {
        var result = Lab.Last(Study($"{Rig}, compressibility: 'one'", data: IdealZ));
        var moles = ByHand((t, p) => p / (R * t));
        result.AssertColumn("uptake.CO2", 1e-8, [.. moles.Select(n => n * 44.01 / 6)]);
        result.AssertColumn("concentration.CO2", 1e-7, [.. moles.Select(n => n * StpCm3PerMole / 5)]);
        Assert.That(result["branch"].Texts, Is.EqualTo(new[] { "sorption", "sorption", "desorption" }));
        Assert.That(
            result.Warnings,
            Has.Some.Contain("no errors").And.Some.Contain("keeps its dry volume")
        );
    }

    [TestCase(""), TestCase(", model: 'm'")]
    public void The_reference_equation_gives_the_density_whatever_the_models_own_gas_is(string model)
    {
        // Span and Wagner's densities at 308.15 K and 7 and 5 MPa, in g/cm3.
        const double Uptake = (100 * 0.220076054 - 180 * 0.118080309) / 6;
        const string Zones = "temperature: '308.15 K', reservoir: [{ volume: '100 cm3' }], cell: [{ volume: '85 cm3' }]";
        const string Rows = "['reservoir pressure [MPa]', 'final pressure [MPa]'], [7, 5]";

        var result = Lab.Last(Study(Zones + model, Rows, "models: { m: { eos: 'nrhb' } },"));

        result.AssertColumn("uptake.CO2", 1e-4, Uptake);
    }

    [Test]
    public void A_gas_with_no_reference_equation_is_warned_of() =>
        Assert.That(Lab.Last(Study($"{Rig}, gas: 'CF4'")).Warnings, Has.Some.Contain("taken as ideal"));

    [Test]
    public void A_stated_gas_phase_gives_the_density()
    {
        var result = Lab.Last(Study($"{Rig}, model: 'm'", top: Cubic));
        result.AssertColumn("uptake.CO2", 1e-6, [.. ByHand((t, p) => Density(t, p)).Select(n => n * 44.01 / 6)]);
        Assert.That(result.Warnings, Has.None.Contain("ideal"));
    }

    [Test]
    public void A_table_of_Z_is_interpolated_in_pressure_and_temperature()
    {
        static double Z(double t, double p) => 1 - p * (0.06 - 0.02 * (t - 290) / 40);
        Lab.Last(Study($"{Rig}, compressibility: 'z'", data: TableOfZ))
            .AssertColumn("uptake.CO2", 1e-8, [.. ByHand((t, p) => p / (Z(t, p) * R * t)).Select(n => n * 44.01 / 6)]);
    }

    [Test]
    public void The_swelling_of_a_model_displaces_gas()
    {
        const string Glass =
            "models: { m: { eos: 'sanchez-lacombe', gasPhase: 'peng-robinson', sorption: 'netgp', "
            + "parameters: { PMMA: { dryDensity: '1.2 g/cm3' }, 'CO2/PMMA': { kij: 0, ksw: '0.02 1/MPa' } } } },";
        var result = Lab.Last(Study($"{Rig}, model: 'm'", top: Glass));
        var dilations = Array.ConvertAll(Finals, pressure => 1 / (1 - 0.02 * pressure) - 1);
        result.AssertColumn("modelDilation", 1e-9, dilations);
        result.AssertColumn(
            "uptake.CO2",
            1e-6,
            [.. ByHand((t, p) => Density(t, p)).Select((n, i) => (n + 5 * dilations[i] * Density(320, Finals[i])) * 44.01 / 6)]
        );
    }

    [Test]
    public void A_valve_that_is_shut_again_and_a_logged_room_temperature_are_followed()
    {
        const string Rows =
            "['reservoir pressure [MPa]', 'final reservoir pressure [MPa]', 'final pressure [MPa]', 'room [degC]'], "
            + "[1, 0.8, 0.3, 20], [2, 1.7, 0.8, 25]";
        const string Zones = "reservoir: [{ volume: '100 cm3', temperatureColumn: 'room' }], cell: [{ volume: '50 cm3' }]";
        var (first, second) = (100 * 0.2 / 293.15, 100 * 0.3 / 298.15);
        Lab.Last(Study($"{Zones}, compressibility: 'one'", Rows, data: IdealZ))
            .AssertColumn("uptake.CO2", 1e-8, (first - 45 * 0.3 / 320) / R * 44.01 / 6, (first + second - 45 * 0.8 / 320) / R * 44.01 / 6);
    }

    [TestCase(1, 0, 0, 0), TestCase(0, 1, 0, 0), TestCase(0, 0, 1, 0), TestCase(0, 0, 0, 1), TestCase(1, 1, 1, 1)]
    public void The_errors_are_those_of_a_Monte_Carlo(int ofPressure, int ofTemperature, int ofVolumes, int ofSample)
    {
        var (pressure, scale, reading, offset) = (1e-9 + 2e-4 * ofPressure, 3e-3 * ofPressure, 0.05 * ofTemperature, 0.2 * ofTemperature);
        var (volume, mass, density) = (0.1 * ofVolumes, 0.02 * ofSample, 0.01 * ofSample);
        var result = Lab.Last(
            Study(
                Invariant($"reservoir: [{{ volume: '100 cm3', error: '{volume} cm3', temperature: '300 K' }}], model: 'm', ")
                    + Invariant($"cell: [{{ total: '50 cm3', error: '{volume} cm3', temperature: '300 K' }}, ")
                    + Invariant($"{{ volume: '40 cm3', error: '{volume} cm3' }}], ")
                    + Invariant(
                        $"errors: {{ gasDensity: 0, pressure: '{pressure} MPa', pressureScale: {scale}, temperature: '{reading} degC', "
                    )
                    + Invariant($"temperatureOffset: '{offset} K', dryMass: '{mass} g', dryDensity: '{density} g/cm3' }}"),
                top: Cubic
            )
        );

        var noise = new Noise(7);
        var trials = Enumerable
            .Range(0, 20000)
            .Select(_ =>
            {
                var (reservoir, cell, jacket) = (100 + noise.Next(volume), 50 + noise.Next(volume), 40 + noise.Next(volume));
                var (room, bath, gain, grams) = (
                    300 + noise.Next(offset),
                    320 + noise.Next(offset),
                    1 + noise.Next(scale),
                    6 + noise.Next(mass)
                );
                var (sample, inCell, sorbed, uptakes) = (grams / (1.2 + noise.Next(density)), 0.0, 0.0, new double[3]);
                for (var i = 0; i < 3; i++)
                {
                    var (final, roomAfter) = (gain * (Finals[i] + noise.Next(pressure)), room + noise.Next(reading));
                    var before = inCell + reservoir * Density(room + noise.Next(reading), gain * (Charges[i] + noise.Next(pressure)));
                    inCell = (cell - jacket) * Density(roomAfter, final) + (jacket - sample) * Density(bath + noise.Next(reading), final);
                    sorbed += before - inCell - reservoir * Density(roomAfter, final);
                    uptakes[i] = sorbed * 44.01 / grams;
                }

                return uptakes;
            })
            .ToList();
        result.AssertColumn("uptake.CO2.stdError", 0.02, [.. Enumerable.Range(0, 3).Select(i => Spread(trials.Select(trial => trial[i])))]);
    }

    [Test]
    public void The_table_feeds_a_weighted_fit_of_every_model()
    {
        const string Models =
            "models: { a: { sorption: 'henry', parameters: { PMMA: { dryDensity: '1.2 g/cm3' } } }, "
            + "b: { sorption: 'henry', parameters: { PMMA: { dryDensity: '1.2 g/cm3' } } } },";
        var study = Lab.Run(
            Study(
                $"{Rig}, errors: {{ pressure: '1 mbar' }}, compressibility: 'one'",
                top: Models,
                data: IdealZ,
                later: "{ run: 'fit', data: 'pressure-decay', gas: { CO2: 0.5, CH4: 0.5 }, vary: 'CO2/PMMA.kD' }"
            )
        );

        // Each earlier reading of the reservoir stays in the sum, and only the last final pressure also fills the cell.
        var (ofReservoir, ofAll) = (100 / 300.0, 110 / 300.0 + 35 / 320.0);
        var weights = Enumerable.Range(0, 3).Select(i => 1 / ((2 * i + 1) * ofReservoir * ofReservoir + ofAll * ofAll)).ToArray();
        var amounts = ByHand((t, p) => p / (R * t)).Select(n => n * StpCm3PerMole / 5).ToArray();
        var slope =
            Enumerable.Range(0, 3).Sum(i => weights[i] * Finals[i] * amounts[i])
            / Enumerable.Range(0, 3).Sum(i => weights[i] * Finals[i] * Finals[i]);
        Assert.That(
            new[] { "a", "b" }.Select(model => study["fit", model].Scalar("CO2/PMMA.kD").Value),
            Is.All.EqualTo(slope).Within(1e-3).Percent
        );
    }

    [Test]
    public void A_gas_that_condenses_in_a_cold_zone_fails_that_step_and_all_later_ones()
    {
        const string Rows = "['reservoir pressure [MPa]', 'final pressure [MPa]'], [1, 0.64], [7.2, 5], [2, 3]";
        var result = Lab.Run(Study($"{Rig}, model: 'm'", Rows, Cubic)).Steps[0].Result;
        Assert.That(result.Failures.Select(failure => failure.Row), Is.EqualTo(new[] { 1, 2 }));
        Assert.That(result.Failures[0].Reason, Does.Contain("condenses"));
        Assert.That(result["uptake.CO2"].Values.Select(double.IsNaN), Is.EqualTo(new[] { false, true, true }));
    }

    [TestCase("[1, 0.64], [2, null]", "needs every one")]
    [TestCase("[0.64, 1]", "must lie between")]
    [TestCase("[2, 1.3], [1, 0.64]", "\"integral\": true")]
    [TestCase("[1, -0.1]", "negative absolute pressure")]
    [TestCase("[2.5, 1.6]", "ends at 2 MPa, and is never extrapolated")]
    public void Bad_readings_are_refused(string rows, string cause) =>
        Assert.That(
            Lab.Refusal(
                Study($"{Rig}, compressibility: 'z'", $"['reservoir pressure [MPa]', 'final pressure [MPa]'], {rows}", data: TableOfZ)
            ),
            Does.Contain(cause)
        );

    [TestCase("cell: []", "at least one zone")]
    [TestCase("cell: [{ volume: '4 cm3' }]", "do not fit in the cell")]
    [TestCase("cell: [{ temperature: '300 K' }]", "either a 'volume' or a 'total'")]
    [TestCase("cell: [{ total: '30 cm3' }, { volume: '40 cm3' }]", "leaves nothing")]
    [TestCase("cell: [{ total: 'nothing.cellVolume' }]", "no data set or earlier step")]
    [TestCase("cell: [{ volume: '40 cm3', temperatureColumn: 'room' }]", "no column 'room'")]
    [TestCase("cell: [{ volume: '40 cm3', temperature: '280 K' }], compressibility: 'z'", "covers 290 to 330 K")]
    [TestCase("cell: [{ volume: '40 cm3' }], errors: { pressure: '-1 mbar' }", "not negative")]
    [TestCase("cell: [{ volume: '40 cm3' }], model: 'other'", "no model 'other'")]
    public void A_bad_rig_is_refused(string cell, string cause) =>
        Assert.That(Lab.Refusal(Study($"reservoir: [{{ volume: '100 cm3' }}], {cell}", data: TableOfZ)), Does.Contain(cause));

    [Test]
    public void A_cell_that_was_vented_between_steps_is_refused() =>
        Assert.That(
            Lab.Refusal(
                Study(Rig, "['reservoir pressure [MPa]', 'initial cell pressure [MPa]', 'final pressure [MPa]'], [1, 0, 0.64], [2, 0, 1.3]")
            ),
            Does.Contain("start at 0.64 MPa")
        );

    internal static double Spread(IEnumerable<double> values) => MathNet.Numerics.Statistics.Statistics.StandardDeviation(values);

    private static string Study(string settings, string rows = Steps, string top = "", string data = "", string later = "") =>
        $"polymer: 'PMMA', gas: 'CO2', temperature: '320 K', {top} data: {{ d: {{ table: [{rows}] }}, {data} }}, "
        + $"steps: [{{ run: 'pressure-decay', data: 'd', dryMass: '6 g', dryDensity: '1.2 g/cm3', {settings} }}, {later}]";

    /// <summary>Step by step: the gas before the valve opens, less that after.</summary>
    private static List<double> ByHand(Func<double, double, double> density)
    {
        double InCell(double pressure) => 10 * density(300, pressure) + 35 * density(320, pressure);
        var sorbed = 0.0;
        return
        [
            .. Finals.Select(
                (final, i) =>
                    sorbed +=
                        100 * density(300, Charges[i]) + InCell(i == 0 ? 0 : Finals[i - 1]) - 100 * density(300, final) - InCell(final)
            ),
        ];
    }
}
