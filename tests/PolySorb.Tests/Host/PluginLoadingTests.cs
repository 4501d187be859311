using Newtonsoft.Json.Linq;
using PolySorb.Engine;
using PolySorb.Tests.Support;
using static PolySorb.Tests.Support.PluginWorkshop;

namespace PolySorb.Tests.Host;

/// <summary>Each test compiles real plugin assemblies, and loads them as a user would.</summary>
[NonParallelizable]
internal sealed class PluginLoadingTests
{
    private PluginWorkshop shop = null!;

    private string Plugins => shop.Plugins;

    private ScratchFolder Scratch => shop.Scratch;

    [SetUp]
    public void Enter() => shop = new PluginWorkshop();

    [TearDown]
    public void Leave() => shop.Dispose();

    [Test]
    public void Two_plugins_use_different_versions_of_one_library()
    {
        foreach (var (name, version) in new[] { ("One", 1), ("Two", 2) })
            Compile(name, name, Step(name.ToLowerInvariant(), "Shared.Version()"), Contract, SharedLibrary(name, version));
        Assert.That(Run("{ run: 'one' }, { run: 'two' }").Status, Is.Zero);
        var steps = JObject.Parse(File.ReadAllText(Scratch.PathTo("results/results.json")))["steps"]!;
        Assert.That(steps.SelectTokens("*.data.scalars.answer.value").Values<double>(), Is.EqualTo(new[] { 1.0, 2 }));
    }

    [Test]
    public void A_missing_dependency_is_named()
    {
        var library = SharedLibrary("Needy", 1);
        Compile("Needy", "Needy", Step("needy", "Shared.Version()"), Contract, library);
        File.Delete(library);
        AssertOneWarning("'Needy'", "Shared");
    }

    [TestCase("MathNet.Numerics", 4), TestCase("Newtonsoft.Json", 12)]
    public void A_missing_dependency_is_not_replaced_by_the_programs_later_version(string name, int version)
    {
        var library = Compile("Needy", name, Versioned(version));
        shop.Plugin("Needy", Step("needy", "Shared.Version()"), library);
        File.Delete(library);
        AssertOneWarning("'Needy'", $"{name} {version}.0.0.0 is missing");
    }

    [Test]
    public void Nor_is_the_dependency_of_a_dependency()
    {
        var numerics = Compile("Needy", "MathNet.Numerics", Versioned(4));
        var helper = Compile("Needy", "Helper", "public static class Helper { public static int Get() => Shared.Version(); }", numerics);
        shop.Plugin("Needy", Step("needy", "Helper.Get()"), helper);
        File.Delete(numerics);

        var (status, _, errors) = Run("{ run: 'needy' }");

        Assert.That(status, Is.EqualTo(2));
        Assert.That(errors, Does.Contain("error:").And.Contain("MathNet.Numerics 4.0.0.0 is missing"));
    }

    [Test]
    public void A_plugins_code_is_loaded_only_when_one_of_its_parts_is_needed()
    {
        shop.Compile(
            "Idle",
            "Idle",
            Template("eos"),
            File.ReadAllText(Repository.PathTo("templates/eos-plugin/MyPlugin.library.json")),
            [Contract]
        );
        var catalog = shop.Catalog();
        IEnumerable<string> Loaded() => catalog.Registry.Plugins.Where(plugin => plugin.Assembly is not null).Select(plugin => plugin.Name);
        Assert.That(Loaded(), Is.Empty);

        Lab.Run(
            "gas: 'CO2', temperature: '300 K', models: { m: { eos: 'peng-robinson' } }, steps: [{ run: 'fluid', pressure: '1 bar' }]",
            catalog
        );
        Assert.That(Loaded(), Is.EquivalentTo(new[] { "PengRobinson", "ReferenceFluids" }));

        catalog.Model(eos: "my-plugin");
        Assert.That(Loaded(), Is.EquivalentTo(new[] { "PengRobinson", "ReferenceFluids", "Idle" }));
    }

    [Test]
    public void A_part_imports_the_logger_the_fitter_and_its_plugins_own_services()
    {
        const string Imports = """
            [Import] public Serilog.ILogger Log { get; set; }
            [Import] public ILeastSquaresFitter Fitter { get; set; }
            [Import] public Target Target { get; set; }
            double Answer() { Log.Information("Aiming at {Value}", Target.Value); return Fitter.Minimize(x => [x[0] - Target.Value], [new Variable(1)]).Values[0]; }
            """;
        shop.Plugin(
            "Chatty",
            Step("chatty", "Answer()", Imports) + "[Export, Shared] public sealed class Target { public double Value => 42; }"
        );

        Assert.That(Run("{ run: 'chatty' }").Status, Is.Zero);

        Assert.That((double)shop.Results.SelectToken("steps.chatty.data.scalars.answer.value")!, Is.EqualTo(42).Within(1e-9));
        Assert.That(File.ReadAllText(Scratch.PathTo("results/run.log")), Does.Contain("Aiming at 42 [Chatty]"));
    }

    [Test]
    public void An_import_that_nothing_supplies_is_named()
    {
        shop.Plugin("Wishful", Step("wishful", "1", "[Import] public IFormatProvider Missing { get; set; }"));
        AssertOneWarning("'Wishful'", "IFormatProvider");
    }

    [Test]
    public void The_provenance_has_each_plugins_hash()
    {
        var file = shop.Plugin("Extra", Step("extra", "1"));
        Run("{ run: 'extra' }");

        var hashes = shop.Results["provenance"]!["plugins"]!.ToDictionary(
            plugin => (string)plugin["name"]!,
            plugin => (string?)plugin["sha256"]
        );
        Assert.That(
            hashes["Extra"],
            Is.EqualTo(Convert.ToHexStringLower(System.Security.Cryptography.SHA256.HashData(File.ReadAllBytes(file))))
        );
        Assert.That(hashes.Values, Is.Unique.And.All.Length.EqualTo(64));
    }

    [Test]
    public void A_duplicate_id_names_both_plugins()
    {
        Compile("Copycat", "Copycat", Step("fit", "1"), Contract);
        AssertOneWarning("'Copycat'", "'fit' is a duplicate: 'Engine'");
    }

    [Test]
    public void A_plugin_for_a_newer_contract_asks_for_an_update()
    {
        var future = Compile(
            "../future",
            "PolySorb.Abstractions",
            "[assembly: System.Reflection.AssemblyVersion(\"99.0\")] namespace PolySorb { public class Novel { } }"
        );
        Compile("Early", "Early", "public class Mine : PolySorb.Novel { }", future);
        AssertOneWarning("'Early'", "newer contract");
    }

    [Test]
    public void A_part_that_throws_when_it_is_made_costs_one_warning()
    {
        Compile(
            "Moody",
            "Moody",
            Step("moody", "1", "public Mine() => throw new System.InvalidOperationException(\"no licence\");"),
            Contract
        );
        AssertOneWarning("'Moody'", "no licence");
    }

    [Test]
    public void A_part_that_throws_in_a_run_is_blamed_without_a_stack_trace_and_the_run_leaves_only_its_log()
    {
        Compile("Faulty", "Faulty", Step("faulty", "(new double[0])[1]"), Contract);
        var (status, _, errors) = Run("{ run: 'faulty' }");
        Assert.That(status, Is.EqualTo(1));
        Assert.That(Directory.GetFileSystemEntries(Scratch.PathTo("results")).Select(Path.GetFileName), Is.EqualTo(new[] { "run.log" }));
        Assert.That(File.ReadAllText(Scratch.PathTo("results/run.log")), Does.Contain("Step faulty").And.Contain("   at Mine"));
        Assert.That(errors, Does.Contain("plugin 'Faulty'").And.Contain("IndexOutOfRange").And.Not.Contain("   at "));
    }

    [Test]
    public void A_study_is_told_which_plugins_are_missing_and_cannot_load_one_by_its_path()
    {
        var file = Compile("Extra", "Extra", Step("extra", "1"), Contract);
        var study = Scratch.Write(
            "study.json",
            Lab.Json($"plugins: ['Nrhb', 'Extra', {Newtonsoft.Json.JsonConvert.ToString(file)}], steps: [{{ run: 'extra' }}]")
        );
        var (status, _, errors) = Lab.Command("run", study);
        Assert.That(status, Is.EqualTo(2));
        Assert.That(
            errors,
            Does.Contain("plugins[1]: the study needs the plugin 'Extra'").And.Contain("plugins[2]").And.Not.Contain("plugins[0]")
        );
    }

    [Test]
    public void A_plugin_loads_from_the_environment_and_from_the_users_folder()
    {
        Compile("Extra", "Extra", Step("extra", "1"), Contract);
        static bool IsListed() => Lab.Command("list", "steps").Output.Contains("Extra", StringComparison.Ordinal);
        Environment.SetEnvironmentVariable(UserPlugins.FoldersVariable, Plugins);
        var fromEnvironment = IsListed();
        Environment.SetEnvironmentVariable(UserPlugins.FoldersVariable, null);
        Assert.That((fromEnvironment, IsListed()), Is.EqualTo((true, false)));

        Assert.That((Lab.Command("plugin", "add", Path.Combine(Plugins, "Extra")).Status, IsListed()), Is.EqualTo((0, true)));
        Assert.That(Lab.Command("plugin", "remove", "..").Status, Is.EqualTo(2));
        if (!OperatingSystem.IsWindows())
            Assert.That((Lab.Command("plugin", "remove", "extra").Status, IsListed()), Is.EqualTo((0, false)));
    }

    [Test]
    public void A_plugin_that_would_not_load_is_not_installed()
    {
        Compile("Copycat", "Copycat", Step("fit", "1"), Contract);
        Assert.That(Lab.Command("plugin", "add", Path.Combine(Plugins, "Copycat")).Errors, Does.Contain("duplicate"));
        Assert.That(UserPlugins.Installed, Does.Not.Contain("Copycat"));
    }

    private static string Versioned(int version) =>
        $"[assembly: System.Reflection.AssemblyVersion(\"{version}.0\")] public static class Shared {{ public static int Version() => {version}; }}";

    private string SharedLibrary(string folder, int version) => Compile(folder, "Shared", Versioned(version));

    private string Compile(string folder, string name, string source, params string[] references) =>
        shop.Compile(folder, name, source, null, references);

    private (int Status, string Output, string Errors) Run(string steps) => shop.Run($"steps: [{steps}]");

    private void AssertOneWarning(string plugin, string cause)
    {
        var (status, output, errors) = Lab.Command("list", "models", "--plugins", Plugins);
        Assert.That((status, errors.Trim().Split('\n').Length), Is.EqualTo((0, 1)));
        Assert.That(errors, Does.Contain(plugin).And.Contain(cause));
        Assert.That(output, Does.Contain("nrhb"));
    }
}
