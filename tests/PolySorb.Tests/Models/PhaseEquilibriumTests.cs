using PolySorb.Tests.ByHand;
using PolySorb.Tests.Support;

namespace PolySorb.Tests.Models;

internal sealed class PhaseEquilibriumTests
{
    [TestCase("CO2", 230, 0.9), TestCase("CO2", 273.15, 3.5), TestCase("CO2", 295, 6)]
    [TestCase("H2O", 298.15, 0.003), TestCase("H2O", 373.15, 0.1), TestCase("H2O", 500, 2.6)]
    public void NRHB_boils(string gas, double temperature, double roughly)
    {
        var expected = new Nrhb([gas == "CO2" ? Segment.CO2 : Segment.H2O, Segment.PSf], 0).Saturation(temperature, roughly);
        var result = Lab.Step("eos: 'nrhb'", $"run: 'saturation', gas: '{gas}', temperature: '{temperature} K'");
        Assert.That(
            new[] { result.First("pressure"), result.First("liquidDensity"), result.First("vaporDensity") },
            Is.EqualTo(expected).Within(1e-4).Percent
        );
    }

    [Test]
    public void Sanchez_Lacombe_matches_the_tests_of_Clapeyron_jl()
    {
        const string Model =
            "eos: 'sanchez-lacombe', parameters: { CO2: { tStar: '273.81925983157265 K', pStar: '625.7998900494778 MPa', rhoStar: '1.4125766244984246 g/cm3' } }";
        var saturation = Lab.Step(Model, "run: 'saturation', gas: 'CO2', temperature: '298.15 K'");
        saturation.AssertColumn("pressure", 1e-6, 6.468653945);
        Assert.That(saturation.Scalar("criticalTemperature").Value, Is.EqualTo(304.2108).Within(1e-4).Percent);
        Lab.Step(Model, "run: 'fluid', gas: 'CO2', temperature: '301.15 K', pressure: '1 bar'")
            .AssertColumn("density", 1e-6, 0.001765382492);
    }

    [Test]
    public void The_lattice_fluid_has_its_closed_form_critical_point_and_boils_right_up_to_it()
    {
        var rootSize = Math.Sqrt(44.01 * 630 / (PhysicalConstants.R * 300 * 1.515));
        var critical = 300 * 2 * Math.Pow(rootSize / (1 + rootSize), 2);
        var result = Lab.StepWithFailures(
            "eos: 'sanchez-lacombe'",
            $"run: 'saturation', gas: 'CO2', temperature: ['{critical - 1e-3} K', '{critical + 1e-3} K']"
        );
        Assert.That(result.Scalar("criticalTemperature").Value, Is.EqualTo(critical).Within(1e-7));
        Assert.That(result.Scalar("criticalDensity").Value, Is.EqualTo(1.515 / (1 + rootSize)).Within(1e-5));
        Assert.That(result.First("liquidDensity") - result.First("vaporDensity"), Is.InRange(1e-3, 1e-2));
        Assert.That(result.Failures.Single(), Has.Property("Row").EqualTo(1).And.Property("Reason").Contains("critical temperature"));
    }

    [Test]
    public void A_fluid_names_its_phase() =>
        Assert.That(
            Lab.Step(
                "eos: 'nrhb'",
                "run: 'fluid', gas: 'CO2', temperature: ['273.15 K', '350 K'], pressure: ['3.49 MPa', '3.5 MPa', '20 MPa']"
            )["phase"].Texts,
            Is.EqualTo(new[] { "gas", "liquid", "liquid", "gas", "gas", "supercritical" })
        );

    [TestCase(0.95, 0.88, 0.1), TestCase(0.85, 0.75, 0.16)]
    public void A_liquid_mixture_boils(double liquid, double roughLiquidDensity, double roughVaporDensity)
    {
        var mixture = new Nrhb([Segment.CO2, Segment.CH4, Segment.PSf], 0.0406, 0, 0);
        var expected = mixture.Bubble(270, liquid, roughLiquidDensity, roughVaporDensity);
        var result = Lab.Step("eos: 'nrhb'", $"run: 'bubble', gas: {{ CO2: {liquid}, N2: 0, CH4: {1 - liquid} }}, temperature: '270 K'");
        result.AssertColumn("pressure", 1e-6, expected[0]);
        result.AssertColumn("vaporFraction.CO2", 1e-6, expected[1]);
        Assert.That(result.First("vaporFraction.N2"), Is.Zero);
    }

    [TestCase(270, "beyond the mixture's critical point"), TestCase(340, "every component")]
    public void A_bubble_point_that_does_not_exist_is_never_the_trivial_solution(double temperature, string reason)
    {
        var result = Lab.StepWithFailures("eos: 'nrhb'", $"run: 'bubble', gas: {{ CO2: 0.4, CH4: 0.6 }}, temperature: '{temperature} K'");
        Assert.That(result.First("pressure"), Is.NaN);
        Assert.That(result.Failures.Single().Reason, Does.Contain(reason));
    }

    [TestCase("'classic'", 0.02, false, null)]
    [TestCase("'linear-volume'", -0.1, true, null)]
    [TestCase("{ use: 'constant-hole', holeVolume: '16 cm3/mol' }", 0.5, false, 16.0)]
    public void Each_mixing_rule_has_its_own_isotherm(string rule, double kij, bool isLinear, double? holeVolume)
    {
        var melt = new SanchezLacombe(750, 360, 1.099, kij) { HasLinearVolume = isLinear, HoleVolume = holeVolume };
        var states = new double[] { 1, 3 }.Select(p => melt.Rubber(423.15, p, melt.Gas(423.15, p)[0]));
        Lab.Step(
                $"eos: 'sanchez-lacombe', mixing: {rule}, sorption: 'equilibrium', parameters: {{ 'CO2/PS': {{ kij: {kij} }} }}",
                "run: 'sorption', polymer: 'PS', gas: 'CO2', temperature: '423.15 K', pressure: ['1 MPa', '3 MPa']"
            )
            .AssertColumn("uptake.CO2", 1e-6, [.. states.Select(c => c[0] / c[1])]);
    }

    [TestCase("linear-volume", "", -0.037), TestCase("quadratic-volume", "lij: 0.05", -0.069), TestCase("geometric-volume", "", 0)]
    public void The_lattice_ideal_term_misses_the_ideal_gas_by_equation_A76(string rule, string pair, double lnCoefficient)
    {
        var model = $"eos: 'sanchez-lacombe', mixing: {{ use: '{rule}', idealTerm: 'lattice' }}, parameters: {{ 'CO2/CH4': {{ {pair} }} }}";
        var gas = Lab.Step(model, "run: 'fluid', gas: { CO2: 0.4, CH4: 0.6 }, temperature: '300 K', pressure: '1 Pa'");
        Assert.That(Math.Log(gas.First("fugacityCoefficient.CO2")), Is.EqualTo(lnCoefficient).Within(5e-4));
        var check = Lab.StepWithFailures(model, "run: 'check'");
        Assert.That(
            check["deviation"].Values[
                check["check"].Texts!.ToList().FindIndex(name => name!.EndsWith("coefficient) of CO2", StringComparison.Ordinal))
            ],
            Is.EqualTo(lnCoefficient).Within(5e-4)
        );
        Assert.That(check.Scalar("passed").Flag, Is.EqualTo(lnCoefficient == 0));
    }

    [Test]
    public void The_geometric_rule_refuses_a_polymer() =>
        Assert.That(
            Lab.Refusal(
                "models: { m: { eos: 'sanchez-lacombe', mixing: 'geometric-volume', sorption: 'equilibrium' } }, "
                    + "steps: [{ run: 'sorption', polymer: 'PS', gas: 'CO2', temperature: '400 K', pressure: '1 MPa' }]"
            ),
            Does.Contain("models.m.mixing").And.Contain("polymer")
        );
}
