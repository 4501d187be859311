using System.Text;
using PolySorb.Engine;
using PolySorb.Tests.Support;
using static System.FormattableString;

namespace PolySorb.Tests.Trust;

/// <summary>Files that say something else than a study of CO2 in PMMA at 35 °C, or hold several series.</summary>
internal sealed class FileContradictionTests
{
    private const string Header = "P [MPa],uptake [g/g]\n",
        Rows = "1,0.01\n2,0.02\n3,0.03\n";
    private const string Fit =
        "polymer: 'PMMA', gas: 'CO2', temperature: '35 degC', models: { m: { sorption: 'henry' } }, data: { d: { file: 'run.csv' } }, "
        + "steps: [{ run: 'fit', data: 'd', vary: ['gas/polymer.kD'] }]";

    [TestCase("Gas: CH4\n" + Header), TestCase("Adsorbate,krypton fluoride\n" + Header), TestCase("Polymer: polystyrene\n" + Header)]
    [TestCase("Material: PS film 3\n" + Header), TestCase("Temperature (K),328\n" + Header), TestCase("Methane at 35 °C\n" + Header)]
    [TestCase("P [MPa],uptake [g CH4/g]\n"), TestCase("P [MPa],uptake [g/g PS]\n")]
    public void What_the_file_states_is_compared_with_the_study(string top) =>
        Assert.That(Warned(top + Rows), Is.EqualTo(new[] { NoticeCodes.Contradiction }));

    [
        TestCase("Gas: carbon dioxide (99.9 %)\nPolymer: PMMA, cast\nTemperature: 308 K\n" + Header),
        TestCase("P [MPa],uptake [g CO2/g PMMA]\n")
    ]
    [TestCase("Purge gas: N2\nSample: A7\nDegas temperature: 80 C\n" + Header), TestCase("Film dried at 80 C\n" + Header)]
    public void A_file_that_agrees_is_quiet(string top) => Assert.That(Warned(top + Rows), Is.Empty);

    [TestCase("Penetrant", "CO2", "CH4"), TestCase("Membrane", "PMMA", "PS"), TestCase("Tset [C]", "35", "50")]
    public void A_column_that_names_something_else_is_warned_of(string heading, string first, string second) =>
        Assert.That(Warned(Series(heading, first, second, factor: 1)), Has.One.EqualTo(NoticeCodes.Contradiction));

    [TestCase("Sample"), TestCase("batch")]
    public void Series_that_disagree_are_named_by_their_column_in_any_order(string heading)
    {
        using var folder = new ScratchFolder();
        Assert.That(Run(folder, Series(heading, "a", "b", 1.12)).Warnings, Has.One.Contains($"in the column '{heading}' differ"));
        Assert.That(Warned(Series(heading, "a", "b", 1.01)), Is.Empty);
    }

    [Test]
    public void A_study_in_another_code_page_is_told_so()
    {
        using var folder = new ScratchFolder();
        folder.Write("run.csv", Header + Rows);
        var shiftJis = CodePagesEncodingProvider.Instance.GetEncoding(932)!;
        Study Load(string body) => Study.Load(folder.Write("study.json", shiftJis.GetBytes(Lab.Json(body))), Lab.Catalog);
        foreach (var body in new[] { Fit.Replace("degC", "℃", StringComparison.Ordinal), $"title: '収着の表', {Fit}" })
            Assert.That(() => Load(body), Throws.TypeOf<InputException>().With.Message.Contains("save it as UTF-8"));
        Assert.That(Load($"title: 'テスト', {Fit}").Warnings, Has.One.Contains("UTF-8"));
    }

    [Test]
    public void No_control_character_reaches_a_library()
    {
        using var folder = new ScratchFolder();
        var library = Run(folder, Header + Rows, "title: 'a\\u001b[31mb\\u0007\\u009bc', ").Attachments.Single().Text;
        Assert.That(library, Does.Not.Contain("\\u00").And.Not.Match(@"[\p{Cc}-[\n]]"));
    }

    private static string Series(string heading, string first, string second, double factor) =>
        $"{heading},{Header}"
        + string.Concat(
            Enumerable.Range(1, 10).Select(p => Invariant($"{(p % 2 == 0 ? second : first)},{p},{0.001 * p * (p % 2 == 0 ? factor : 1)}\n"))
        );

    private static List<string> Warned(string text)
    {
        using var folder = new ScratchFolder();
        return [.. Run(folder, text).Warned()];
    }

    private static StepResult Run(ScratchFolder folder, string text, string top = "")
    {
        folder.Write("run.csv", text);
        return Study.Parse(Lab.Json(top + Fit), Lab.Catalog, folder.Root).Run().Steps[0].Result;
    }
}
