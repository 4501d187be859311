using PolySorb.Tests.Support;
using static System.FormattableString;

namespace PolySorb.Tests.Membranes;

internal sealed class CompositeFilmTests
{
    private const string Conditions = "gas: 'CO2', temperature: '35 degC'";
    private const string DualMode = """
        sorption: 'dual-mode', diffusion: 'partial-immobilization', parameters: { X: { dryDensity: '1.2 g/cm3' },
        'CO2/X': { kD: '6 cm3(STP)/(cm3 MPa)', capacity: '18 cm3(STP)/cm3', affinity: '3 1/MPa', henryDiffusivity: '4e-8 cm2/s', mobileFraction: 0.1 } }
        """;

    [Test]
    public void Three_layers_have_the_permeability_and_the_lag_of_the_closed_form()
    {
        static string Layer(double thickness, double d, double s) =>
            Invariant($"{{ thickness: '{thickness} cm', diffusivity: '{d} cm2/s', permeability: '{d * s * 1e10} Barrer' }}");
        var result = Lab.Last(
            $"{Conditions}, steps: [{{ run: 'layers', pressure: ['0 bar', '1 bar'], layers: [{Layer(0.002, 1e-8, 2)}, {Layer(0.001, 1e-9, 5)}, {Layer(0.003, 5e-8, 0.5)}] }}]"
        );
        result.AssertColumn("permeability.CO2", 1e-7, 142.85714, 142.85714);
        result.AssertColumn("timeLag", 1e-7, 725.2381, 725.2381);

        // The resistances are 1e5, 2e5 and 1.2e5.
        result.AssertColumn("interface1Pressure.CO2", 1e-9, 0, 0.1 * 3.2 / 4.2);
        result.AssertColumn("interface2Pressure.CO2", 1e-9, 0, 0.1 * 1.2 / 4.2);
    }

    /// <summary>Paul and Koros: P = kD D (1 + F K/(1 + b p)), with K = 9.</summary>
    [Test]
    public void Cutting_a_glass_into_layers_changes_nothing()
    {
        var result = Lab.Step(
            DualMode,
            $"run: 'layers', polymer: 'X', {Conditions}, pressure: '1 MPa', layers: [{{ thickness: '10 um' }}, {{ thickness: '30 um' }}]"
        );
        result.AssertColumn("flux.CO2", 1e-7, 6 * 4e-8 * (1 + 0.9 / 4) / 40e-4);
    }

    [Test]
    public void One_glassy_layer_has_the_lag_of_the_transient()
    {
        var transient = Lab.Step(
            DualMode,
            $"run: 'transient', experiment: 'breakthrough', polymer: 'X', {Conditions}, pressure: '1 MPa', thickness: '40 um'"
        );
        var result = Lab.Step(
            DualMode,
            $"run: 'layers', polymer: 'X', {Conditions}, pressure: '1 MPa', layers: [{{ thickness: '40 um' }}]"
        );
        result.AssertColumn("timeLag", 0.005, transient.Scalar("timeLag.CO2").Value);
    }

    [Test]
    public void Transmission_rates_are_in_the_units_of_packaging()
    {
        const string Film =
            "run: 'layers', temperature: '38 degC', layers: [{ thickness: '25 um', permeability: { O2: '0.05 Barrer', H2O: '150 Barrer' } }]";
        Lab.Last($"steps: [{{ {Film}, gas: 'O2', pressure: '1 atm' }}]")
            .AssertColumn("oxygenTransmissionRate", 1e-9, 0.05e-10 * 76 / 25e-4 * 1e4 * 86400);

        // Water boils at 4.975 cmHg at 38 °C.
        Lab.Last($"steps: [{{ {Film}, gas: 'H2O', activity: 0.9 }}]")
            .AssertColumn("waterVaporTransmissionRate", 1e-3, 150e-10 * 0.9 * 4.975 / 25e-4 * 1e4 * 86400 * 18.015 / 22414);
    }

    [Test]
    public void A_mixture_passes_layers_into_its_own_permeate_as_it_passes_one_film()
    {
        const string Model = "preset: 'netgp-nrhb', diffusion: 'exponential-mobility'";
        const string Feed = "polymer: 'PSf', gas: { CO2: 0.4, CH4: 0.6 }, temperature: '35 degC', pressure: '20 bar', downstream: '3 bar'";
        var whole = Lab.Step(Model, $"run: 'permeability', {Feed}, thickness: '2 um'");
        var halves = Lab.Step(Model, $"run: 'layers', {Feed}, layers: [{{ thickness: '1 um' }}, {{ thickness: '1 um' }}]");
        halves.AssertColumn("flux.CO2", 1e-5, whole.First("flux.CO2"));
        halves.AssertColumn("flux.CH4", 1e-5, whole.First("flux.CH4"));
    }

    /// <summary>Each of two equal layers makes half of the resistance, and their errors are independent.</summary>
    [Test]
    public void The_band_holds_the_fits_of_every_layers_model()
    {
        const string Model =
            "{ sorption: 'henry', diffusion: 'exponential-mobility', parameters: { X: { dryDensity: '1 g/cm3' }, 'CO2/X': { kD: '1 cm3(STP)/(cm3 cmHg)' } } }";
        static double RelativeBand(string second)
        {
            var result = Lab.Last(
                $$"""
                polymer: 'X', {{Conditions}}, models: { a: {{Model}}, b: {{Model}} },
                data: { d: { table: [['pressure [bar]', 'permeability [Barrer]'], {{string.Join(
                    ", ",
                    Enumerable.Range(1, 200).Select(i => $"[{i}, {100 + i % 5}]")
                )}}] } },
                steps: [{ run: 'fit', data: 'd', vary: 'CO2/X.mobility' },
                  { run: 'layers', pressure: '1 bar', layers: [{ model: 'a', thickness: '1 um' }, { model: '{{second}}', thickness: '1 um' }] }]
                """
            );
            return result.First("permeance.CO2.high95") / result.First("permeance.CO2") - 1;
        }

        Assert.That(RelativeBand("b"), Is.EqualTo(RelativeBand("a") / Math.Sqrt(2)).Within(1).Percent);
    }

    [Test]
    public void An_inert_filler_lowers_the_uptake_by_its_mass_and_the_permeability_as_Maxwell_says()
    {
        var result = Lab.Step(
            DualMode,
            $"run: 'filler', polymer: 'X', {Conditions}, pressure: '1 MPa', volumeFraction: [0, 0.2, 0.4], filler: {{ permeability: '0 Barrer', density: '2.4 g/cm3' }}"
        );
        var (uptake, permeability) = ((6 + 13.5) / 22413.97 * 44.01 / 1.2, 6 * 4e-8 * (1 + 0.9 / 4) * 1.33322e7);
        result.AssertColumn("fillerMassFraction", 1e-12, 0, 1 / 3.0, 4 / 7.0);
        result.AssertColumn("uptake.CO2", 1e-4, uptake, uptake * 2 / 3, uptake * 3 / 7);
        result.AssertColumn("permeability.CO2", 1e-4, permeability, permeability * 0.8 / 1.1, permeability * 0.6 / 1.2);
        Assert.That(result.Notices.Single(notice => notice.Code == NoticeCodes.Extrapolated).Rows, Is.EqualTo([2]));
    }

    [Test]
    public void A_sorbing_filler_adds_its_uptake_by_mass()
    {
        const string Henry = """
            sorption: 'henry', parameters: { X: { dryDensity: '1 g/cm3' }, Z: { dryDensity: '2 g/cm3' },
            'CO2/X': { kD: '10 cm3(STP)/(cm3 MPa)' }, 'CO2/Z': { kD: '100 cm3(STP)/(cm3 MPa)' } }
            """;
        var result = Lab.Step(
            Henry,
            $"run: 'filler', polymer: 'X', {Conditions}, pressure: '1 MPa', massFraction: '30 wt%', filler: {{ polymer: 'Z' }}"
        );
        result.AssertColumn("uptake.CO2", 1e-4, (0.7 * 10 + 0.3 * 50) / 22413.97 * 44.01);
        Assert.That(result.Warned(), Is.Empty);
    }

    /// <summary>From an independent solution.</summary>
    [TestCase("equilibrium", 20, 0.02107173)]
    [TestCase("equilibrium", 50, 0.01180124)]
    [TestCase("auto", 50, 0.01180124)]
    public void Crystals_that_press_on_the_amorphous_phase_lower_its_uptake(string sorption, int constraint, double uptake) =>
        Lab.Step(
                $"eos: 'sanchez-lacombe', sorption: '{sorption}', parameters: {{ 'CO2/X': {{ kij: 0 }}, "
                    + $"X: {{ tg: '150 K', tStar: '476 K', pStar: '302 MPa', rhoStar: '1.104 g/cm3', constraintPressure: '{constraint} MPa' }} }}",
                $"run: 'sorption', polymer: 'X', {Conditions}, pressure: '1 MPa'"
            )
            .AssertColumn("uptake.CO2", 1e-3, uptake);

    /// <summary>Between two pressures, P = kD D (1 + F K/((1 + b p1)(1 + b p2))).</summary>
    [TestCase("", "downstream: '0.1 MPa',")]
    [TestCase(", 0.1", "")]
    public void A_permeability_fit_takes_the_downstream_pressure(string cell, string key)
    {
        var rows = new[] { 0.2, 0.5, 1, 2 }.Select(p =>
            Invariant($"[{p}, {6 * 4e-8 * (1 + 0.9 / (1 + 3 * p) / 1.3) * 1.33322368e7}{cell}]")
        );
        var result = Lab.Last(
            $$"""
            polymer: 'X', {{Conditions}}, models: { m: { {{DualMode.Replace("0.1 }", "0.3 }", StringComparison.Ordinal)}} } },
            data: { d: { {{key}} table: [['feed pressure [MPa]', 'P [Barrer]'{{(
                cell.Length > 0 ? ", 'permeate pressure [MPa]'" : ""
            )}}], {{string.Join(", ", rows)}}] } },
            steps: [{ run: 'fit', data: 'd', vary: ['CO2/X.henryDiffusivity', 'CO2/X.mobileFraction'] }]
            """
        );
        Assert.That(result.Scalar("CO2/X.mobileFraction").Value, Is.EqualTo(0.1).Within(1e-5));
    }
}
