using PolySorb.Tests.Support;
using static PolySorb.PhysicalConstants;

namespace PolySorb.Tests.Models;

/// <summary>PC-SAFT against teqp; the others against their closed forms.</summary>
internal sealed class ClassicModelTests
{
    private const string DualMode = """
        sorption: 'dual-mode', diffusion: 'partial-immobilization', parameters: {
          'CO2/X': { kD: '0.664 cm3(STP)/(cm3 atm)', capacity: '17.9 cm3(STP)/cm3', affinity: '0.326 1/atm', henryDiffusivity: '4.4e-8 cm2/s', mobileFraction: 0.105 },
          'CH4/X': { kD: '0.161 cm3(STP)/(cm3 atm)', capacity: '9.86 cm3(STP)/cm3', affinity: '0.07 1/atm', henryDiffusivity: '4.4e-9 cm2/s', mobileFraction: 0.349 } }
        """;

    private const string Mixed = "polymer: 'X', temperature: '35 degC', partialPressure: { CO2: '5 atm', CH4: ['0 atm', '15 atm'] }";

    [Test]
    public void PC_SAFT_matches_teqp()
    {
        var result = Lab.Step(
            "eos: 'pc-saft', parameters: { 'CO2/CH4': { kij: 0.065 } }",
            "run: 'fluid', gas: { CO2: 0.5, CH4: 0.5 }, temperature: '308.15 K', pressure: ['2386885.4419919546 Pa', '9342130.176668908 Pa']"
        );
        result.AssertColumn("fugacityCoefficient.CO2", 1e-7, 0.9010570645, 0.6443355648);
        result.AssertColumn("fugacityCoefficient.CH4", 1e-7, 0.9691832201, 0.9038942055);
    }

    [Test]
    public void A_PC_SAFT_polymer_is_the_limit_of_a_long_chain()
    {
        const string Sizes = "sigma: '3.5 Å', epsilonK: '300 K'",
            State = "temperature: '450 K', pressure: '10 MPa'";
        var polymer = Lab.Step(
            $"eos: 'pc-saft', parameters: {{ X: {{ segmentsPerMass: '0.03 mol/g', {Sizes} }} }}",
            $"run: 'pvt', polymer: 'X', {State}"
        );
        Lab.Step(
                $"eos: 'pc-saft', parameters: {{ X: {{ segments: 3e5, molarMass: '1e7 g/mol', {Sizes} }} }}",
                $"run: 'fluid', gas: 'X', {State}"
            )
            .AssertColumn("density", 1e-5, polymer.First("density"));
    }

    [Test]
    public void Peng_Robinson_has_the_critical_point_that_it_is_given_and_its_own_compressibility_there()
    {
        var scalars = Lab.Step("eos: 'peng-robinson'", "run: 'saturation', gas: 'CO2'").Scalars.Select(scalar => scalar.Value);
        Assert.That(scalars, Is.EqualTo(new[] { 304.1282, 7.3773, 44.01 * 7.3773 / (0.3074013 * R * 304.1282) }).Within(1e-4).Percent);
    }

    [Test]
    public void The_gas_phase_slot_sets_the_fugacity() =>
        Lab.Step(
                "eos: 'nrhb', sorption: 'netgp', gasPhase: 'peng-robinson'",
                "run: 'sorption', polymer: 'PSf', gas: 'CO2', temperature: '35 degC', pressure: '3 MPa'"
            )
            .AssertColumn(
                "fugacity.CO2",
                1e-12,
                Lab.Step("eos: 'peng-robinson'", "run: 'fluid', gas: 'CO2', temperature: '35 degC', pressure: '3 MPa'")
                    .First("fugacity.CO2")
            );

    [Test]
    public void Dual_mode_gases_compete_and_with_no_density_there_is_no_uptake()
    {
        var result = Lab.Step(DualMode, $"run: 'sorption', {Mixed}");
        result.AssertColumn("concentration.CO2", 1e-6, 14.41391635, 11.24853261);
        Assert.That(result.Columns.Select(column => column.Name), Has.None.StartsWith("uptake"));
    }

    [Test]
    public void Partial_immobilization_gives_the_permeabilities_of_Koros()
    {
        static double Barrer(double kD, double capacity, double b, double d, double f, double occupancy) =>
            d * (kD + f * capacity * b / (1 + occupancy)) / 76 / 1e-10;
        var result = Lab.Step(DualMode, $"run: 'permeability', {Mixed}");
        result.AssertColumn(
            "permeability.CO2",
            1e-8,
            Barrer(0.664, 17.9, 0.326, 4.4e-8, 0.105, 1.63),
            Barrer(0.664, 17.9, 0.326, 4.4e-8, 0.105, 2.68)
        );
        result.AssertColumn("permeability.CH4", 1e-8, 0, Barrer(0.161, 9.86, 0.07, 4.4e-9, 0.349, 2.68));
    }

    [Test]
    public void The_dual_mode_time_lag_is_that_of_Paul_and_Kemp()
    {
        var (k, y) = (17.9 * 0.326 / 0.664, 0.326 * 5);
        var lag = 1e-4 / (6 * 4.4e-8) * (1 + k * 6 / Math.Pow(y, 3) * (y * y / 2 + y - (1 + y) * Math.Log(1 + y)));
        Assert.That(
            Lab.Step(
                    DualMode.Replace("0.105", "0", StringComparison.Ordinal),
                    "run: 'transient', experiment: 'breakthrough', polymer: 'X', gas: 'CO2', temperature: '35 degC', pressure: '5 atm', thickness: '0.1 mm'"
                )
                .Scalar("timeLag.CO2")
                .Value,
            Is.EqualTo(lag).Within(0.1).Percent
        );
    }

    [Test]
    public void The_heat_of_Henrys_law_is_its_van_t_Hoff_enthalpy() =>
        Lab.Step(
                "sorption: 'henry', parameters: { 'CO2/X': { kD: '5 cm3(STP)/(cm3 MPa)', kDEnthalpy: '-12 kJ/mol' } }",
                "run: 'sorption-heat', polymer: 'X', gas: 'CO2', temperature: '60 degC', pressure: ['0 bar', '5 bar']"
            )
            .AssertColumn("isostericHeat", 1e-7, 12000, 12000);

    [TestCase(0.3, 0.6), TestCase(1.5, 0.05)]
    public void Flory_Huggins_inverts_its_equation(double chi, double phi)
    {
        var result = Lab.Step(
            $"sorption: 'flory-huggins', parameters: {{ X: {{ dryDensity: '1.2 g/cm3' }}, toluene: {{ liquidDensity: '0.86 g/cm3', vaporPressure: '4 kPa' }}, 'toluene/X': {{ chi: {chi} }} }}",
            $"run: 'sorption', polymer: 'X', gas: 'toluene', temperature: '25 degC', pressure: '{4 * phi * Math.Exp(1 - phi + chi * Math.Pow(1 - phi, 2))} kPa'"
        );
        result.AssertColumn("uptake.toluene", 1e-9, phi * 0.86 / ((1 - phi) * 1.2));
        result.AssertColumn("dilation", 1e-9, phi / (1 - phi));
    }

    [Test]
    public void GAB_is_fitted_to_activities_with_no_start_and_invents_no_pressure()
    {
        var rows = Enumerable
            .Range(1, 9)
            .Select(i => i / 10.0)
            .Select(a => new[] { a, 0.08 * 12 * 0.85 * a / ((1 - 0.85 * a) * (1 + 11 * 0.85 * a)) });
        string Study(string step) =>
            $$"""
                polymer: 'starch', gas: 'X', temperature: '25 degC', models: { m: { sorption: 'gab', parameters: { X: { molarMass: '18 g/mol' } } } }, data: { d: { table: {{ResultChecks.Rows(
                    ["activity", "uptake [g/g]"],
                    rows
                )}} } },
                steps: [{ run: 'fit', data: 'd', vary: ['gas/polymer.monolayer', 'gas/polymer.guggenheim', 'gas/polymer.multilayer'] }, { run: 'sorption', {{step}} }]
                """;
        var result = Lab.Run(Study("activity: 0.5"));
        Assert.That(
            result["fit", "m"].Scalars.Take(3).Select(scalar => scalar.Value),
            Is.EqualTo(new[] { 0.08, 12, 0.85 }).Within(1e-4).Percent
        );
        Assert.That(result.Steps.SelectMany(step => step.Result.Columns).Select(column => column.Name), Has.None.EqualTo("pressure"));
        Assert.That(Lab.Refusal(Study("pressure: '1 kPa'")), Does.Contain("vaporPressure"));
    }
}
