using PolySorb.Tests.ByHand;
using PolySorb.Tests.Support;
using static PolySorb.PhysicalConstants;

namespace PolySorb.Tests.Models;

internal sealed class TransportTests
{
    private const string Glass = "eos: 'nrhb', sorption: 'netgp', diffusion: 'exponential-mobility'",
        Pet = "sorption: 'hole-volume', diffusion: 'vrentas-duda'";
    private const string ThroughPsf = "run: 'permeability', polymer: 'PSf', temperature: '35 degC'",
        Mixed = "gas: { CO2: 0.5, CH4: 0.5 }";

    private const string Rubber =
        "eos: 'sanchez-lacombe', sorption: 'equilibrium', diffusion: 'exponential-mobility', "
        + "parameters: { 'CO2/PDMS': { kij: 0.024, mobility: '2e-5 cm2/s', plasticization: 3 }, 'N2/PDMS': { mobility: '3e-5 cm2/s' } }";

    private const string Upstream = "parameters: { 'CO2/PSf': { profile: 'upstream' }, 'CH4/PSf': { profile: 'upstream' } }";

    [TestCase("PSf", true), TestCase("PH", true), TestCase("PSf", false)]
    public void Pure_and_mixed_gas_permeate_a_glass(string polymer, bool isLocal)
    {
        var model = isLocal ? Glass : $"{Glass}, {Upstream}";
        var step = $"run: 'permeability', polymer: '{polymer}', temperature: '35 degC'";
        var pure = new[] { 0.1, 1, 2 }.Select(p => Film.OfThesis(polymer, 1).Permeabilities(isLocal, p)[0]);
        Lab.Step(model, $"{step}, gas: 'CO2', pressure: ['0.1 MPa', '1 MPa', '2 MPa']").AssertColumn("permeability.CO2", 2e-4, [.. pure]);
        var both = Film.OfThesis(polymer, 2).Permeabilities(isLocal, 1, 1);
        var mixed = Lab.Step(model, $"{step}, {Mixed}, pressure: '2 MPa'");
        mixed.AssertColumn("permeability.CO2", 2e-4, both[0]);
        mixed.AssertColumn("permeability.CH4", 2e-4, both[1]);
        mixed.AssertColumn("selectivity.CO2/CH4", 4e-4, both[0] / both[1]);
    }

    /// <summary>With eta, chi12 and chi32 from the paper's table.</summary>
    [TestCase(25, 0.25, -0.016, -3.471), TestCase(65, 0.088, -0.598, -3.296), TestCase(105, 0, -1.216, -3.23)]
    public void The_hole_volume_model_of_PET(double celsius, double eta, double chi12, double chi32)
    {
        var states = $"polymer: 'PET', gas: 'CO2', temperature: '{celsius} degC', pressure: ['1 atm', '20 atm']";
        var expected = new[] { 1, 20 }.Select(atm => OtherModels.InPet(celsius + 273.15, eta, chi12, chi32, atm * AtmosphereMPa)).ToList();
        Lab.Step(Pet, $"run: 'sorption', {states}")
            .AssertColumn("concentration.CO2", 1e-3, [.. expected.Select(state => state.Concentration)]);
        Lab.Step(Pet, $"run: 'permeability', {states}")
            .AssertColumn("permeability.CO2", 2e-3, [.. expected.Select(state => state.Permeability)]);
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
        const double T = 291.15;
        static Nrhb Pei(double t) => new([Segment.CO2, Segment.PEI], 0.301 - 0.001 * t);
        static double LnUptake(double t, double lnP) => Math.Log(new Film(Pei(t), t, 1.297, 0).Uptakes(Math.Exp(lnP))[0]);
        static double ByPressure(double lnP) => Numerical.Slope(x => LnUptake(T, x), lnP, 1e-3);
        static double Heat(double lnP) => -R * T * T * Numerical.Slope(t => LnUptake(t, lnP), T, 0.05) / ByPressure(lnP);
        static double Diffusivity(double lnP) =>
            0.011
            * Math.Exp(-39290 * (1 - 2.82 * Math.Exp(LnUptake(T, lnP))) / (R * T))
            * Numerical.Slope(x => Pei(T).Gas(T, Math.Exp(x))[0], lnP, 1e-3)
            / ByPressure(lnP);

        double[] lnPressures = [Math.Log(0.02), Math.Log(0.1)];
        heat.AssertColumn("isostericHeat", 1e-5, Array.ConvertAll(lnPressures, Heat));
        heat.AssertColumn("interactionEnergy", 1e-6, Pei(T).ContactEnergy(T, 1.297), Pei(T).ContactEnergy(T, 1.297));
        Lab.Step(Model, $"run: 'diffusivity', {States}").AssertColumn("diffusivity.CO2", 1e-5, Array.ConvertAll(lnPressures, Diffusivity));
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
        const string Model = $"{Glass}, {Upstream}";
        var minimum = Lab.Step(Model, $"{ThroughPsf}, gas: 'CO2', pressure: ['0.1 MPa', '1 MPa', '2 MPa']")
            .Scalar("plasticizationPressure.CO2")
            .Value;
        var around = Lab.Step(
            Model,
            $"{ThroughPsf}, gas: 'CO2', pressure: ['{minimum - 0.002} MPa', '{minimum} MPa', '{minimum + 0.002} MPa']"
        )["permeability.CO2"].Values;
        Assert.That(around[1], Is.LessThan(around[0]).And.LessThan(around[2]));
        var carbonDioxide = Film.OfThesis("PSf", 1).Permeabilities(isLocal: true, 1)[0];
        var methane = Lab.Step(Glass, $"{ThroughPsf}, gas: 'CH4', pressure: '1 MPa'").First("permeability.CH4");
        Lab.Step(Glass, $"{ThroughPsf}, {Mixed}, pressure: '2 MPa'")
            .AssertColumn("idealSelectivity.CO2/CH4", 2e-4, carbonDioxide / methane);
    }

    [Test]
    public void Permeabilities_are_fitted_after_the_isotherm()
    {
        var fit = Lab.Example("co2-pmma-permeability")["transport-fit", "NETGP-NRHB"];
        var glass = PublishedFits.NrhbGlass(PublishedFits.PmmaByNrhb.Values);
        var rows = PublishedFits.Example("co2-pmma-permeability/permeability.csv");
        double Ratio(double[] x, double[] row) =>
            (glass with { Mobilities = [x[0]], Plasticizations = [x[1]] }).Permeabilities(isLocal: true, row[0] / 10)[0] / row[1];
        var expected = Numerical.Fit(x => rows.AsParallel().AsOrdered().Select(row => Ratio(x, row)), 7.5e-10, 25);
        fit.AssertFitted(expected, "CO2/PMMA.mobility", "CO2/PMMA.plasticization");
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
