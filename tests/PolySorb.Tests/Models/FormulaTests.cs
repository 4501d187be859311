using PolySorb.Tests.Support;

namespace PolySorb.Tests.Models;

internal sealed class FormulaTests
{
    private const string Glass =
        "polymer: 'PSf', gas: { CO2: 0.4, CH4: 0.6 }, temperature: '35 degC', pressure: ['1 kPa', '1 MPa', '8 MPa']";
    private const string Pairs =
        "'CO2/PSf': { kij: 0.02, ksw: '0.01 1/MPa', mobility: '1e-8 cm2/s', plasticization: 20 }, 'CH4/PSf': { mobility: '2e-9 cm2/s', plasticization: 40 }";

    private const string LatticeFluid = $$"""
        eos: { use: 'formula', packing: 'rho', expression: 'S * ((1/rho - 1) * ln(1 - rho) + 1) - sum(i, sum(j, o[i]*o[j] * (1 - kij[i,j]) * (pStar[i]*pStar[j])^0.5)) / R / T',
               define: { 'o[k]': 'c / rhoStar', rho: 'sum(i, o[i])', S: 'sum(i, o[i] / (R * tStar[i] / pStar[i]))' },
               parameters: { tStar: { of: 'substance', unit: 'K' }, pStar: { of: 'substance', unit: 'MPa' }, rhoStar: { of: 'substance', unit: 'g/cm3' }, kij: { of: 'pair', default: 0 } } },
        diffusion: { use: 'formula', expression: 'mobility * exp(sum(j, plasticization[j] * w[j]))', parameters: { mobility: { of: 'pair', unit: 'cm2/s' }, plasticization: { of: 'pair' } } },
        parameters: { CO2: { tStar: '300 K', pStar: '630 MPa', rhoStar: '1.515 g/cm3' }, CH4: { tStar: '215 K', pStar: '2500 bar', rhoStar: '0.5 g/cm3' },
                      PSf: { tStar: '830 K', pStar: '600 MPa', rhoStar: '1.31 g/cm3' }, {{Pairs}} }
        """;

    [
        TestCase("netgp", "sorption", "uptake.CH4"),
        TestCase("equilibrium", "sorption", "uptake.CO2"),
        TestCase("netgp", "permeability", "permeability.CH4")
    ]
    public void Sanchez_Lacombe_as_a_formula_matches_the_plugin(string sorption, string step, string column)
    {
        var plugin = Lab.Step(
            $"eos: 'sanchez-lacombe', sorption: '{sorption}', diffusion: 'exponential-mobility', parameters: {{ {Pairs} }}",
            $"run: '{step}', {Glass}"
        );
        Lab.Step($"{LatticeFluid}, sorption: '{sorption}'", $"run: '{step}', {Glass}")
            .AssertColumn(column, 1e-10, [.. plugin[column].Values]);
    }

    [
        TestCase("2 + 3 * 4 - 8 / 4 / 2", 13),
        TestCase("-2^2 + 2^3^2 * 2^-1", 252),
        TestCase("sqrt(16) * log10(1e2) + ln(exp(p))", 10),
        TestCase("sum(j, p[j]) * (1 + .5)", 3)
    ]
    public void Arithmetic_has_its_usual_rules(string expression, double value) =>
        Lab.Step(Isotherm(expression), Point).AssertColumn("uptake.CO2", 1e-14, value);

    [
        TestCase("2 * (p + 1", "character 11", "expected ')'"),
        TestCase("2 * q", "character 5", "'q' is not defined"),
        TestCase("2 p", "character 3", "operator")
    ]
    [
        TestCase("System.IO.File(1)", "character 1", "not defined"),
        TestCase("log(p)", "character 1", "ln"),
        TestCase("p[k]", "character 3", "not the index")
    ]
    [
        TestCase("T[i]", "character 1", "no index"),
        TestCase("1e999", "character 1", "not a number"),
        TestCase("", "character 1", "expected a number")
    ]
    public void An_error_points_at_its_character(string expression, string place, string cause) =>
        Assert.That(Refusal(expression), Does.Contain("models.m.sorption.expression").And.Contain($"{place} ").And.Contain(cause));

    [Test]
    public void A_formula_beyond_the_limits_is_refused()
    {
        Assert.That(Refusal(new string('(', 1000) + "1"), Does.Contain("nested"));
        Assert.That(Refusal(string.Concat(Enumerable.Repeat("1+", 3000)) + "1"), Does.Contain("4000 characters"));
        Assert.That(Refusal("sum(a, sum(b, sum(c, 1)))"), Does.Contain("indexes"));
    }

    [Test]
    public void A_value_that_is_no_amount_is_no_answer() =>
        Assert.That(Lab.StepWithFailures(Isotherm("ln(1 - p)"), Point).Failures.Single().Reason, Does.Contain("not a number"));

    private static string Point => "run: 'sorption', polymer: 'X', gas: 'CO2', temperature: '300 K', pressure: '2 MPa'";

    private static string Isotherm(string expression) => $"sorption: {{ use: 'formula', unit: 'g/g', expression: '{expression}' }}";

    private static string Refusal(string expression) =>
        Lab.Refusal($"models: {{ m: {{ {Isotherm(expression)} }} }}, steps: [{{ {Point} }}]");
}
