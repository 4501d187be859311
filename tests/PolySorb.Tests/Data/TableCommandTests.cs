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

    [TestCase("p_eq,1 [MPa];S_am / g/g"), TestCase("x1 (MPa);x2 (g CO2/g polymer)")]
    public void Unknown_headings_are_matched_by_their_units(string headings)
    {
        var (study, result) = Draft("run.csv", Rows("", p => 0.02 * p).Replace(',', ';').Insert(0, headings));
        Assert.That(study, Does.Contain("ASSUMED: column 2").And.Contain("by its unit"));
        Assert.That(Value(result, "kD"), Is.EqualTo(0.02).Within(0.01).Percent);
    }

    [Test]
    public void Options_stand_in_for_the_settings_that_a_message_advises()
    {
        var table = Rows("a,b", p => 20 * p) + "9,1\n10,2\n";
        string[] options =
        [
            "--column",
            "pressure=a",
            "--unit",
            "pressure=MPa",
            "--columns",
            """{"uptake": {"heading": "b", "unit": "mg/g"}}""",
            "--last-row",
            "14",
        ];
        Assert.That(
            Value(Draft("run.csv", table, [.. options, "--where", "pressure=..3 MPa"]).Result, "kD"),
            Is.EqualTo(0.02).Within(0.01).Percent
        );
        Assert.That(Inspect(table, options), Does.Match("mg/g +uptake"));
    }

    [Test]
    public void An_amount_that_leaves_no_doubt_is_preferred()
    {
        var rows = string.Concat(Enumerable.Range(1, 6).Select(p => $"{p},{p + 1},{3 * p}\n"));
        var (_, result) = Draft("run.csv", "P [MPa],uptake [wt%],C [cm3(STP)/cm3]\n" + rows);
        Assert.That(Value(result, "kD"), Is.EqualTo(3).Within(0.01).Percent);
        Assert.That(result.Warnings, Is.Empty);
    }

    [TestCase("p CO2 [MPa],C CO2 [cc(STP)/cc],p CH4 [MPa],C CH4 [cc(STP)/cc]", "{0},{1},{2},{3}", true)]
    [TestCase("p CO2 [MPa],p CH4 [MPa],C CO2 [cc(STP)/cc],C CH4 [cc(STP)/cc]", "{0},{2},{1},{3}", false)]
    [TestCase("p [MPa],C CO2 [cc(STP)/cc],C CH4 [cc(STP)/cc]", "{2},{4},{3}", true)]
    public void Gases_with_columns_of_their_own_are_pure_or_a_mixture(string headings, string format, bool arePure)
    {
        string Row(int p) => string.Format(null, format, p, 8 * p, p + 1, 2 * (p + 1), 8 * (p + 1));
        var (study, result) = Draft("run.csv", $"{headings}\n{string.Join('\n', Enumerable.Range(1, 6).Select(Row))}", "--polymer", "X");
        Assert.That(study.Contains("each measured alone", StringComparison.Ordinal), Is.EqualTo(arePure));
        Assert.That(
            new[] { Value(result, "CO2/polymer.kD"), Value(result, "CH4/polymer.kD") },
            Is.EqualTo(new[] { 8, 2 }).Within(0.01).Percent
        );
    }

    [TestCase("Penetrant", "CO2", "CH4"), TestCase("Membrane", "A", "B"), TestCase("Tset (C)", "35", "50")]
    public void Series_are_fitted_apart(string heading, string first, string second)
    {
        var rows = Enumerable.Range(1, 5).Select(p => $"{first},{p},{8 * p}\n{second},{p},{2 * p}\n");
        var (_, result) = Draft("run.csv", $"{heading},P [MPa],C [cc(STP)/cc]\n{string.Concat(rows)}");
        result.AssertColumn("gas/polymer.kD", 1e-4, 8, 2);
    }

    [Test]
    public void Two_pressures_against_time_are_a_time_lag()
    {
        var rows = Enumerable.Range(0, 100).Select(i => Invariant($"{30 * i},2,{Crank.Permeated(30.0 * i / 1800)}\n"));
        var (_, result) = Draft("run.csv", "t [s],P1 [bar],P2 [Torr]\n" + string.Concat(rows), "--thickness", "100 um");
        Assert.That(Value(result, "timeLag"), Is.EqualTo(300).Within(1).Percent);
    }

    [TestCase("bel-water.DAT", "H2O"), TestCase("quantachrome.txt", "0.032 g")]
    public void Volumetric_exports_get_a_study(string file, string fact)
    {
        using var folder = new ScratchFolder();
        var (study, result) = Draft(folder, Repository.Sample($"data/lab-files/{file}"), []);
        Assert.That(study, Does.Contain(fact));
        Assert.That(result.Warned(), Has.None.EqualTo(NoticeCodes.Pooled));
    }

    [TestCase("ta-tga.txt", "--where \"time="), TestCase("netzsch-tga.txt", "No part of this run is steady")]
    [TestCase("perkinelmer-tga.txt", "--unit time=min")]
    public void A_thermobalances_owner_is_told_what_to_add(string file, string advice)
    {
        using var folder = new ScratchFolder();
        var (status, _, errors) = Lab.Command("new", "study", "--from", Repository.Sample($"data/lab-files/{file}"), "--out", folder.Root);
        Assert.That((status, errors.Contains(advice, StringComparison.Ordinal)), Is.EqualTo((2, true)), errors);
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
