using PolySorb.Tests.Support;
using static PolySorb.PhysicalConstants;

namespace PolySorb.Tests.Trust;

internal sealed class AssumptionTests
{
    private const string Thesis = "eos: 'nrhb', sorption: 'netgp', diffusion: 'exponential-mobility'";
    private const string InPsf = "polymer: 'PSf', gas: 'CO2', temperature: '35 degC'";
    private const string OwnMobility = "mobility: '9.1e-9 cm2/s'";

    [TestCase("PSf"), TestCase("PAr"), TestCase("PH")]
    public void With_the_thesiss_mobilities_the_permeability_of_CO2_falls_with_pressure(string polymer)
    {
        var result = Lab.Step(
            Thesis,
            $"run: 'permeability', polymer: '{polymer}', gas: 'CO2', temperature: '35 degC', pressure: ['2 bar', '10 bar', '20 bar']"
        );

        Assert.That(result["permeability.CO2"].Values, Is.Ordered.Descending);
        Assert.That(result.Notices, Has.Some.Property("Text").Contains("not checked"));
    }

    [TestCase(OwnMobility, false), TestCase("plasticization: 23", false), TestCase(OwnMobility + ", profile: 'local'", true)]
    [TestCase("activationEnergy: '30 kJ/mol'", true), TestCase("kij: 0.013", true)]
    public void A_users_own_mobility_keeps_the_upstream_profile_and_is_told_so(string values, bool isLocal)
    {
        var result = Lab.Step($"{Thesis}, parameters: {{ 'CO2/PSf': {{ {values} }} }}", $"run: 'permeability', {InPsf}, pressure: '2 MPa'");

        result.AssertColumn("permeability.CO2", 2e-4, ByHand.Film.OfThesis("PSf", 1).Permeabilities(isLocal, 2));
        Assert.That(result.Warned(), isLocal ? Is.Empty : Is.EqualTo(new[] { NoticeCodes.Assumed }));
    }

    [TestCase("", "upstream"), TestCase("profile: 'local'", "local")]
    public void A_fitted_library_records_its_profile(string stated, string recorded)
    {
        const string Predict = "{ run: 'permeability', pressure: '2 MPa' }";
        var fitted = Lab.Run(
            $"{InPsf}, models: {{ m: {{ {Thesis}, parameters: {{ 'CO2/PSf': {{ {stated} }} }} }} }}, "
                + "data: { d: { table: [['P [MPa]', 'permeability [Barrer]'], [0.5, 5.6], [2, 5]] } }, "
                + $"steps: [{{ run: 'fit', data: 'd', vary: 'CO2/PSf.mobility' }}, {Predict}]"
        );

        using var scratch = new ScratchFolder();
        var reused = Lab.Run(
            $"{InPsf}, libraries: [{scratch.LibraryOf(fitted["fit", "m"])}], models: {{ m: {{ {Thesis} }} }}, steps: [{Predict}]"
        );

        Assert.That(fitted["fit", "m"].Attachments.Single().Text, Does.Contain($"\"profile\": \"{recorded}\""));
        reused.Steps[0].Result.AssertColumn("permeability.CO2", 1e-9, fitted["permeability", "m"].First("permeability.CO2"));
    }

    /// <summary>Fick's law: the steady flux times the thickness is the integral of D over the concentration in the swollen glass.</summary>
    [Test]
    public void The_local_diffusivity_gives_the_local_flux()
    {
        const string States = $"{InPsf}, pressure: {{ from: '0 MPa', to: '2 MPa', points: 401 }}";
        var d = Lab.Step(Thesis, $"run: 'diffusivity', {States}")["diffusivity.CO2"].Values;
        var sorbed = Lab.Step(Thesis, $"run: 'sorption', {States}");
        double[] c = [.. sorbed["concentration.CO2"].Values.Zip(sorbed["dilation"].Values, (amount, dilation) => amount / (1 + dilation))];

        var integral = Enumerable.Range(1, 400).Sum(i => (d[i] + d[i - 1]) / 2 * (c[i] - c[i - 1]));

        Lab.Step(Thesis, $"run: 'permeability', {InPsf}, pressure: '2 MPa', thickness: '1 cm'").AssertColumn("flux.CO2", 1e-4, integral);
    }

    /// <summary>The flux is an integral over fugacity, so it does not jump where the feed condenses or grows dense.</summary>
    [TestCase(20), TestCase(40)]
    public void The_local_flux_rises_smoothly_into_a_dense_feed(double celsius)
    {
        var step = $"run: 'permeability', polymer: 'PSf', gas: 'CO2', temperature: '{celsius} degC', thickness: '1 cm'";

        var flux = Lab.Step(Thesis, $"{step}, pressure: {{ from: '3 MPa', to: '12 MPa', points: 46 }}")["flux.CO2"].Values;

        Assert.That(flux.Zip(flux.Skip(1), (before, after) => after / before), Is.All.InRange(1, 1.07));
    }

    [Test]
    public void A_mobility_at_another_temperature_needs_its_activation_energy()
    {
        const string Hot = "run: 'diffusivity', polymer: 'PSf', gas: 'CO2', temperature: '100 degC', pressure: '0 Pa'";

        var with = Lab.Step($"{Thesis}, parameters: {{ 'CO2/PSf': {{ activationEnergy: '30 kJ/mol' }} }}", Hot);

        with.AssertColumn("mobility.CO2", 1e-9, 9.1e-9 * Math.Exp(-30000 / R * (1 / 373.15 - 1 / 308.15)));
        Assert.That(with.Warned(), Does.Not.Contain(NoticeCodes.Assumed));
        Assert.That(Lab.Step(Thesis, Hot).Warned(), Does.Contain(NoticeCodes.Assumed).And.Contain(NoticeCodes.Extrapolated));
    }

    [TestCase("", true), TestCase("kDEnthalpy: '-12 kJ/mol'", false)]
    public void A_given_constant_belongs_to_the_temperature_of_its_first_use(string law, bool isWarned)
    {
        var study = Lab.Run(
            $"polymer: 'PSf', gas: 'CO2', models: {{ m: {{ sorption: 'henry', parameters: {{ 'CO2/PSf': {{ kD: '5 cm3(STP)/(cm3 MPa)', {law} }} }} }} }}, "
                + "steps: [{ id: 'a', run: 'sorption', temperature: '50 degC', pressure: '1 bar' }, { id: 'b', run: 'sorption', temperature: '80 degC', pressure: '1 bar' }]"
        );

        Assert.That(study["a", "m"].Warned(), Is.Empty);
        Assert.That(study["b", "m"].Warned(), isWarned ? Is.EqualTo(new[] { NoticeCodes.Assumed }) : Is.Empty);
    }

    [TestCase("PS", "equilibrium", 25, 0.1, true), TestCase("PS", "equilibrium", 130, 5, false), TestCase("PS", "netgp", 130, 0.1, true)]
    [TestCase("PMMA", "netgp", 35, 2, false), TestCase("PMMA", "netgp", 35, 6, true), TestCase("PMMA", "equilibrium", 35, 6, false)]
    [TestCase("PDMS", "equilibrium", 35, 1, false), TestCase("PDMS", "netgp", 35, 1, true), TestCase("PTMSP", "netgp", 35, 3, false)]
    public void Glass_or_rubber_is_judged_by_the_measured_tg(string polymer, string sorption, double celsius, double pressure, bool isWrong)
    {
        var result = Lab.Step(
            $"eos: 'sanchez-lacombe', sorption: '{sorption}', parameters: {{ 'CO2/{polymer}': {{ kij: 0, ksw: '0.019 1/MPa' }} }}",
            $"run: 'sorption', polymer: '{polymer}', gas: 'CO2', temperature: '{celsius} degC', pressure: '{pressure} MPa'"
        );

        Assert.That(result.Warned().Contains(NoticeCodes.WrongState), Is.EqualTo(isWrong));
    }

    [Test]
    public void A_screening_says_which_candidates_are_in_the_wrong_state()
    {
        var result = Lab.Step(
            "eos: 'sanchez-lacombe', sorption: 'netgp'",
            "run: 'screen', polymers: ['PSf', 'PDMS'], gas: 'CO2', temperature: '35 degC', pressure: '1 bar'"
        );

        var rows = result.Notices.Single(notice => notice.Code == NoticeCodes.WrongState).Rows;

        Assert.That(rows.Select(row => result["polymer"].Texts![row]), Is.EqualTo(new[] { "PDMS" }));
    }

    [Test]
    public void Auto_goes_from_the_glass_to_the_rubber_without_a_jump()
    {
        StepResult Isotherm(string sorption) =>
            Lab.Step(
                $"eos: 'sanchez-lacombe', sorption: '{sorption}', parameters: {{ PMMA: {{ dryDensity: '1.188 g/cm3' }}, 'CO2/PMMA': {{ kij: 0, ksw: '0.019 1/MPa' }} }}",
                "run: 'sorption', polymer: 'PMMA', gas: 'CO2', temperature: '35 degC', pressure: { from: '0 MPa', to: '6 MPa', points: 301 }"
            );
        var auto = Isotherm("auto");
        var uptakes = auto["uptake.CO2"].Values;

        var change = auto["state"].Texts!.ToList().IndexOf("rubber");

        Assert.That(auto["pressure"].Values[change], Is.InRange(3, 5.5), "measured transitions at 35 °C lie between 3.9 and 5.5 MPa");
        Assert.That(uptakes.Take(100), Is.EqualTo(Isotherm("netgp")["uptake.CO2"].Values.Take(100).ToArray()).Within(1e-9));
        Assert.That(uptakes.Skip(change), Is.EqualTo(Isotherm("equilibrium")["uptake.CO2"].Values.Skip(change).ToArray()).Within(1e-9));
        Assert.That(uptakes.Zip(uptakes.Skip(1), (before, after) => after - before).Skip(20), Is.All.InRange(0, 0.0015));
    }

    [Test]
    public void With_its_density_a_films_concentration_is_per_cm3_of_film()
    {
        static StepResult Polyethylene(string more) =>
            Lab.Step(
                $"eos: 'sanchez-lacombe', sorption: 'equilibrium', parameters: {{ 'CO2/HDPE': {{ kij: 0.02 }}, HDPE: {{ crystallinity: 0.7, {more} }} }}",
                "run: 'sorption', polymer: 'HDPE', gas: 'CO2', temperature: '60 degC', pressure: '2 MPa'"
            );

        var film = Polyethylene("sampleDensity: '0.96 g/cm3'");

        film.AssertColumn("concentration.CO2", 1e-9, Polyethylene("").First("uptake.CO2") * 0.96 / 44.01 * StpCm3PerMole);
        Assert.That(film.Warned(), Does.Not.Contain(NoticeCodes.Assumed));
        Assert.That(Polyethylene("").Warned(), Does.Contain(NoticeCodes.Assumed));
    }

    [Test]
    public void An_amorphous_films_own_density_replaces_the_librarys()
    {
        static double Uptake(string name) =>
            Lab.Step(
                    $"eos: 'nrhb', sorption: 'netgp', parameters: {{ PSf: {{ {name}: '1.22 g/cm3' }} }}",
                    $"run: 'sorption', {InPsf}, pressure: '1 MPa'"
                )
                .First("uptake.CO2");

        Assert.That(Uptake("sampleDensity"), Is.EqualTo(Uptake("dryDensity")));
    }

    [TestCase("PSf: { dryDensity: '1.2 kg/m3' }"), TestCase("'CO2/PSf': { ksw: '-0.01 1/MPa' }"), TestCase("'CO2/PSf': { kij: 0.6 }")]
    [TestCase("PSf: { tg: '85 K' }")]
    public void A_value_that_no_real_material_has_is_warned_of(string values) =>
        Assert.That(
            Lab.Step($"eos: 'nrhb', sorption: 'netgp', parameters: {{ {values} }}", $"run: 'sorption', {InPsf}, pressure: '1 bar'")
                .Warned(),
            Does.Contain(NoticeCodes.Implausible)
        );

    [Test]
    public void A_range_is_judged_for_its_own_polymer()
    {
        var result = Lab.Last(
            "gas: 'CO2', models: { m: { eos: 'sanchez-lacombe', sorption: 'equilibrium' } }, steps: [{ run: 'fit', data: 'd', each: 'polymer', vary: 'gas/polymer.kij' }], "
                + "data: { d: { table: [['polymer', 'T [K]', 'P [MPa]', 'uptake [g/g]'], ['PCL', 373, 2.8, 0.03], ['PCL', 373, 3.7, 0.04], ['HDPE', 443, 3, 0.018], ['HDPE', 443, 5, 0.03]] } }"
        );

        Assert.That(result.Warned(), Does.Not.Contain(NoticeCodes.Extrapolated));
    }
}
