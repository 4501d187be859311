using PolySorb.Tests.Support;

namespace PolySorb.Tests.Models;

internal sealed class FittedLibraryTests
{
    /// <summary>The boiling points are those of the reference equations, from the ancillaries in CoolProp's fluid files.</summary>
    [TestCase("nrhb", "N2", 77.355), TestCase("nrhb", "O2", 90.188), TestCase("nrhb", "Ar", 87.302)]
    [
        TestCase("nrhb", "C2H6", 184.57),
        TestCase("nrhb", "C3H8", 231.03),
        TestCase("pc-saft", "O2", 90.188),
        TestCase("pc-saft", "C2H4", 169.38)
    ]
    public void A_gas_boils_within_a_third_of_a_kelvin_of_its_normal_boiling_point(string eos, string gas, double boilingPoint)
    {
        var pressures = Lab.Step(
            $"eos: '{eos}'",
            $"run: 'saturation', gas: '{gas}', temperature: ['{boilingPoint - 0.33} K', '{boilingPoint + 0.33} K']"
        )["pressure"].Values;
        Assert.That(pressures[0], Is.LessThan(0.101325));
        Assert.That(pressures[1], Is.GreaterThan(0.101325));
    }

    /// <summary>The point is from doi:10.1016/0032-3861(91)90508-G, as compiled by Gromov in Shorku/rhnet.</summary>
    [TestCase("sanchez-lacombe"), TestCase("nrhb")]
    public void The_corpus_set_gives_the_measured_nitrogen_in_polysulfone(string eos) =>
        Lab.Step(
                $"eos: '{eos}', sorption: 'netgp', {Corpus("PSf")}",
                "run: 'sorption', polymer: 'PSf', gas: 'N2', temperature: '35 degC', pressure: '1.99465 MPa'"
            )
            .AssertColumn("massFraction.N2", 0.06, 0.00388409);

    [Test]
    public void The_corpus_values_are_not_defaults()
    {
        const string Model = "eos: 'sanchez-lacombe', sorption: 'netgp'",
            Step = "run: 'sorption', polymer: 'PSf', gas: 'CO2', temperature: '35 degC', pressure: '1 MPa'";
        var zero = Lab.Step($"{Model}, parameters: {{ 'CO2/PSf': {{ kij: 0, ksw: '0 1/MPa' }} }}", Step);
        Lab.Step(Model, Step).AssertColumn("uptake.CO2", 1e-12, zero.First("uptake.CO2"));
    }

    [TestCase("sorption: 'auto'"), TestCase("sorption: 'netgp', mixing: 'linear-volume'")]
    public void The_corpus_set_is_refused_for_a_model_that_it_was_not_fitted_with(string slots) =>
        Assert.That(
            Lab.Refusal(
                $"models: {{ m: {{ eos: 'sanchez-lacombe', {slots}, {Corpus("PSf")} }} }}, "
                    + "steps: [{ run: 'sorption', polymer: 'PSf', gas: 'CO2', temperature: '35 degC', pressure: '1 MPa' }]"
            ),
            Does.Contain("no set 'corpus'")
        );

    [TestCase("PSf", "CO2", "exponential-mobility"), TestCase("PSf", "CH4", "exponential-mobility"), TestCase("PEI", "CO2", "activated")]
    public void The_corpus_set_keeps_the_published_pairs(string polymer, string gas, string diffusion)
    {
        var model = $"eos: 'nrhb', sorption: 'netgp', diffusion: '{diffusion}'";
        var step = $"run: 'permeability', polymer: '{polymer}', gas: '{gas}', temperature: '35 degC', pressure: '1 bar'";
        Lab.Step($"{model}, {Corpus(polymer)}", step)
            .AssertColumn($"permeability.{gas}", 1e-12, Lab.Step(model, step).First($"permeability.{gas}"));
    }

    private static string Corpus(string polymer) => $"parameters: {{ {polymer}: {{ set: 'corpus' }} }}";
}
