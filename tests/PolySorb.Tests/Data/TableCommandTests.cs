using System.Text.Json.Nodes;
using PolySorb.Engine;
using PolySorb.Tests.Support;
using static System.FormattableString;

namespace PolySorb.Tests.Data;

/// <summary><c>inspect</c> on tables, and <c>new study --from</c>.</summary>
internal sealed class TableCommandTests
{
    [Test]
    public void Inspect_shows_the_layout_and_the_matches()
    {
        var output = Inspect("Run 7\nP (bar);CO2 uptake [wt%];note\n1,5;0,5;ok\n# pause\n20;4,25;ok\n");
        Assert.That(output, Does.Match("separator +;").And.Match("decimal +,").And.Match("headerRow +2").And.Match("4 +a comment"));
        Assert.That(output, Does.Match(@"bar +pressure +1\.5 to 20").And.Match(@"wt% +uptake\.CO2").And.Contain("per mass of dry polymer"));
    }

    [Test]
    public void Inspect_names_the_setting_that_settles_a_doubt() =>
        Assert.That(Inspect("P [mbar]\tq [g/g]\n1,234\t1\n2,345\t2\n"), Does.Contain("to settle:").And.Contain("\"decimal\""));

    [TestCase("pressure [bar],uptake [mg/g]", 1, 0)]
    [TestCase("cm-1,A", 0, 1)]
    [TestCase("x,y", 0, 1)]
    public void Two_columns_are_a_spectrum_unless_they_name_quantities(string headings, int tables, int spectra)
    {
        var json = JsonNode.Parse(Inspect($"{headings}\n1,0.5\n2,0.7\n", "--json"))!;
        Assert.That((json["tables"]!.AsArray().Count, json["spectra"]!.AsArray().Count), Is.EqualTo((tables, spectra)));
    }

    [Test]
    public void An_isotherm_of_nothing_known_is_fitted_in_its_own_units()
    {
        var (study, result) = Draft("run.csv", Rows("P [MPa],uptake [g/g]", p => 0.01 * p + 0.03 * 2 * p / (1 + 2 * p)));
        Assert.That(study, Does.Contain("ASSUMED: unnamed polymer, unnamed gas, placeholder temperature").And.Contain("\"../run.csv\""));
        Assert.That(Value(result, "capacity"), Is.EqualTo(0.03).Within(0.01).Percent);
    }

    [Test]
    public void Titles_and_options_give_the_conditions()
    {
        var table = Rows("Methane in polysulfone at 35 °C\nP [MPa],C [cm3(STP)/cm3]", p => 2 * p + 10 * 0.7 * p / (1 + 0.7 * p));
        Assert.That(
            Draft("run.csv", table).Study,
            Does.Contain("\"gas\": \"CH4\"").And.Contain("\"polymer\": \"PSf\"").And.Contain("35 degC")
        );
        Assert.That(Draft("run.csv", table, "--temperature", "40 degC").Study, Does.Contain("40 degC").And.Not.Contain("35 degC"));
    }

    [Test]
    public void Activities_get_the_multilayer_isotherm()
    {
        var table = Rows("RH [%],uptake [g/g]", rh => 0.04 * 5 * 0.008 * rh / ((1 - 0.008 * rh) * (1 + 4 * 0.008 * rh)), step: 7);
        Assert.That(Value(Draft("run.csv", table).Result, "monolayer"), Is.EqualTo(0.04).Within(0.01).Percent);
    }

    [Test]
    public void A_curve_gets_kinetics_and_an_absurd_thickness_until_one_is_given()
    {
        // Crank's series for D / l^2 = 1e-4 1/s.
        var table = Rows(
            "time [s],mass [mg]",
            t =>
                11
                - Enumerable
                    .Range(0, 50)
                    .Select(n => Math.Pow((2 * n + 1) * Math.PI, 2))
                    .Sum(root => 8 / root * Math.Exp(-1e-4 * root * t)),
            step: 300
        );
        Assert.That(Draft("run.csv", table).Study, Does.Contain("placeholder thickness"));
        Assert.That(Value(Draft("run.csv", table, "--thickness", "100 um").Result, "diffusivity"), Is.EqualTo(1e-8).Within(0.1).Percent);
    }

    [TestCase("T [K],Psat [MPa]\n220,0.599\n240,1.283\n260,2.419\n280,4.161\n290,5.318\n", "peng-robinson")]
    [TestCase("P [bar],permeability [Barrer]\n1,5\n2,4.8\n3,4.7\n", "trend")]
    public void Other_kinds_of_data_get_a_study_that_runs(string table, string expected) =>
        Assert.That(Draft("run.csv", table).Study, Does.Contain(expected));

    [Test]
    public void Nothing_is_written_for_unknown_columns_or_over_a_study()
    {
        using var folder = new ScratchFolder();
        var (status, _, errors) = Lab.Command("new", "study", "--from", folder.Write("a.csv", "foo,bar\n1,2\n3,4\n"), "--out", folder.Root);
        Assert.That((status, File.Exists(folder.PathTo("study.json"))), Is.EqualTo((2, false)), errors);
        var study = folder.Write("study.json", "mine");
        status = Lab.Command(
            "new",
            "study",
            "--from",
            folder.Write("b.csv", Rows("P [MPa],q [g/g]", p => p / 50)),
            "--out",
            folder.Root
        ).Status;
        Assert.That((status, File.ReadAllText(study)), Is.EqualTo((2, "mine")));
    }

    [TestCase("pol_PVT.xlsx", "PMMA_rubbery", "aard", 0, 0.2)]
    [TestCase("CO2-PMMA.xlsx", "S_35C (30)", "aard", 0, 5)]
    [TestCase("RUN_H_75C-50bar.xlsx", null, "timeLag", 1250, 1450)]
    [TestCase("HKUST-1(Cu) CO2 303K.csv", null, "aard", 0, 10)]
    public void Real_files_need_no_cleaning(string file, string? sheet, string scalar, double from, double to)
    {
        using var folder = new ScratchFolder();
        var (_, result) = Draft(folder, Repository.Sample($"data/lab-files/{file}"), sheet is null ? [] : ["--sheet", sheet]);
        Assert.That(Value(result, scalar), Is.InRange(from, to));
    }

    private static string Rows(string headings, Func<double, double> law, double step = 0.25) =>
        $"{headings}\n{string.Concat(Enumerable.Range(1, 12).Select(i => Invariant($"{i * step},{law(i * step)}\n")))}";

    private static double Value(StepResult result, string name) =>
        result.Scalars.Single(scalar => scalar.Name.EndsWith(name, StringComparison.Ordinal)).Value;

    private static string Inspect(string text, params string[] options)
    {
        using var folder = new ScratchFolder();
        var (status, output, errors) = Lab.Command(["inspect", folder.Write("run.csv", text), .. options]);
        Assert.That(status, Is.Zero, errors);
        return options.Length > 0 ? output : output + errors;
    }

    private static (string Study, StepResult Result) Draft(string name, string text, params string[] options)
    {
        using var folder = new ScratchFolder();
        return Draft(folder, folder.Write(name, text), options);
    }

    private static (string Study, StepResult Result) Draft(ScratchFolder folder, string path, string[] options)
    {
        var (status, _, errors) = Lab.Command(["new", "study", "--from", path, "--out", folder.PathTo("out"), .. options]);
        Assert.That(status, Is.Zero, errors);
        var result = Study.Load(folder.PathTo("out/study.json"), Lab.Catalog).Run();
        Assert.That(result.HasFailures, Is.False);
        return (File.ReadAllText(folder.PathTo("out/study.json")), result.Steps[0].Result);
    }
}
