using PolySorb.Engine;
using PolySorb.Engine.Json;
using PolySorb.Engine.Models;
using PolySorb.Engine.Studies;
using PolySorb.Host.Plugins;

namespace PolySorb.Benchmarks;

/// <summary>Models and studies through the real plugins, written in relaxed JSON.</summary>
internal static class Workbench
{
    private static readonly PartCatalog Catalog = PluginFolders.Load([PluginFolders.BuiltIn], warning =>
        throw new InvalidOperationException(warning)
    );

    public static Study Study(string model, string step) => Engine.Study.Parse(Json(model, step), Catalog, ".");

    public static Mixture Mixture(string model, string[] gases, string? polymer)
    {
        var problems = new Problems();
        var document = new StudyDocument(JsonFile.Parse(Json(model, "run: 'sorption'"), "study"), ".", Catalog, problems);
        problems.ThrowIfAny();
        return new Model(document.Models[0]).Mixture(gases, polymer);
    }

    private static string Json(string model, string step) => $"{{ format: 1, models: {{ m: {{ {model} }} }}, steps: [{{ {step} }}] }}";
}
