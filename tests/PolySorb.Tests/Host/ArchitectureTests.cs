using System.Text.RegularExpressions;
using Mono.Cecil;
using PolySorb.Engine;
using PolySorb.Engine.Catalog;
using PolySorb.Engine.Steps;
using PolySorb.Tests.Support;

namespace PolySorb.Tests.Host;

/// <summary>The rules of docs/architecture.md, checked on the compiled assemblies.</summary>
internal sealed class ArchitectureTests
{
    private static readonly string[] Libraries = ["Abstractions", "Data", "Engine", "Reporting", "Acquisition", "Authoring", "Workbench"];

    /// <summary>Each may use only those before it.</summary>
    private static readonly string[] Layers =
    [
        "PolySorb",
        .. "Data.Files Data.Json Data.Journals Data".Split(' ').Select(name => $"PolySorb.{name}"),
        .. "Numerics Thermodynamics Parameters Drivers Catalog Models Fitting Studies Steps"
            .Split(' ')
            .Select(name => $"PolySorb.Engine.{name}"),
        .. "Engine Reporting Acquisition Authoring Workbench Host Host.Commands".Split(' ').Select(name => $"PolySorb.{name}"),
    ];

    private static IEnumerable<string> CoreFiles =>
        Libraries
            .Select(name => $"PolySorb.{name}")
            .Append("polysorb")
            .Select(name => Path.Combine(AppContext.BaseDirectory, name + ".dll"));

    private static IEnumerable<string> PluginFiles => Lab.Catalog.Registry.Plugins.Select(plugin => plugin.File!);

    [Test]
    public void Every_plugin_is_installed_and_references_Abstractions_alone()
    {
        var projects = Directory.GetDirectories(Repository.PathTo("plugins")).Select(Path.GetFileName);
        Assert.That(Lab.Catalog.Plugins.Select(plugin => plugin.Name), Is.EquivalentTo(projects));
        Assert.That(PluginFiles.SelectMany(OwnReferences), Is.All.EqualTo("PolySorb.Abstractions"));
    }

    [Test]
    public void No_library_references_a_plugin() =>
        Assert.That(CoreFiles.SelectMany(OwnReferences).Distinct(), Is.SubsetOf(Libraries.Select(name => $"PolySorb.{name}")));

    [Test]
    public void Neither_the_host_nor_a_plugin_sees_any_internals()
    {
        var friends = CoreFiles
            .SelectMany(file => Read(file).Assembly.CustomAttributes)
            .Where(attribute => attribute.AttributeType.Name == "InternalsVisibleToAttribute")
            .Select(attribute => (string)attribute.ConstructorArguments[0].Value);
        Assert.That(friends.Distinct(), Is.SubsetOf(Libraries.Concat(["Tests", "Benchmarks"]).Select(name => $"PolySorb.{name}")));
    }

    [Test]
    public void No_namespaces_use_each_other_in_a_circle()
    {
        var uses = CoreFiles.SelectMany(NamespaceUses).ToList();
        Assert.That(uses.Select(use => use.From).Distinct(), Is.SubsetOf(Layers));
        Assert.That(uses, Has.Some.Matches<Use>(use => use is { From: "PolySorb.Engine.Models", To: "PolySorb.Engine.Thermodynamics" }));
        Assert.That(uses.Where(use => Array.IndexOf(Layers, use.To) > Array.IndexOf(Layers, use.From)), Is.Empty);
    }

    [Test]
    public void No_namespaces_of_a_plugin_use_each_other_in_a_circle()
    {
        var edges = PluginFiles.SelectMany(NamespaceUses).Select(use => (use.From, use.To)).ToHashSet();

        // What remains after taking away, again and again, those that use no other is in a circle.
        while (edges.RemoveWhere(edge => !edges.Any(next => next.From == edge.To)) > 0) { }
        Assert.That(edges, Is.Empty);
    }

    [Test]
    public void Only_the_fit_and_the_check_reach_past_the_public_context()
    {
        var insiders = EngineParts.All.Where(part => part is StudyStep).Select(part => part.Id);
        Assert.That(insiders, Is.EquivalentTo(new[] { "fit", "check" }));
        var others = EngineParts
            .All.Where(part => part is not StudyStep)
            .Select(part => part.GetType().Name)
            .Append(nameof(SorptionColumns));
        var uses = NamespaceUses(typeof(Study).Assembly.Location).Where(use => others.Contains(use.Type));
        Assert.That(uses.Select(use => use.To), Is.Not.Empty.And.All.EqualTo("PolySorb"));
    }

    [Test]
    public void The_standard_plugins_work_from_a_folder_as_a_strangers_would()
    {
        using var scratch = new ScratchFolder();
        foreach (var name in new[] { "PolySorb.Transport", "MathNet.Numerics" })
            scratch.Write($"Transport/{name}.dll", File.ReadAllBytes(Path.Combine(AppContext.BaseDirectory, name + ".dll")));
        var catalog = new PartCatalog(Serilog.Core.Logger.None, standardPlugins: []).AddFolder(PartCatalog.ProgramFolder);
        const string Body = """
            polymer: 'PSf', gas: 'CO2', temperature: '35 degC', models: { m: { eos: 'nrhb', sorption: 'netgp', diffusion: 'exponential-mobility' } },
            steps: [{ run: 'permeability', pressure: '5 bar' }]
            """;
        Assert.That(() => Lab.Parse(Body, catalog), Throws.TypeOf<InputException>());

        var fromFolder = Lab.Run(Body, catalog.AddFolder(scratch.Root)).Steps[0].Result;

        Assert.That(fromFolder["permeability.CO2"].Values, Is.EqualTo(Lab.Last(Body)["permeability.CO2"].Values));
    }

    [Test]
    public void The_engine_knows_no_model_by_name()
    {
        var ids = Lab.Catalog.Registry.PartsOf(PartKind.OfModels).Select(part => part.Id).Where(id => id != "auto");
        var sources = Directory.GetFiles(Repository.PathTo("src/Engine"), "*.cs", SearchOption.AllDirectories).Select(File.ReadAllText);
        var pattern = new Regex($"\"({string.Join('|', ids)})\"");
        Assert.That(sources.SelectMany(source => pattern.Matches(source)).Select(match => match.Value), Is.Empty);
    }

    private static ModuleDefinition Read(string file) => ModuleDefinition.ReadModule(new MemoryStream(File.ReadAllBytes(file)));

    private static IEnumerable<string> OwnReferences(string file) =>
        Read(file).AssemblyReferences.Select(reference => reference.Name).Where(IsOurs);

    private static bool IsOurs(string name) => name.StartsWith("PolySorb", StringComparison.OrdinalIgnoreCase);

    private static TypeReference Outermost(TypeReference type) => type.DeclaringType is { } outer ? Outermost(outer) : type;

    private static IEnumerable<Use> NamespaceUses(string file)
    {
        foreach (var type in Read(file).GetTypes())
        {
            var owner = Outermost(type);
            var used = TypesIn(type).SelectMany(WithArguments).Select(other => Outermost(other).Namespace).Distinct();
            foreach (var other in used.Where(name => IsOurs(name) && IsOurs(owner.Namespace) && name != owner.Namespace))
                yield return new Use(owner.Name, owner.Namespace, other);
        }
    }

    private static IEnumerable<TypeReference> TypesIn(TypeDefinition type)
    {
        var operands = type
            .Methods.Where(method => method.HasBody)
            .SelectMany(method => method.Body.Instructions)
            .Select(code => code.Operand);
        object?[] members =
        [
            type.BaseType,
            .. type.Interfaces.Select(entry => entry.InterfaceType),
            .. type.Fields,
            .. type.Methods,
            .. operands,
        ];
        return members.SelectMany(Mentioned);
    }

    private static IEnumerable<TypeReference> Mentioned(object? member) =>
        member switch
        {
            TypeReference type => [type],
            FieldReference field => [field.DeclaringType, field.FieldType],
            GenericInstanceMethod generic => [.. generic.GenericArguments, .. Mentioned(generic.ElementMethod)],
            MethodReference method => [method.DeclaringType, method.ReturnType, .. method.Parameters.Select(one => one.ParameterType)],
            _ => [],
        };

    private static IEnumerable<TypeReference> WithArguments(TypeReference type) =>
        type switch
        {
            GenericParameter => [],
            GenericInstanceType generic => [generic.ElementType, .. generic.GenericArguments.SelectMany(WithArguments)],
            TypeSpecification wrapped => WithArguments(wrapped.ElementType),
            _ => [type],
        };

    private sealed record Use(string Type, string From, string To);
}
