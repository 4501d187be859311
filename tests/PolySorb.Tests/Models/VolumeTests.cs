using PolySorb.Tests.ByHand;
using PolySorb.Tests.Support;

namespace PolySorb.Tests.Models;

internal sealed class VolumeTests
{
    [Test]
    public void NRHB_has_total_derivatives_with_bonds_and_the_pressure_term()
    {
        var result = Lab.Step(
            "eos: 'nrhb'",
            "run: 'pvt', polymer: 'PH', temperature: '450 K', pressure: ['0.1 MPa', '100 MPa', '200 MPa']"
        );
        static double Volume(double t, double p) =>
            1 / new Nrhb([Segment.PH with { Volume = Segment.PH.Volume - 0.135e-3 * p }]).DryDensity(t, p);
        double[] Each(Func<double, double> at) => Array.ConvertAll([0.1, 100, 200], at.Invoke);
        result.AssertColumn("specificVolume", 1e-6, Each(p => Volume(450, p)));
        result.AssertColumn("expansivity", 1e-5, Each(p => Numerical.Slope(t => Math.Log(Volume(t, p)), 450, 0.05)));
        result.AssertColumn("compressibility", 1e-5, Each(p => -Numerical.Slope(other => Math.Log(Volume(450, other)), p, 0.05)));
    }

    /// <summary>With vsp0, A and B of the supplement to Polymers 16 (2024) 298.</summary>
    [TestCase("glass-vf", 0.7934, -0.508, 0.723), TestCase("glass-800bar", 0.7881, -0.509, 0.217)]
    public void A_glass_remembers_how_it_was_formed(string set, double vsp0, double a, double b)
    {
        double Volume(double p) => OtherModels.LfhbVolume(5269, 3.05, vsp0 + 0.15e-3 * a * (280 - 298.15) - 0.135e-3 * b * p, 280, p);
        Lab.Step(
                $"eos: 'lfhb', parameters: {{ PVAc: {{ set: '{set}' }} }}",
                "run: 'pvt', polymer: 'PVAc', temperature: '280 K', pressure: ['0.1 MPa', '80 MPa']"
            )
            .AssertColumn("specificVolume", 1e-6, Volume(0.1), Volume(80));
    }

    [Test]
    public void The_hole_theory_matches_the_tables_of_Simha_and_Utracki()
    {
        var holes = Lab.Step(
            "eos: 'simha-somcynsky'",
            "run: 'pvt', polymer: 'PS-34', temperature: ['345 K', '395 K'], pressure: ['20 MPa', '100 MPa', '200 MPa']"
        );
        Assert.That(
            holes["holeFraction"].Values,
            Is.EqualTo(new[] { 0.05316355, 0.039213, 0.0278716, 0.07539305, 0.057693, 0.0433356 }).Within(0.00015)
        );
        Assert.That(holes.Scalar("segmentMass").Value, Is.EqualTo(42.05).Within(0.01));
        Assert.That(holes.Warnings, Is.Empty);
        Lab.Step("eos: 'simha-somcynsky'", "run: 'pvt', polymer: 'PS-34', temperature: '413 K', pressure: '0.10132 MPa'")
            .AssertColumn("expansivity", 0.002, 0.0005519);
    }

    [Test]
    public void The_hole_theory_is_solved_over_its_whole_range_and_warns_beyond_it()
    {
        StepResult At(string pressure) =>
            Lab.Step(
                "eos: 'simha-somcynsky'",
                $"run: 'pvt', polymer: 'PS', temperature: {{ from: '197 K', to: '870 K', points: 30 }}, pressure: ['0 MPa', '{pressure}']"
            );
        Assert.That(At("257 MPa").Warnings, Is.Empty);
        Assert.That(At("400 MPa").Warnings, Has.Some.Contains("Simha-Somcynsky"));
    }

    [Test]
    public void Tait_has_its_closed_form_with_a_parameter_that_is_a_table()
    {
        var result = Lab.Step(
            "eos: 'tait', parameters: { X: { a0: { '0 degC': '0.9 cm3/g', '200 degC': '1 cm3/g' }, a1: '0 cm3/(g K)', b0: '200 MPa', b1: '0 1/K' } }",
            "run: 'pvt', polymer: 'X', temperature: '100 degC', pressure: '200 MPa'"
        );
        result.AssertColumn("specificVolume", 1e-12, 0.95 * (1 - 0.0894 * Math.Log(2)));
        result.AssertColumn("expansivity", 1e-7, 0.0005 / 0.95);
        result.AssertColumn("compressibility", 1e-12, 0.0894 / 400 / (1 - 0.0894 * Math.Log(2)));
    }

    [Test]
    public void A_volume_model_says_why_it_gives_no_sorption() =>
        Assert.That(
            Lab.Refusal(
                "models: { m: { eos: 'simha-somcynsky', sorption: 'equilibrium' } }, steps: [{ run: 'sorption', polymer: 'PS', gas: 'CO2', temperature: '400 K', pressure: '1 MPa' }]"
            ),
            Does.Contain("only the volume of a pure polymer").And.Contain("models.m.eos")
        );

    [Test]
    public void UNIFAC_groups_give_the_shape_of_the_thesis_for_PMMA()
    {
        var result = Lab.Run(
            "models: { m: { eos: 'nrhb', parameters: { PMMA: { groups: { CH3: 2, CH2: 1, C: 1, COO: 1 } } } } }, steps: [{ run: 'pvt', polymer: 'PMMA', temperature: '400 K' }]"
        );
        Assert.That(
            result.Provenance.Models[0].Parameters.Single(used => used.Address == "PMMA.shape"),
            Has.Property("Value").EqualTo(0.843).Within(5e-4).And.Property("Source").Contains("UNIFAC")
        );
    }

    [Test]
    public void The_hole_theory_is_fitted_to_all_of_Zollers_polystyrene_melt()
    {
        var file = Newtonsoft.Json.JsonConvert.ToString(Repository.Sample("data/pvt/PS_Zoller1995.csv"));
        var fit = Lab.Last(
            $$"""
            polymer: 'New', models: { m: { eos: 'simha-somcynsky' } }, data: { d: { file: {{file}}, where: { state: 'melt' } } },
            steps: [{ run: 'fit', data: 'd', vary: ['New.pStar', 'New.tStar', 'New.vStar'] }]
            """
        );
        var melt = Numerical.Rows(Repository.Sample("data/pvt/PS_Zoller1995.csv"), line => line.EndsWith("melt", StringComparison.Ordinal));
        IEnumerable<double> Ratios(double[] x) =>
            melt.Select(row => x[2] * OtherModels.HoleTheoryVolume((row[0] + 273.15) / x[1], row[1] / x[0]) / row[2]);
        fit.AssertFitted(Numerical.Fit(Ratios, 800, 12000, 0.96), "New.pStar", "New.tStar", "New.vStar");
    }
}
