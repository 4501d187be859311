using System.Globalization;
using Newtonsoft.Json.Linq;
using PolySorb.Host.Commands;
using PolySorb.Tests.Support;

namespace PolySorb.Tests.Host;

internal sealed class CommandTests
{
    private const string Glass = "polymer: 'PSf', gas: 'CO2', temperature: '35 degC', models: { m: { eos: 'nrhb', sorption: 'netgp' } }";

    public static IEnumerable<string> StudyTemplates() =>
        Templates.Kinds.Where(kind => !kind.EndsWith("-plugin", StringComparison.Ordinal) && kind != "rig");

    [TestCaseSource(nameof(StudyTemplates))]
    public void New_writes_a_study_that_runs_and_never_overwrites(string kind)
    {
        using var scratch = new ScratchFolder();
        Assert.That(Lab.Command("new", kind, "--out", scratch.Root).Status, Is.Zero);
        Assert.That(Lab.Command("validate", scratch.PathTo("study.json")).Status, Is.Zero);
        Assert.That(Lab.Command("run", scratch.PathTo("study.json")).Status, Is.Zero);
        Assert.That(File.Exists(scratch.PathTo("results/results.json")));
        Assert.That(Lab.Command("new", kind, "--out", scratch.Root).Errors, Does.Contain("exists already"));
    }

    [Test]
    public void A_wrong_study_exits_with_2_and_writes_nothing()
    {
        using var scratch = new ScratchFolder();
        var (status, _, errors) = Lab.Command(
            "run",
            scratch.Write("s.json", Lab.Json($"{Glass}, steps: [{{ run: 'sorption', pressure: 10 }}]")),
            "--out",
            scratch.PathTo("out")
        );
        Assert.That((status, Directory.Exists(scratch.PathTo("out"))), Is.EqualTo((2, false)));
        Assert.That(errors, Does.Contain("s.json:2: steps[0].pressure").And.Not.Contain("   at "));
    }

    [Test]
    public void A_point_with_no_solution_exits_with_3_and_the_rest_is_written()
    {
        using var scratch = new ScratchFolder();
        var study = scratch.Write("s.json", Lab.Json($"{Glass}, steps: [{{ run: 'sorption', pressure: ['1 MPa', '100 MPa'] }}]"));
        Assert.That(Lab.Command("run", study).Status, Is.EqualTo(3));
        var result = JObject.Parse(File.ReadAllText(scratch.PathTo("s.results/results.json")))["steps"]!["sorption"]!["m"]!;
        Assert.That(
            result["columns"]!["uptake.CO2"]!["values"]!.Select(value => value.Type),
            Is.EqualTo(new[] { JTokenType.Float, JTokenType.Null })
        );
        Assert.That((string?)result["failures"]![0]!["reason"], Does.Contain("ksw"));
    }

    [Test]
    public void An_interrupted_run_leaves_earlier_results_as_they_were()
    {
        using var scratch = new ScratchFolder();
        var study = scratch.Write("study.json", Lab.Json($"{Glass}, steps: [{{ run: 'sorption', pressure: '1 MPa' }}]"));
        Lab.Command("run", study);
        var before = File.ReadAllText(scratch.PathTo("results/results.json"));
        scratch.Write("study.json", Lab.Json($"{Glass}, steps: [{{ run: 'sorption', pressure: '2 MPa' }}]"));
        Assert.That(Cli.Run(["run", study], TextWriter.Null, TextWriter.Null, new CancellationToken(canceled: true)), Is.EqualTo(1));
        Assert.That(File.ReadAllText(scratch.PathTo("results/results.json")), Is.EqualTo(before));
    }

    [Test]
    public void Results_do_not_depend_on_the_locale()
    {
        using var scratch = new ScratchFolder();
        string Run(string folder)
        {
            Lab.Command("run", Repository.PathTo("examples/co2-in-pmma/study.json"), "--out", scratch.PathTo(folder));
            return File.ReadAllText(scratch.PathTo($"{folder}/results.json")) + File.ReadAllText(scratch.PathTo($"{folder}/report.html"));
        }

        var (plain, usual, commas) = (Run("plain"), CultureInfo.CurrentCulture, (CultureInfo)CultureInfo.InvariantCulture.Clone());
        (commas.NumberFormat.NumberDecimalSeparator, commas.NumberFormat.NumberGroupSeparator) = (",", ".");
        CultureInfo.CurrentCulture = commas;
        try
        {
            Assert.That(Run("commas"), Is.EqualTo(plain));
        }
        finally
        {
            CultureInfo.CurrentCulture = usual;
        }
    }

    [
        TestCase("list plugins", "SanchezLacombe"),
        TestCase("list models", "netgp"),
        TestCase("list steps", "fit"),
        TestCase("list substances", "polysulfone")
    ]
    [TestCase("describe nrhb", "J/(mol K)"), TestCase("describe Polysulfone", "Baldanza"), TestCase("describe fit", "bounds")]
    public void List_and_describe_show_what_is_loaded(string command, string shows) =>
        Assert.That(Lab.Command(command.Split(' ')).Output, Does.Contain(shows));

    [Test]
    public void The_schema_names_the_loaded_parts_and_their_keys()
    {
        var keys = JObject.Parse(Lab.Command("schema").Output)["properties"]!;
        Assert.That(keys.SelectToken("models.additionalProperties.properties.eos.anyOf[0].enum")!.Values<string>(), Does.Contain("nrhb"));
        Assert.That(keys.SelectTokens("steps.items.allOf[*].then.required[*]").Values<string>(), Does.Contain("data"));
    }

    [Test]
    public void A_corrupt_plugin_costs_one_warning_and_the_others_work()
    {
        using var scratch = new ScratchFolder();
        scratch.Write("Damaged/Damaged.dll", "not an assembly");
        var (status, output, errors) = Lab.Command("list", "models", "--plugins", scratch.Root);
        Assert.That((status, errors.Trim().Split('\n').Length), Is.EqualTo((0, 1)));
        Assert.That(errors, Does.Contain("'Damaged'").And.Contain("corrupt"));
        Assert.That(output, Does.Contain("nrhb"));
    }
}
