using System.Composition;
using System.Text;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Newtonsoft.Json.Linq;
using PolySorb.Engine;

namespace PolySorb.Tests.Support;

/// <summary>Compiles real plugin assemblies into a scratch folder, and runs studies with them as a user would.</summary>
internal sealed class PluginWorkshop : IDisposable
{
    private const string Usings = "global using System; global using System.Linq; global using System.Collections.Generic;";

    private static readonly MetadataReference[] Framework =
    [
        .. "System.Runtime System.Linq System.Collections System.Memory System.Threading.Thread"
            .Split(' ')
            .Select(name => Path.Combine(Path.GetDirectoryName(typeof(object).Assembly.Location)!, name + ".dll"))
            .Concat([
                typeof(object).Assembly.Location,
                typeof(ExportAttribute).Assembly.Location,
                typeof(Serilog.ILogger).Assembly.Location,
            ])
            .Select(file => MetadataReference.CreateFromFile(file)),
    ];

    public static string Contract { get; } = typeof(Part).Assembly.Location;

    public ScratchFolder Scratch { get; } = new();

    public string Plugins => Scratch.PathTo("plugins");

    public JObject Results => JObject.Parse(File.ReadAllText(Scratch.PathTo("results/results.json")));

    /// <summary>A step that uses no model, and returns an expression.</summary>
    public static string StepReturning(string id, string result, string members = "") =>
        $$"""
            using PolySorb;
            using System.Composition;
            [ExportPart] public sealed class Mine : StepPart
            {
                {{members}}
                public override string Id => "{{id}}";
                public override string Summary => "a test";
                public override bool UsesModel(SettingValue settings) => false;
                public override Func<StepResult> Plan(StepContext context) => () => {{result}};
            }
            """;

    public static string Step(string id, string answer, string members = "") =>
        StepReturning(id, $"new StepResult {{ Scalars = {{ new Scalar(\"answer\", \"\", {answer}) }} }}", members);

    public static string Template(string kind) => File.ReadAllText(Repository.PathTo($"templates/{kind}-plugin/MyPlugin.cs"));

    public string Plugin(string name, string source, params string[] references) =>
        Compile(name, name, source, null, [Contract, .. references]);

    /// <summary>A plugin that is only a library, with these keys besides its format and source.</summary>
    public void Library(string name, string body) => Compile(name, name, "", Lab.Json($"source: 'a test', {body}"), []);

    public string Compile(
        string folder,
        string name,
        string source,
        string? resource,
        string[] references,
        string resourceName = "own.library.json"
    )
    {
        var path = Path.GetFullPath(Path.Combine(Plugins, folder, $"{name}.dll"));
        Directory.CreateDirectory(Path.GetDirectoryName(path)!);
        ResourceDescription[] resources = resource is null
            ? []
            : [new(resourceName, () => new MemoryStream(Encoding.UTF8.GetBytes(resource)), true)];
        var compilation = CSharpCompilation.Create(
            name,
            [CSharpSyntaxTree.ParseText(Usings), CSharpSyntaxTree.ParseText(source)],
            [.. Framework, .. references.Select(file => MetadataReference.CreateFromFile(file))],
            new CSharpCompilationOptions(OutputKind.DynamicallyLinkedLibrary)
        );
        var result = compilation.Emit(path, manifestResources: resources);
        Assert.That(result.Diagnostics.Where(diagnostic => diagnostic.Severity == DiagnosticSeverity.Error), Is.Empty);
        return path;
    }

    public (int Status, string Output, string Errors) Run(string body) =>
        Lab.Command("run", Scratch.Write("study.json", Lab.Json(body)), "--plugins", Plugins);

    public PartCatalog Catalog() => Lab.NewCatalog().AddFolder(Plugins);

    public void Dispose()
    {
        // Windows keeps a loaded assembly's file open.
        if (!OperatingSystem.IsWindows())
            Scratch.Dispose();
    }
}
