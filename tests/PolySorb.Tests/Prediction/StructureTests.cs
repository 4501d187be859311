using Newtonsoft.Json;
using PolySorb.Engine;
using PolySorb.Tests.Support;

namespace PolySorb.Tests.Prediction;

internal sealed class StructureTests
{
    private const string Polystyrene = "*CC(c1ccccc1)*";

    [TestCase(Polystyrene, "*C(C1=CC=CC=C1)C*"), TestCase(Polystyrene, "[*]C[C@@H](c%10ccccc%10)CC([*:2])c1ccccc1")]
    [
        TestCase("*CC*", " *C([H])([H])* "),
        TestCase("*CC=CC*", @"*/C=C\CC*"),
        TestCase("*CCOC(=O)c1ccc(o1)C(=O)O*", "*COC(=O)C1=CC=C(O1)C(=O)OC*")
    ]
    [TestCase("*N1C(=O)c2cc3C(=O)N(C(=O)c3cc2C1=O)c1ccc(*)cc1", "*c1ccc(-n2c(=O)c3cc4c(=O)n(*)c(=O)c4cc3c2=O)cc1")]
    public void Every_way_to_write_a_polymer_gives_the_same_prediction(string one, string other) =>
        Assert.That(Predict(other).First("uptake.CO2.high95"), Is.EqualTo(Predict(one).First("uptake.CO2.high95")).Within(1e-4).Percent);

    /// <summary>Zhao's examples less two hydrogens and one bond, which a repeat unit's ends replace: ethane, and acetic acid.</summary>
    [TestCase("*CC*", 43.148), TestCase("*CC(=O)O*", 58.092), TestCase("O=C1N(*)S(=O)(=O)c2cc(*)ccc12", 139.35)]
    public void The_volume_of_a_repeat_unit_is_that_of_Zhao(string smiles, double cubicAngstroms)
    {
        var volume = Run(smiles).Provenance.Models[0].Parameters.Single(each => each.Address == "X.repeatUnitVolume").Value;
        Assert.That(volume / 0.602214076, Is.EqualTo(cubicAngstroms - 2 * 7.2382 + 5.92).Within(0.005));
    }

    [TestCase("*CC(c1ccccc)*", "character 6 ('1')", "never closed"), TestCase("*CC(C*", "character 4 ('(')", "never closed")]
    [TestCase("*CC)*", "character 4 (')')", "no branch"), TestCase("*CC(C)(C)(C)*", "character 3 ('C')", "5 bonds")]
    [TestCase("*Si(C)(C)O*", "character 2 ('S')", "[Si]"), TestCase("*CH2*", "character 3 ('H')", "hydrogens are left out")]
    [TestCase("CC", "character 1", "two ends"), TestCase("*C(*)*", "character 6", "has 3"), TestCase("*C.C*", "character 5", "not joined")]
    [
        TestCase("*Cc*", "character 3 ('c')", "in no ring"),
        TestCase("*C=*", "character 4", "too many"),
        TestCase("", "character 1", "missing")
    ]
    [TestCase("*C[Xx*", "character 3 ('[')", "in brackets"), TestCase("*CC(C(=O)[O-])*.[Na+]", "character 17", "may hold only")]
    [TestCase("*C C*", "character 3", "not an atom")]
    public void A_bad_structure_gets_the_character_and_the_cause(string smiles, string place, string cause) =>
        Assert.That(
            Assert.Throws<InputException>(() => Run(smiles))!.Message,
            Does.Contain("X.smiles").And.Contain(place).And.Contain(cause)
        );

    [Test]
    public void A_damaged_structure_gives_a_number_or_a_refusal()
    {
        const string Signs = "CcNnOoSF()[]=#123%*.+-/@H";
        var random = new Random(7);
        var refused = 0;
        for (var trial = 0; trial < 300; trial++)
        {
            var letters = "*N1C(=O)c2ccc(cc2C1=O)[Si](C)(F)c1ccc(o1)C=C*".ToCharArray();
            letters[random.Next(letters.Length)] = Signs[random.Next(Signs.Length)];
            try
            {
                Assert.That(Predict(new string(letters)).First("uptake.CO2"), Is.InRange(1e-5, 1), new string(letters));
            }
            catch (InputException)
            {
                refused++;
            }
        }

        Assert.That(refused, Is.InRange(100, 290));
    }

    [TestCase("*N=P(Cl)(Cl)*"), TestCase("*CC(I)*"), TestCase("*SSSS*")]
    public void A_structure_unlike_any_is_warned_of(string smiles) =>
        Assert.That(Predict(smiles).Warned(), Does.Contain(NoticeCodes.Extrapolated));

    [Test]
    public void The_nearest_known_polymers_are_named()
    {
        var result = Predict("*CC(c1ccc(C)cc1)*");
        Assert.That(result.Warnings, Is.Empty);
        Assert.That(result.Notices.Single(notice => notice.Code == NoticeCodes.Estimated).Text, Does.Contain("PS ("));
    }

    private static StepResult Predict(string smiles) => Run(smiles).Steps[0].Result;

    private static StudyResult Run(string smiles) =>
        Lab.Run(
            $$"""
            models: { m: { preset: 'predict', parameters: { X: { smiles: {{JsonConvert.ToString(smiles)}}, tg: '380 K' } } } },
            steps: [{ run: 'sorption', polymer: 'X', gas: 'CO2', temperature: '35 degC', pressure: '5 bar' }]
            """
        );
}
