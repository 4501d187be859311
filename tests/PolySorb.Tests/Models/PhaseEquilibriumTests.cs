using PolySorb.Tests.Support;

namespace PolySorb.Tests.Models;

/// <summary>Unless a test says otherwise, its values are from a separate program that solves the equations of docs/models.md.</summary>
internal sealed class PhaseEquilibriumTests
{
    [TestCase("CO2", 230, 0.889235559, 1.105613853, 0.02259300656)]
    [TestCase("CO2", 273.15, 3.494324879, 0.9203818575, 0.09047589161)]
    [TestCase("CO2", 295, 6.091957924, 0.7592263166, 0.1793062309)]
    [TestCase("H2O", 298.15, 0.003235518159, 0.9969396816, 2.365050764e-05)]
    [TestCase("H2O", 373.15, 0.09861579653, 0.9773380018, 0.0005957864653)]
    [TestCase("H2O", 500, 2.609251073, 0.8705213828, 0.01436287042)]
    public void NRHB_boils(string gas, double temperature, double pressure, double liquid, double vapor)
    {
        var result = Lab.Step("eos: 'nrhb'", $"run: 'saturation', gas: '{gas}', temperature: '{temperature} K'");
        Assert.That(
            new[] { result.First("pressure"), result.First("liquidDensity"), result.First("vaporDensity") },
            Is.EqualTo(new[] { pressure, liquid, vapor }).Within(1e-4).Percent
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

    [TestCase(0.95, 4.479127076, 0.7679986245), TestCase(0.85, 6.66328528, 0.5859487389)]
    public void A_liquid_mixture_boils(double liquid, double pressure, double vapor)
    {
        var result = Lab.Step("eos: 'nrhb'", $"run: 'bubble', gas: {{ CO2: {liquid}, N2: 0, CH4: {1 - liquid} }}, temperature: '270 K'");
        result.AssertColumn("pressure", 1e-6, pressure);
        result.AssertColumn("vaporFraction.CO2", 1e-6, vapor);
        Assert.That(result.First("vaporFraction.N2"), Is.Zero);
    }

    [TestCase(270, "beyond the mixture's critical point"), TestCase(340, "every component")]
    public void A_bubble_point_that_does_not_exist_is_never_the_trivial_solution(double temperature, string reason)
    {
        var result = Lab.StepWithFailures("eos: 'nrhb'", $"run: 'bubble', gas: {{ CO2: 0.4, CH4: 0.6 }}, temperature: '{temperature} K'");
        Assert.That(result.First("pressure"), Is.NaN);
        Assert.That(result.Failures.Single().Reason, Does.Contain(reason));
    }

    [TestCase("'classic'", 0.02, 0.003612505003, 0.01073409408)]
    [TestCase("'linear-volume'", -0.1, 0.005024803409, 0.01518363837)]
    [TestCase("{ use: 'constant-hole', holeVolume: '16 cm3/mol' }", 0.5, 0.00844448134, 0.0277133822)]
    public void Each_mixing_rule_has_its_own_isotherm(string rule, double kij, double atOne, double atThree) =>
        Lab.Step(
                $"eos: 'sanchez-lacombe', mixing: {rule}, sorption: 'equilibrium', parameters: {{ 'CO2/PS': {{ kij: {kij} }} }}",
                "run: 'sorption', polymer: 'PS', gas: 'CO2', temperature: '423.15 K', pressure: ['1 MPa', '3 MPa']"
            )
            .AssertColumn("uptake.CO2", 1e-6, atOne, atThree);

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
