using System.Diagnostics;
using PolySorb.Tests.Support;
using static PolySorb.Tests.Support.PluginWorkshop;

namespace PolySorb.Tests.Plugins;

/// <summary>A part that breaks its contract is named as the culprit, and takes nothing else with it.</summary>
internal sealed class FaultyPartTests
{
    private const string Line = "new Axis(\"pressure\", \"MPa\"), new Axis(\"uptake\", \"g/g\")";

    private PluginWorkshop shop = null!;

    [SetUp]
    public void Enter() => shop = new PluginWorkshop();

    [TearDown]
    public void Leave() => shop.Dispose();

    [TestCase("null", "returned null")]
    [TestCase("new StepResult { Columns = { null } }", "returned null")]
    [TestCase(
        "new StepResult { Scalars = { new Scalar(\"a\", \"\", 1.0), new Scalar(\"a\", \"\", 2.0) } }",
        "two scalars of one name, 'a'"
    )]
    [TestCase(
        "new StepResult { Columns = { new Column(\"a\", \"\", [1]), new Column(\"b\", \"\", [1, 2]) } }",
        "columns of different lengths"
    )]
    [TestCase(
        "new StepResult { Figures = { new Figure(\"f\", \"\", " + Line + ", [new Series(\"\", 0, [1, 2], [1])]) } }",
        "differ in length"
    )]
    [TestCase(
        "new StepResult { Figures = { new Figure(\"f\", \"\", " + Line + ", [new Series(\"\", 0, [1], [1]) { Low = [] }]) } }",
        "differ in length"
    )]
    public void A_malformed_result_names_the_step_and_its_plugin(string result, string fault)
    {
        shop.Plugin("Faulty", StepReturning("faulty", result));

        var (status, _, errors) = shop.Run("steps: [{ run: 'faulty' }]");

        Assert.That(status, Is.EqualTo(1));
        Assert.That(errors, Does.Contain("plugin 'Faulty': the step 'faulty'").And.Contain(fault));
    }

    [TestCase("Columns = { new Column(\"a\", \"\", [1, double.NaN]) }", true)]
    [TestCase("Scalars = { new Scalar(\"a\", \"\", double.PositiveInfinity) }", true)]
    [TestCase("Columns = { new Column(\"a\", \"\", [1, double.NaN]) { MayBeMissing = true } }", false)]
    [TestCase("Columns = { new Column(\"a\", \"\", [1, double.NaN]) }, Failures = { new Failure(1, \"no root\") }", false)]
    public void A_missing_number_needs_a_reason(string members, bool isWarnedOf)
    {
        shop.Plugin("Faulty", StepReturning("faulty", $"new StepResult {{ {members} }}"));
        var errors = shop.Run("steps: [{ run: 'faulty' }]").Errors;
        Assert.That(
            errors.Contains("step 'faulty' of the plugin 'Faulty' gave no number for 'a'", StringComparison.Ordinal),
            Is.EqualTo(isWarnedOf)
        );
    }

    [TestCase("sorption", "return new RigidGlass(", "return true ? null : new RigidGlass(", 1)]
    [TestCase("sorption", "Saturate(concentrations, rooms);", "concentrations.Fill(double.NaN);", 3)]
    [TestCase("diffusion", "gases[i].Mobility *", "double.NaN *", 3)]
    public void A_model_part_that_gives_null_or_no_number_is_named(string kind, string sound, string faulty, int expectedStatus)
    {
        shop.Plugin("Faulty", Template(kind).Replace(sound, faulty, StringComparison.Ordinal));
        var slots =
            kind == "sorption" ? "sorption: 'my-plugin', diffusion: 'exponential-mobility'" : "sorption: 'netgp', diffusion: 'my-plugin'";
        var own = kind == "sorption" ? "room: '0.1 g/cm3'" : "mobility: '1e-8 cm2/s'";

        var (status, _, errors) = shop.Run(
            $$"""
            polymer: 'PSf', gas: 'CO2', temperature: '35 degC', steps: [{ run: 'permeability', pressure: '1 bar' }],
            models: { m: { eos: 'nrhb', {{slots}}, parameters: { 'CO2/PSf': { {{own}} } } } }
            """
        );

        Assert.That(status, Is.EqualTo(expectedStatus), errors);
        Assert.That(errors, Does.Contain("'my-plugin'").And.Contain("plugin 'Faulty'"));
    }

    [Test]
    public void A_part_that_asks_the_model_for_itself_does_not_end_the_process()
    {
        var source = Template("sorption")
            .Replace(
                "double[] rooms = [",
                "context.Model.Polymer(\"PSf\").Sorb(\"CO2\", 300, 1); double[] rooms = [",
                StringComparison.Ordinal
            );
        shop.Plugin("Circular", source);

        var (status, _, errors) = shop.Run(
            "polymer: 'PSf', gas: 'CO2', temperature: '300 K', models: { m: { eos: 'nrhb', sorption: 'my-plugin' } }, steps: [{ run: 'sorption', pressure: '1 bar' }]"
        );

        Assert.That(status, Is.EqualTo(1));
        Assert.That(errors, Does.Contain("plugin 'Circular'"));
    }

    [Test]
    public void A_reader_that_throws_while_recognising_blocks_no_other()
    {
        shop.Plugin(
            "Touchy",
            """
            using PolySorb;
            [ExportPart] public sealed class Mine : FileReaderPart
            {
                public override string Id => "aaa-first";
                public override string Summary => "";
                public override bool Recognizes(SourceFile file) => throw new FormatException("no magic");
                public override FileContent Read(SourceFile file) => null;
            }
            """
        );
        var journal = Repository.PathTo("tests/released/1.0.0/stored/rig.simulated.journal");
        shop.Scratch.Write("line.csv", "x,y\n1,2\n2,4\n3,6\n");

        var inspected = Lab.Command("inspect", journal, "--plugins", shop.Plugins);
        var run = shop.Run("data: { d: { file: 'line.csv' } }, steps: [{ run: 'trend', data: 'd', x: 'x', y: 'y' }]");

        Assert.That(inspected.Output, Does.Contain("read as journal"));
        Assert.That((inspected.Status, run.Status), Is.EqualTo((0, 0)));
        Assert.That(
            new[] { inspected.Errors, run.Errors },
            Is.All.Contain("'aaa-first' of the plugin 'Touchy'").And.All.Contain("no magic")
        );
    }

    [TestCase("TERM"), TestCase("HUP"), Platform(Exclude = "Win")]
    public void One_signal_stops_a_part_that_hangs(string signal)
    {
        using var process = Start("System.Threading.Thread.Sleep(-1);");
        Assert.That(process.StandardOutput.ReadLine(), Is.EqualTo("started"));

        Process.Start("sh", ["-c", $"kill -{signal} {process.Id}"]).WaitForExit();

        var hasEnded = process.WaitForExit(TimeSpan.FromMinutes(1));
        process.Kill();
        Assert.That((hasEnded, process.ExitCode), Is.EqualTo((true, 1)));
        Assert.That(process.StandardError.ReadToEnd(), Does.Contain("The step 'faulty' (data) did not stop"));
    }

    [Test]
    public void A_run_that_is_killed_leaves_its_log_and_spares_the_earlier_one()
    {
        var earlier = shop.Scratch.Write("results/run.log", "of the earlier results");
        using var process = Start("System.Threading.Thread.Sleep(-1);");
        Assert.That(process.StandardOutput.ReadLine(), Is.EqualTo("started"));

        process.Kill();
        process.WaitForExit();

        Assert.That(File.ReadAllText(earlier), Is.EqualTo("of the earlier results"));
        Assert.That(
            File.ReadAllText(Directory.GetFiles(shop.Scratch.PathTo("results"), "run-*.log").Single()),
            Does.Contain("Step faulty")
        );
    }

    private Process Start(string statements)
    {
        var members = $"static double Answer() {{ Console.WriteLine(\"started\"); {statements} return 1; }}";
        shop.Plugin("Faulty", Step("faulty", "Answer()", members), typeof(Console).Assembly.Location);
        var study = shop.Scratch.Write("study.json", Lab.Json("steps: [{ run: 'faulty' }]"));
        string[] arguments = [Path.Combine(AppContext.BaseDirectory, "polysorb.dll"), "run", study, "--plugins", shop.Plugins];
        return Process.Start(new ProcessStartInfo("dotnet", arguments) { RedirectStandardOutput = true, RedirectStandardError = true })!;
    }
}
