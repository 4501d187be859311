using PolySorb.Engine;
using PolySorb.Engine.Models;

namespace PolySorb.Benchmarks;

/// <summary>Models and studies through the real plugins, written in relaxed JSON.</summary>
internal static class Plugged
{
    private static readonly PartCatalog Catalog = new PartCatalog().AddFolder(PartCatalog.ProgramFolder);

    public static Study Study(string model, string step) => Engine.Study.Parse(Json(model, step), Catalog, ".");

    public static Mixture Mixture(string model, string[] gases, string? polymer) =>
        ((Model)Catalog.ParseModel($"{{ {model} }}")).Recording(null).Mixture(gases, polymer);

    private static string Json(string model, string step) => $"{{ format: 1, models: {{ m: {{ {model} }} }}, steps: [{{ {step} }}] }}";
}
