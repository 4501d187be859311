using PolySorb.Engine;
using PolySorb.Tests.Support;

namespace PolySorb.Tests.Prediction;

/// <summary>The shipped model against measurements that it was not trained on, and against what real polymers do.</summary>
internal sealed class PredictTests
{
    private const string Polyimide =
        "X: { smiles: '*N1C(=O)c2ccc(cc2C1=O)C(C(F)(F)F)(C(F)(F)F)c1ccc2c(c1)C(=O)N(C2=O)c1ccc(C)c(*)c1', tg: '610 K' }";
    private const string ThreePoints = "d: { gas: 'CO2', table: [['pressure [bar]', 'uptake [mg/g]'], [2, 40], [8, 75], [16, 100]] }";

    [Test]
    public void The_band_holds_a_ladder_polymer_that_is_not_in_the_training_set()
    {
        var file = Newtonsoft.Json.JsonConvert.ToString(Repository.Sample("data/sorption/PIM-1_CO2_Dean2024.csv"));
        var study = Lab.Run(
            $$"""
            polymer: 'PIM-1', gas: 'CO2', models: { m: { preset: 'predict', parameters: { 'PIM-1': { tg: '700 K' } } } }, data: { d: { file: {{file}} } },
            steps: [{ run: 'sorption', temperature: '35 degC', pressure: '10 bar' }, { run: 'fit', data: 'd' }, { id: 'after', run: 'sorption', temperature: '35 degC', pressure: '10 bar' }]
            """
        );
        var before = study["sorption", "m"];
        Assert.That(study["fit", "m"].Scalar("aard").Value, Is.LessThan(8));
        Assert.That(
            study["after", "m"].First("uptake.CO2"),
            Is.InRange(before.First("uptake.CO2.low95"), before.First("uptake.CO2.high95"))
        );
    }

    [Test]
    public void Every_gas_has_a_rising_isotherm_in_a_glass_and_in_a_rubber([Values("Matrimid", "PDMS")] string polymer)
    {
        var model = Lab.Catalog.ParseModel("{ preset: 'predict' }");
        var gases = new Engine.Parameters.SubstanceNames([.. Lab.Catalog.Registry.Library]).Gases;
        Assert.That(gases, Has.Count.GreaterThan(80));
        foreach (var gas in gases)
        {
            var top = Math.Min(
                2,
                NoSolution.OrNaN(() => model.Fluid(gas).SaturationAt(308.15).Pressure) is > 0 and var boils ? 0.6 * boils : 2
            );
            var uptakes = Spaced
                .Evenly(top / 10, top, 10)
                .Select(pressure => model.Polymer(polymer).Sorb(gas, 308.15, pressure).Uptake(gas));
            Assert.That(uptakes.ToList(), Is.Ordered.And.All.Positive, gas);
        }
    }

    [Test]
    public void Gases_compete_in_a_glass_and_warmth_drives_them_out()
    {
        var study = Run(
            """
            { id: 'alone', run: 'sorption', gas: 'CH4', temperature: ['35 degC', '80 degC'], pressure: '10 bar' },
            { id: 'mixed', run: 'sorption', gas: { CO2: 0.5, CH4: 0.5 }, pressure: '20 bar' }
            """
        );
        var alone = study["alone", "m"]["uptake.CH4"].Values;
        Assert.That(new[] { alone[1], study["mixed", "m"].First("uptake.CH4") }, Is.All.LessThan(0.8 * alone[0]));
        Assert.That(study.Steps.SelectMany(step => step.Result.Warnings), Is.Empty);
    }

    [Test]
    public void It_chooses_between_glass_and_rubber()
    {
        var result = Lab.Step(
            "preset: 'predict'",
            "run: 'sorption', polymer: 'PMMA', gas: 'CO2', temperature: ['35 degC', '150 degC'], pressure: '10 bar'"
        );
        Assert.That(result["state"].Texts, Is.EqualTo(new[] { "glass", "rubber" }));
        Assert.That(Run("{ run: 'sorption', gas: 'CO2', pressure: '40 bar' }").Steps[0].Result["state"].Texts, Is.All.EqualTo("glass"));
    }

    [Test]
    public void Three_points_of_one_gas_are_met_and_narrow_another()
    {
        const string Methane = "run: 'sorption', gas: 'CH4', pressure: '10 bar'";
        var study = Run($"{{ id: 'before', {Methane} }}, {{ run: 'fit', data: 'd' }}, {{ id: 'after', {Methane} }}");
        double Width(string step) => study[step, "m"].First("uptake.CH4.high95") / study[step, "m"].First("uptake.CH4.low95");
        Assert.That(study["fit", "m"].Scalar("aard").Value, Is.LessThan(5));
        Assert.That(Width("after"), Is.LessThan(Width("before")));
        Assert.That(study.Steps.SelectMany(step => step.Result.Warnings), Is.Empty);
    }

    [Test]
    public void A_fit_comes_back_from_its_library()
    {
        using var scratch = new ScratchFolder();
        const string Step = "{ run: 'sorption', gas: 'CO2', pressure: '10 bar' }";
        var first = Run($"{{ run: 'fit', data: 'd' }}, {Step}");
        var second = Run(Step, keys: $"libraries: {scratch.LibraryOf(first["fit", "m"])},");
        Assert.That(
            second["sorption", "m"].First("uptake.CO2"),
            Is.EqualTo(first["sorption", "m"].First("uptake.CO2")).Within(1e-6).Percent
        );
    }

    [Test]
    public void A_permeability_inherits_the_band_of_the_solubility()
    {
        var result = Run(
            "{ run: 'permeability', gas: 'CO2', pressure: '4 bar' }",
            "'CO2/X': { mobility: '1e-8 cm2/s', plasticization: 0, profile: 'local' }",
            "diffusion: 'exponential-mobility',"
        )
            .Steps[0]
            .Result;
        Assert.That(result.First("permeability.CO2.high95") / result.First("permeability.CO2"), Is.InRange(1.2, 5));
    }

    [Test]
    public void A_kij_of_the_user_is_the_whole_interaction()
    {
        var used = Run("{ run: 'sorption', gas: 'CO2', pressure: '4 bar' }", "'CO2/X': { kij: 0.01 }").Provenance.Models[0].Parameters;
        Assert.That(used.Single(each => each.Address == "CO2/X.kijSlope").Value, Is.Zero);
    }

    [TestCase("Matrimide", "", "did you mean 'Matrimid'"), TestCase("Y", "smiles: '*CC(C)*'", "has no tg")]
    [
        TestCase("Y", "smiles: '*CC(C)*', tg: '270 K', sampleDensity: '2 g/cm3'", "check the density"),
        TestCase("Y", "smiles: '*CC(C)*', tg: '20 K'", "check its unit")
    ]
    public void What_is_missing_or_impossible_is_named(string polymer, string values, string cause) =>
        Assert.That(
            Lab.Refusal(
                $"models: {{ m: {{ preset: 'predict', parameters: {{ {polymer}: {{ {values} }} }} }} }}, steps: [{{ run: 'sorption', polymer: '{polymer}', gas: 'CO2', temperature: '35 degC', pressure: '1 bar' }}]"
            ),
            Does.Contain(cause)
        );

    [Test]
    public void A_polymer_that_usually_has_crystals_asks_for_them()
    {
        const string Step = "run: 'sorption', polymer: 'poly(vinylidenefluoride)', gas: 'CO2', temperature: '35 degC', pressure: '1 bar'";
        Assert.That(Lab.Step("preset: 'predict'", Step).Warned(), Is.EqualTo(new[] { NoticeCodes.Assumed }));
        Assert.That(
            Lab.Step("preset: 'predict', parameters: { PVDF: { crystallinity: 0.5, sampleDensity: '1.78 g/cm3' } }", Step).Warnings,
            Is.Empty
        );
    }

    [Test]
    public void The_librarys_pairs_serve_plain_models_unless_the_constants_are_the_users()
    {
        const string Step = "run: 'sorption', polymer: 'Matrimid', gas: 'CH4', temperature: '35 degC', pressure: '10 bar'";
        var predicted = Lab.Step("preset: 'predict'", Step);
        var plain = Lab.Step("preset: 'nelf'", Step);
        Assert.That(plain.First("uptake.CH4"), Is.InRange(predicted.First("uptake.CH4.low95"), predicted.First("uptake.CH4.high95")));
        Assert.That(plain.Warned(), Does.Not.Contain(NoticeCodes.Assumed));
        var own = Lab.Step("preset: 'nelf', parameters: { Matrimid: { tStar: '880 K', pStar: '450 MPa', rhoStar: '1.35 g/cm3' } }", Step);
        Assert.That(own.Warned(), Does.Contain(NoticeCodes.Assumed));
    }

    private static StudyResult Run(string steps, string parameters = "", string slots = "", string keys = "") =>
        Lab.Run(
            $$"""
            polymer: 'X', temperature: '35 degC', {{keys}} models: { m: { preset: 'predict', {{slots}} parameters: { {{Polyimide}}, {{parameters}} } } },
            data: { {{ThreePoints}} }, steps: [{{steps}}]
            """
        );
}
