using PolySorb.Tests.Support;
using static System.FormattableString;

namespace PolySorb.Tests.Membranes;

internal sealed class VaporAndTimeTests
{
    private const string Water = "polymer: 'X', gas: 'H2O', temperature: '25 degC'";
    private const string Values = "X: { dryDensity: '1.1 g/cm3' }, H2O: { vaporPressure: '3.17 kPa', liquidDensity: '0.997 g/cm3' }";

    [Test]
    public void Flory_Huggins_has_clusters_of_one_over_one_less_two_chi_phi()
    {
        var result = Lab.Step(
            $"sorption: 'flory-huggins', parameters: {{ {Values}, 'H2O/X': {{ chi: 1.5 }} }}",
            $"run: 'clustering', {Water}, activity: [0, 0.5, 1]"
        );
        var phi = result["volumeFraction"].Values;
        Assert.That(phi.Select(each => each * Math.Exp(1 - each + 1.5 * (1 - each) * (1 - each))), Is.EqualTo([0, 0.5, 1]).Within(1e-8));
        result.AssertColumn("meanClusterSize", 1e-6, [.. phi.Select(each => 1 / (1 - 3 * each))]);
    }

    /// <summary>Where the uptake is proportional to the activity, dln(phi)/dln(a) is 1 - phi.</summary>
    [Test]
    public void Any_sorption_model_has_a_cluster_size()
    {
        var result = Lab.Step(
            "sorption: 'henry', parameters: { X: { dryDensity: '1 g/cm3' }, 'H2O/X': { kD: '30000 cm3(STP)/(cm3 MPa)' } }",
            $"run: 'clustering', {Water}, pressure: '2 kPa'"
        );
        var swelling = 60 / 22413.97 * 18.015 / 0.99700;
        result.AssertColumn("meanClusterSize", 1e-5, Math.Pow(1 + swelling, -2));
    }

    [Test]
    public void Langmuir_sites_add_to_Flory_Huggins_per_dry_volume()
    {
        const string Step = $"run: 'sorption', {Water}, activity: [0.05, 0.8]";
        var plain = Lab.Step($"sorption: 'flory-huggins', parameters: {{ {Values}, 'H2O/X': {{ chi: 1.5 }} }}", Step)[
            "concentration.H2O"
        ].Values;
        Lab.Step(
                $"sorption: 'flory-huggins-langmuir', parameters: {{ {Values}, 'H2O/X': {{ chi: 1.5, capacity: '30 cm3(STP)/cm3', siteAffinity: 20 }} }}",
                Step
            )
            .AssertColumn("concentration.H2O", 1e-9, plain[0] + 15, plain[1] + 30 * 16 / 17.0);
    }

    [TestCase("PTMSP", "1-butanol")]
    [TestCase("PTMSP", "2-propanol")]
    public void Measured_S_shaped_isotherms_are_followed(string polymer, string vapor)
    {
        var file = Newtonsoft.Json.JsonConvert.ToString(Repository.Sample("data/sorption/training.csv"));
        var result = Lab.Last(
            $$"""
            models: { m: { sorption: 'flory-huggins-langmuir' } }, data: { d: { file: {{file}}, where: { polymer: '{{polymer}}', gas: '{{vapor}}' } } },
            steps: [{ run: 'fit', data: 'd', each: 'temperature', vary: ['gas/polymer.chi', 'gas/polymer.capacity', 'gas/polymer.siteAffinity'] }]
            """
        );
        Assert.That(result.Scalar("aard").Value, Is.LessThan(5));
    }

    /// <summary>
    /// The curve is simulated by the closed form, whose check values it meets. Its two poles cancel at 0.01/s and 0.09/s.
    /// </summary>
    [TestCase(0.05, 0.0)]
    [TestCase(0.003, 0.4)]
    [TestCase(0.09001, 0.0)]
    public void A_relaxing_surface_is_told_from_the_diffusion(double beta, double instant)
    {
        const double K = 0.01;
        static double G(double beta, double t)
        {
            var q = Math.PI / 2 * Math.Sqrt(beta / K);
            var modes = Enumerable
                .Range(0, 200)
                .Select(m => Math.Pow(2 * m + 1, 2))
                .Sum(n2 => Math.Exp(-n2 * K * t) / (n2 * (1 - n2 * K / beta)));
            return 1 - Math.Exp(-beta * t) * Math.Tan(q) / q - 8 / (Math.PI * Math.PI) * modes;
        }

        Assert.That((G(0.05, 10), G(0.05, 100)), Is.EqualTo((0.0625198, 0.6265282)).Within(1e-7));
        var rows = Enumerable
            .Range(0, 121)
            .Select(i => i * i / 7.0)
            .Select(t => new[] { t, t == 0 ? 0 : instant * G(1e9, t) + (1 - instant) * G(beta, t) });
        var result = Lab.Last(
            $"data: {{ d: {{ table: {ResultChecks.Rows(["time [s]", "uptake [mg/g]"], rows)} }} }}, "
                + "steps: [{ run: 'kinetics', data: 'd', law: 'relaxing-surface', thickness: '100 um' }]"
        );
        Assert.That(result.Scalar("diffusivity").Value, Is.EqualTo(K * 1e-4 / (Math.PI * Math.PI)).Within(0.1).Percent);
        Assert.That(result.Scalar("relaxationTime.1").Value, Is.EqualTo(1 / beta).Within(0.1).Percent);
        Assert.That(result.Scalar("relaxationShare.1").Value, Is.EqualTo(1 - instant).Within(1e-3));
    }

    /// <summary>The ages are simulated by integrating dt = -tau exp(-gamma x) dx/x with Simpson's rule.</summary>
    [Test]
    public void Ageing_finds_Struiks_constants_and_predicts_the_check_value()
    {
        static double Permeability(double x) => 50000 * Math.Exp(-1 / (0.1 + x));
        static double Age(double x) =>
            MathNet.Numerics.Integration.SimpsonRule.IntegrateComposite(u => 1e6 * Math.Exp(-200 * u) / u, x, 0.05, 2000);
        var rows = new[] { 0.045, 0.04, 0.035, 0.03, 0.025, 0.02 }.Select(x => new[] { Age(x), Permeability(x) });
        var result = Lab.Last(
            $"data: {{ d: {{ table: {ResultChecks.Rows(["age [s]", "permeability [Barrer]"], rows)} }} }}, "
                + "steps: [{ run: 'ageing', data: 'd', a: '50000 Barrer', b: 1, equilibriumFreeVolume: 0.1, age: '1000 s' }]"
        );
        Assert.That(result.Scalars.Take(3).Select(scalar => scalar.Value), Is.EqualTo([0.15, 200, 1e6]).Within(0.01).Percent);
        Assert.That(
            result.Table("prediction").Column("permeability").Values[0],
            Is.EqualTo(Permeability(0.02557232414)).Within(1e-4).Percent
        );
        Assert.That(result.Warned(), Is.Empty);
    }

    [TestCase(0.05)]
    [TestCase(0.15)]
    public void A_measured_PTMSP_film_ages_by_Struiks_law_whatever_its_end(double equilibrium)
    {
        var file = Newtonsoft.Json.JsonConvert.ToString(Repository.Sample("data/transport/ageing-ptmsp-n2.csv"));
        var result = Lab.Last(
            $"data: {{ d: {{ file: {file} }} }}, "
                + Invariant(
                    $"steps: [{{ run: 'ageing', data: 'd', a: '57663.53 Barrer', b: 0.969509, equilibriumFreeVolume: {equilibrium} }}]"
                )
        );
        Assert.That(result.Scalar("aard").Value, Is.LessThan(0.7));
    }
}
