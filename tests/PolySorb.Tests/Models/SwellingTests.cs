using PolySorb.Tests.Support;

namespace PolySorb.Tests.Models;

internal sealed class SwellingTests
{
    private const string Polycarbonate = "PC: { dryDensity: '1.197850471 g/cm3' }, CO2: { molarMass: '44 g/mol' }";
    private const string Sweep =
        "run: 'sorption', polymer: 'PC', gas: 'CO2', temperature: '308.15 K', pressure: ['0.1 MPa', '1 MPa', '3 MPa']";

    /// <summary>From an independent solution of the same equations.</summary>
    [Test]
    public void Dry_glass_perturbation_gives_the_check_values() =>
        Lab.Step(Glass("dry-glass", $"{Polycarbonate}, 'CO2/PC': {{ kij: -0.007 }}"), Sweep)
            .AssertColumn("massFraction.CO2", 1e-5, 0.00535021, 0.02485296, 0.03968560);

    [Test]
    public void Dry_glass_perturbation_follows_measured_butane_in_a_polynorbornene()
    {
        const string Values = """
            butane: { segments: 2.283, sigma: '3.734 Å', epsilonK: '225.57 K' }, 'butane/PTMSN': { kij: -0.0058 },
            PTMSN: { segmentsPerMass: '0.0356 mol/g', sigma: '3.335 Å', epsilonK: '195.88 K', dryDensity: '0.883 g/cm3' }
            """;
        var result = Lab.Step(
            Glass("dry-glass", Values, "pc-saft"),
            "run: 'sorption', polymer: 'PTMSN', gas: 'butane', temperature: '308.15 K', pressure: ['5.493 kPa', '25.71 kPa', '58.58 kPa', '87.01 kPa']"
        );
        var errors = result["uptake.butane"]
            .Values.Zip([0.04338, 0.08623, 0.12457, 0.15176], (model, measured) => Math.Abs(model / measured - 1));
        Assert.That(errors.Average(), Is.LessThan(0.05));
    }

    [Test]
    public void Dry_glass_perturbation_refuses_a_glass_that_is_too_open() =>
        Assert.That(
            Lab.Refusal(
                $"models: {{ m: {{ {Glass("dry-glass", "")} }} }}, steps: [{{ {Sweep.Replace("'PC'", "'PTMSP'", StringComparison.Ordinal)} }}]"
            ),
            Does.Contain("not mechanically stable")
        );

    [Test]
    public void The_partial_volumes_of_a_mixture_add_up_to_its_dilation()
    {
        const string Values = "'CO2/PSf': { kij: 0.01, partialVolume: '20 cm3/mol' }, 'CH4/PSf': { kij: 0, partialVolume: '12 cm3/mol' }";
        var result = Lab.Step(
            Glass("partial-volume", Values),
            "run: 'sorption', polymer: 'PSf', gas: { CO2: 0.4, CH4: 0.6 }, temperature: '35 degC', pressure: ['0 bar', '1 Pa', '2 bar', '30 bar']"
        );
        var expected = result["concentration.CO2"]
            .Values.Zip(result["concentration.CH4"].Values, (a, b) => (20 * a + 12 * b) / PhysicalConstants.StpCm3PerMole);
        Assert.That(result["dilation"].Values, Is.EqualTo(expected.ToList()).Within(1e-12));
    }

    [Test]
    public void The_partial_molar_volume_is_the_slope_of_dilation_against_amount()
    {
        // By Henry's law there are 14 cm3(STP)/cm3 at each MPa, and 46 cm3/mol make that a dilation of 0.028732.
        var result = Lab.Last(
            """
            polymer: 'PDMS', gas: 'CO2', temperature: '35 degC', models: { m: { sorption: 'henry', parameters: { 'CO2/PDMS': { kD: '14 cm3(STP)/(cm3 MPa)' } } } },
            data: { d: { table: [['pressure [MPa]', 'dilation [%]'], [0, 0], [1, 2.8732], [2, 5.7464], [3, 8.6196]] } }, steps: [{ run: 'partial-volume', data: 'd' }]
            """
        );
        Assert.That(result.Scalar("partialVolume").Value, Is.EqualTo(46).Within(0.01));
        Assert.That(result.Warnings, Is.Empty);
    }

    /// <summary>The factors are from a table of Student's t, for one degree of freedom less than there are rows.</summary>
    [TestCase(2, 12.706), TestCase(3, 4.303), TestCase(6, 2.571), TestCase(11, 2.228)]
    public void The_interval_of_a_partial_molar_volume_widens_for_few_rows(int rows, double factor)
    {
        var table = string.Join(", ", Enumerable.Range(1, rows).Select(bar => $"[{bar}, {2900 * bar + 100 * (bar % 2)}]"));
        var result = Lab.Last(
            $$"""
            polymer: 'PDMS', gas: 'CO2', temperature: '35 degC',
            models: { m: { sorption: 'henry', parameters: { 'CO2/PDMS': { kD: '14 cm3(STP)/(cm3 MPa)' } } } },
            data: { d: { table: [['pressure [bar]', 'dilation [ppm]'], {{table}}] } },
            steps: [{ run: 'partial-volume', data: 'd' }]
            """
        );
        var volume = result.Scalar("partialVolume");
        Assert.That((volume.Interval95!.Value.To - volume.Value) / volume.StdError, Is.EqualTo(factor).Within(1e-3));
    }

    [TestCase("nelf", "sanchez-lacombe"), TestCase("netgp-nrhb", "nrhb")]
    public void A_preset_is_its_slots_and_the_studys_own_win(string preset, string eos)
    {
        var sweep = Sweep.Replace("'PC'", "'PSf'", StringComparison.Ordinal);
        IReadOnlyList<double> Uptakes(string model) => Lab.Step(model, sweep)["uptake.CO2"].Values;
        Assert.That(Uptakes($"preset: '{preset}'"), Is.EqualTo(Uptakes($"eos: '{eos}', sorption: 'netgp'")));
        Assert.That(Uptakes($"preset: '{preset}', sorption: 'equilibrium'"), Is.EqualTo(Uptakes($"eos: '{eos}', sorption: 'equilibrium'")));
    }

    private static string Glass(string law, string parameters, string eos = "sanchez-lacombe") =>
        $"eos: '{eos}', sorption: {{ use: 'netgp', swelling: '{law}' }}, parameters: {{ {parameters} }}";
}
