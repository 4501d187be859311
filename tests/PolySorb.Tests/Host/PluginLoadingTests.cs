using System.Composition;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Newtonsoft.Json.Linq;
using PolySorb.Host.Plugins;
using PolySorb.Tests.Support;

namespace PolySorb.Tests.Host;

/// <summary>Each test compiles real plugin assemblies, and loads them as a user would.</summary>
internal sealed class PluginLoadingTests
{
    private static readonly string Contract = typeof(Part).Assembly.Location;
    private ScratchFolder scratch = null!;

    private string Plugins => scratch.PathTo("plugins");

    [SetUp]
    public void Enter() => scratch = new ScratchFolder();

    [TearDown]
    public void Leave()
    {
        // Windows keeps a loaded assembly's file open.
        if (!OperatingSystem.IsWindows())
            scratch.Dispose();
    }

    [Test]
    public void Two_plugins_use_different_versions_of_one_library()
    {
        foreach (var (name, version) in new[] { ("One", 1), ("Two", 2) })
            Compile(name, name, Step(name.ToLowerInvariant(), "Shared.Version()"), Contract, SharedLibrary(name, version));
        Assert.That(Run("{ run: 'one' }, { run: 'two' }").Status, Is.Zero);
        var steps = JObject.Parse(File.ReadAllText(scratch.PathTo("results/results.json")))["steps"]!;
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
    public void A_part_that_throws_in_a_run_is_blamed_without_a_stack_trace()
    {
        Compile("Faulty", "Faulty", Step("faulty", "(new double[0])[1]"), Contract);
        var (status, _, errors) = Run("{ run: 'faulty' }");
        Assert.That((status, Directory.Exists(scratch.PathTo("results"))), Is.EqualTo((1, false)));
        Assert.That(errors, Does.Contain("plugin 'Faulty'").And.Contain("IndexOutOfRange").And.Not.Contain("   at "));
    }

    [Test]
    public void A_study_is_told_which_plugins_are_missing_and_cannot_load_one_by_its_path()
    {
        var file = Compile("Extra", "Extra", Step("extra", "1"), Contract);
        var study = scratch.Write(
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

    private static string Step(string id, string answer, string members = "") =>
        $$"""
            using PolySorb;
            [ExportPart] public sealed class Mine : StepPart
            {
                {{members}}
                public override string Id => "{{id}}";
                public override string Summary => "a test";
                public override bool UsesModel(SettingValue settings) => false;
                public override System.Func<StepResult> Plan(StepContext context) => () => new StepResult { Scalars = { new Scalar("answer", "", {{answer}}) } };
            }
            """;

    private string SharedLibrary(string folder, int version) =>
        Compile(
            folder,
            "Shared",
            $"[assembly: System.Reflection.AssemblyVersion(\"{version}.0\")] public static class Shared {{ public static int Version() => {version}; }}"
        );

    private string Compile(string folder, string name, string source, params string[] references)
    {
        var runtime = Path.GetDirectoryName(typeof(object).Assembly.Location)!;
        string[] framework =
        [
            typeof(object).Assembly.Location,
            Path.Combine(runtime, "System.Runtime.dll"),
            typeof(ExportAttribute).Assembly.Location,
        ];
        var path = Path.GetFullPath(Path.Combine(Plugins, folder, $"{name}.dll"));
        Directory.CreateDirectory(Path.GetDirectoryName(path)!);
        var result = CSharpCompilation
            .Create(
                name,
                [CSharpSyntaxTree.ParseText(source)],
                framework.Concat(references).Select(file => MetadataReference.CreateFromFile(file)),
                new CSharpCompilationOptions(OutputKind.DynamicallyLinkedLibrary)
            )
            .Emit(path);
        Assert.That(result.Diagnostics.Where(diagnostic => diagnostic.Severity == DiagnosticSeverity.Error), Is.Empty);
        return path;
    }

    private (int Status, string Output, string Errors) Run(string steps) =>
        Lab.Command("run", scratch.Write("study.json", Lab.Json($"steps: [{steps}]")), "--plugins", Plugins);

    private void AssertOneWarning(string plugin, string cause)
    {
        var (status, output, errors) = Lab.Command("list", "models", "--plugins", Plugins);
        Assert.That((status, errors.Trim().Split('\n').Length), Is.EqualTo((0, 1)));
        Assert.That(errors, Does.Contain(plugin).And.Contain(cause));
        Assert.That(output, Does.Contain("nrhb"));
    }
}
