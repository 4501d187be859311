using PolySorb.Tests.Support;
using static PolySorb.PhysicalConstants;

namespace PolySorb.Tests.Models;

/// <summary>Unless a test says otherwise, its values are from a separate program that solves the equations of docs/models.md.</summary>
internal sealed class TransportTests
{
    private const string Glass = "eos: 'nrhb', sorption: 'netgp', diffusion: 'exponential-mobility'",
        Pet = "sorption: 'hole-volume', diffusion: 'vrentas-duda'";
    private const string ThroughPsf = "run: 'permeability', polymer: 'PSf', temperature: '35 degC'",
        Mixed = "gas: { CO2: 0.5, CH4: 0.5 }";

    private const string Rubber =
        "eos: 'sanchez-lacombe', sorption: 'equilibrium', diffusion: 'exponential-mobility', "
        + "parameters: { 'CO2/PDMS': { kij: 0.024, mobility: '2e-5 cm2/s', plasticization: 3 }, 'N2/PDMS': { mobility: '3e-5 cm2/s' } }";

    [TestCase(
        "PSf",
        new[] { 6.750135422, 6.232958055, 6.720267774 },
        new[] { 6.8219536, 6.080914221, 5.959608282 },
        new[] { 0.2283409324, 0.2054116458, 0.2061343292 }
    )]
    [TestCase(
        "PH",
        new[] { 0.56021935, 0.5489280507, 0.6677771899 },
        new[] { 0.5704125496, 0.498834392, 0.5070328155 },
        new[] { 0.02065069803, 0.01856751017, 0.01947573362 }
    )]
    public void Pure_and_mixed_gas_permeate_a_glass(string polymer, double[] pure, double[] carbonDioxide, double[] methane)
    {
        var step = $"run: 'permeability', polymer: '{polymer}', temperature: '35 degC', pressure: ['0.1 MPa', '1 MPa', '2 MPa']";
        Lab.Step(Glass, $"{step}, gas: 'CO2'").AssertColumn("permeability.CO2", 2e-4, pure);
        var mixed = Lab.Step(Glass, $"{step}, {Mixed}");
        mixed.AssertColumn("permeability.CO2", 2e-4, carbonDioxide);
        mixed.AssertColumn("permeability.CH4", 2e-4, methane);
        mixed.AssertColumn("selectivity.CO2/CH4", 4e-4, [.. carbonDioxide.Zip(methane, (a, b) => a / b)]);
    }

    [Test]
    public void The_hole_volume_model_of_PET()
    {
        const string States = "polymer: 'PET', gas: 'CO2', temperature: ['25 degC', '65 degC', '105 degC'], pressure: ['1 atm', '20 atm']";
        Lab.Step(Pet, $"run: 'sorption', {States}")
            .AssertColumn("concentration.CO2", 1e-3, 2.399929176, 14.6143267, 0.6613870256, 6.53558054, 0.1856504062, 3.632696528);
        Lab.Step(Pet, $"run: 'permeability', {States}")
            .AssertColumn("permeability.CO2", 2e-3, 0.1486716831, 0.06710686185, 0.5566655974, 0.3525565723, 1.248206669, 1.26521465);
    }

    [Test]
    public void The_excess_hole_volume_of_PET_vanishes_near_its_glass_transition() =>
        Assert.That(
            Lab.Example("co2-in-pet")["tg", "data"].Scalar("zero").Value - 273.15,
            Is.EqualTo(90).Within(10),
            "the paper finds 90 °C"
        );

    [Test]
    public void Heat_contact_energy_and_diffusivity_in_PEI()
    {
        const string Model = "eos: 'nrhb', sorption: 'netgp', diffusion: 'activated'",
            States = "polymer: 'PEI', gas: 'CO2', temperature: '18 degC', pressure: ['0.02 MPa', '0.1 MPa']";
        var heat = Lab.Step(Model, $"run: 'sorption-heat', {States}");
        heat.AssertColumn("isostericHeat", 1e-5, 29655.88487, 31888.53765);
        heat.AssertColumn("interactionEnergy", 1e-6, 28486.55739, 28486.55739);
        Lab.Step(Model, $"run: 'diffusivity', {States}").AssertColumn("diffusivity.CO2", 1e-5, 1.38516263e-09, 3.035325731e-09);
    }

    [Test]
    public void Measured_isotherms_give_the_heat_that_they_were_simulated_with()
    {
        var rows = new[] { 280.0, 300, 320 }.SelectMany(
            _ => new[] { 0.1, 0.2, 0.4, 0.8 },
            (t, p) => new[] { t, p, 1e-6 * Math.Sqrt(p * Math.Exp(40000 / (R * t))) }
        );
        var result = Lab.Last(
            $$"""
            polymer: 'X', gas: 'CO2', data: { d: { table: {{ResultChecks.Rows(
                ["T [K]", "P [MPa]", "uptake [g/g]"],
                rows.Append([320, 9, 1e-6 * Math.Sqrt(9 * Math.Exp(40000 / (R * 320)))])
            )}} } },
            steps: [{ run: 'sorption-heat', data: 'd' }]
            """
        );
        Assert.That(result["isostericHeat"].Values, Is.EqualTo(Enumerable.Repeat(40000.0, 10).ToArray()).Within(1e-4));
    }

    [Test]
    public void Classic_Vrentas_Duda_matches_the_test_of_polykin()
    {
        var law = Lab.Model(
                """
                diffusion: 'vrentas-duda', parameters: {
                  toluene: { jumpVolume: '0.917 cm3/g', k1: '1.45e-3 cm3/(g K)', k2MinusTg: '-86.32 K' }, PS: { jumpVolume: '0.85 cm3/g', k1: '5.82e-4 cm3/(g K)', k2MinusTg: '-327 K' },
                  'toluene/PS': { d0: '4.82e-4 cm2/s', activationEnergy: '0 J/mol', overlap: 1, jumpRatio: 0.58 } }
                """
            )
            .Mixture(["toluene"], "PS")
            .Diffusion.At(308);
        var mobility = new double[1];
        law.Mobilities(
            new LocalState
            {
                Temperature = 308,
                Fugacities = [1],
                Concentrations = [0.2],
                Phase = new PolymerPhase(0.8, 1),
            },
            mobility
        );
        Assert.That(mobility[0], Is.EqualTo(1.435e-8).Within(0.1).Percent);
    }

    [Test]
    public void At_zero_pressure_permeability_is_mobility_times_solubility_and_a_gas_at_zero_gives_zeros()
    {
        var result = Lab.Step(Glass, $"{ThroughPsf}, gas: {{ CO2: 1, CH4: 0 }}, pressure: ['0 Pa', '0.001 Pa'], thickness: '1 um'");
        result.AssertColumn("meanDiffusivity.CO2", 1e-7, 9.1e-9, 9.1e-9);
        var henry =
            Lab.Step(Glass, "run: 'sorption', polymer: 'PSf', gas: 'CO2', temperature: '35 degC', pressure: '0.001 Pa'")
                .First("concentration.CO2") / 1e-9;
        var barrer = 9.1e-9 * henry * (0.101325 / 76) / 1e-10;
        result.AssertColumn("permeability.CO2", 1e-6, barrer, barrer);
        result.AssertColumn("permeance.CO2", 1e-6, barrer, barrer);
        Assert.That(result["permeability.CH4"].Values, Is.All.Zero);
    }

    [Test]
    public void Fluxes_add_up_through_a_downstream_pressure()
    {
        // With no swelling the membrane is the same in all three cases, and the flux is an integral over fugacity.
        double Flux(string sides) =>
            Lab.Step($"{Glass}, parameters: {{ 'CO2/PSf': {{ ksw: '0 1/MPa' }} }}", $"{ThroughPsf}, gas: 'CO2', thickness: '1 mm', {sides}")
                .First("flux.CO2");
        Assert.That(
            Flux("pressure: '2 MPa', downstream: '0.5 MPa'") + Flux("pressure: '0.5 MPa'"),
            Is.EqualTo(Flux("pressure: '2 MPa'")).Within(1e-6).Percent
        );
    }

    [Test]
    public void A_permeate_has_the_composition_of_its_fluxes_and_a_sweep_gas_flows_back()
    {
        var own = Lab.Step(Glass, $"{ThroughPsf}, {Mixed}, pressure: '2 MPa', downstream: '0.4 MPa', thickness: '1 mm'");
        Assert.That(
            own.First("downstreamPressure.CO2") / own.First("downstreamPressure.CH4"),
            Is.EqualTo(own.First("flux.CO2") / own.First("flux.CH4")).Within(1e-5).Percent
        );
        var swept = Lab.Step(
            Glass,
            $"{ThroughPsf}, gas: {{ CO2: 1, CH4: 0 }}, pressure: '1 MPa', downstream: {{ pressure: '1 bar', gas: 'CH4' }}, thickness: '1 mm'"
        );
        Assert.That((swept.First("flux.CH4") < 0, swept.First("permeability.CH4") > 0), Is.EqualTo((true, true)));
    }

    [Test]
    public void The_plasticization_pressure_is_the_minimum_and_the_ideal_selectivity_is_that_of_the_pure_gases()
    {
        var minimum = Lab.Step(Glass, $"{ThroughPsf}, gas: 'CO2', pressure: ['0.1 MPa', '1 MPa', '2 MPa']")
            .Scalar("plasticizationPressure.CO2")
            .Value;
        var around = Lab.Step(
            Glass,
            $"{ThroughPsf}, gas: 'CO2', pressure: ['{minimum - 0.002} MPa', '{minimum} MPa', '{minimum + 0.002} MPa']"
        )["permeability.CO2"].Values;
        Assert.That(around[1], Is.LessThan(around[0]).And.LessThan(around[2]));
        var methane = Lab.Step(Glass, $"{ThroughPsf}, gas: 'CH4', pressure: '1 MPa'").First("permeability.CH4");
        Lab.Step(Glass, $"{ThroughPsf}, {Mixed}, pressure: '2 MPa'").AssertColumn("idealSelectivity.CO2/CH4", 2e-4, 6.232958055 / methane);
    }

    [Test]
    public void Permeabilities_are_fitted_after_the_isotherm()
    {
        var fit = Lab.Example("co2-pmma-permeability")["transport-fit", "NETGP-NRHB"];
        fit.AssertFitted("CO2/PMMA.mobility", 7.49521e-10, 1.901457e-11);
        fit.AssertFitted("CO2/PMMA.plasticization", 17.20275, 0.8799458);
        Assert.That(fit.Scalar("aard").Value, Is.EqualTo(3.231688).Within(2).Percent);
    }

    [TestCase("pressure"), TestCase("concentration.CO2")]
    public void Diffusivities_at_several_temperatures_give_back_their_parameters(string against)
    {
        const string Model = "eos: 'nrhb', sorption: 'netgp', diffusion: 'activated'";
        var simulated = Lab.Step(
            Model,
            "run: 'diffusivity', polymer: 'PEI', gas: 'CO2', temperature: ['0 degC', '35 degC'], pressure: ['0.1 bar', '0.5 bar', '1 bar']"
        );
        var fit = Lab.Last(
            $$"""
            polymer: 'PEI', gas: 'CO2', models: { m: { {{Model}}, parameters: { 'CO2/PEI': { d0: '1 cm2/s', activationEnergy: '20 kJ/mol', alpha: 0 } } } },
            data: { d: { table: {{simulated.AsTable("temperature", against, "diffusivity.CO2")}} } },
            steps: [{ run: 'fit', data: 'd', vary: ['CO2/PEI.d0', 'CO2/PEI.activationEnergy', 'CO2/PEI.alpha'] }]
            """
        );
        Assert.That(fit.Scalars.Take(3).Select(scalar => scalar.Value), Is.EqualTo(new[] { 0.011, 39290, 2.82 }).Within(0.01).Percent);
    }

    [Test]
    public void A_dilute_transient_follows_Cranks_series()
    {
        double[] taus = [0.001, 0.01, 0.05, 0.1, 0.2, 0.5, 5];
        var step =
            $"run: 'transient', polymer: 'PSf', gas: 'CO2', temperature: '35 degC', pressure: '1 Pa', time: [{string.Join(", ", taus.Select(tau => $"'{tau * 1e-4 / 9.1e-9} s'"))}]";
        Assert.That(
            Lab.Step(Glass, $"{step}, thickness: '0.1 mm'")["fractionalUptake.CO2"].Values,
            Is.EqualTo(taus.Select(Crank.Film).ToArray()).Within(2e-4)
        );
        Assert.That(
            Lab.Step(Glass, $"{step}, thickness: '0.05 mm', faces: 1")["fractionalUptake.CO2"].Values,
            Is.EqualTo(taus.Select(Crank.Film).ToArray()).Within(2e-4)
        );
        var through = Lab.Step(Glass, $"{step}, thickness: '0.1 mm', experiment: 'breakthrough'");
        Assert.That(
            through["flux.CO2"].Values.Select(flux => flux / through.Scalar("steadyFlux.CO2").Value),
            Is.EqualTo(taus.Select(Crank.Flux).ToArray()).Within(2e-4)
        );
        Assert.That(through.Scalar("timeLag.CO2").Value, Is.EqualTo(1e-4 / 9.1e-9 / 6).Within(0.05).Percent);
    }

    [TestCase(Glass, "PSf", "CH4"), TestCase(Rubber, "PDMS", "N2")]
    public void A_mixed_transient_ends_at_the_steady_flux_and_the_equilibrium_uptake(string model, string polymer, string other)
    {
        var state = $"polymer: '{polymer}', gas: {{ CO2: 0.7, {other}: 0.3 }}, temperature: '35 degC', pressure: '3 MPa'";
        Assert.That(
            Lab.Step(model, $"run: 'transient', {state}, thickness: '0.1 mm', experiment: 'breakthrough'")
                .Scalar($"steadyFlux.{other}")
                .Value,
            Is.EqualTo(Lab.Step(model, $"run: 'permeability', {state}, thickness: '0.1 mm'").First($"flux.{other}")).Within(0.02).Percent
        );
        Lab.Step(model, $"run: 'transient', {state}, thickness: '0.1 mm', time: '1e9 s'")
            .AssertColumn($"uptake.{other}", 1e-4, Lab.Step(model, $"run: 'sorption', {state}").First($"uptake.{other}"));
    }

    [Test]
    public void In_a_rubber_a_small_step_diffuses_with_the_mutual_diffusivity_through_the_swollen_film()
    {
        const string State = "polymer: 'PDMS', gas: 'CO2', temperature: '35 degC', pressure: '4 MPa'";
        var swollen = 0.1 * (1 + Lab.Step(Rubber, $"run: 'sorption', {State}").First("dilation"));
        var halfTime = Lab.Step(Rubber, $"run: 'transient', {State}, initialPressure: '3.999 MPa', thickness: '1 mm'")
            .Scalar("halfTime.CO2")
            .Value;
        Assert.That(
            0.04918 * swollen * swollen / halfTime,
            Is.EqualTo(Lab.Step(Rubber, $"run: 'diffusivity', {State}").First("diffusivity.CO2")).Within(0.1).Percent
        );
    }
}
