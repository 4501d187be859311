using System.Text.RegularExpressions;
using PolySorb.Engine;
using PolySorb.Engine.Catalog;
using PolySorb.Host.Commands;
using PolySorb.Host.Plugins;
using PolySorb.Tests.Support;

namespace PolySorb.Tests.Host;

internal sealed class ArchitectureTests
{
    [Test]
    public void A_plugin_references_Abstractions_alone()
    {
        var folders = Directory.GetDirectories(PluginFolders.BuiltIn);
        Assert.That(
            folders.Select(Path.GetFileName),
            Is.EquivalentTo(Directory.GetDirectories(Repository.PathTo("plugins")).Select(Path.GetFileName))
        );
        Assert.That(
            folders.SelectMany(folder => OwnReferences(PluginFolders.Open(folder).Assembly)),
            Is.All.EqualTo("PolySorb.Abstractions")
        );
    }

    [Test]
    public void The_host_and_the_engine_reference_no_plugin()
    {
        Assert.That(OwnReferences(typeof(Cli).Assembly), Is.EquivalentTo(new[] { "PolySorb.Abstractions", "PolySorb.Engine" }));
        Assert.That(OwnReferences(typeof(Study).Assembly), Is.EqualTo(new[] { "PolySorb.Abstractions" }));
    }

    [Test]
    public void The_engine_knows_no_model_by_name()
    {
        var ids = PartKind.OfModels.SelectMany(Lab.Catalog.OfKind).Select(part => part.Id).Where(id => id != "auto");
        var sources = Directory.GetFiles(Repository.PathTo("src/Engine"), "*.cs", SearchOption.AllDirectories).Select(File.ReadAllText);
        var pattern = new Regex($"\"({string.Join('|', ids)})\"");
        Assert.That(sources.SelectMany(source => pattern.Matches(source)).Select(match => match.Value), Is.Empty);
    }

    private static IEnumerable<string> OwnReferences(System.Reflection.Assembly assembly) =>
        assembly
            .GetReferencedAssemblies()
            .Select(reference => reference.Name!)
            .Where(name => name.StartsWith("PolySorb", StringComparison.OrdinalIgnoreCase));
}
