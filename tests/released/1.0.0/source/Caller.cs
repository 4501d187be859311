using System.Reflection;
using PolySorb;
using PolySorb.Engine;

namespace Released;

public static class Caller
{
    public static string[] BuiltInParts() => [.. new PartCatalog().Parts.Select(part => part.Id).Order(StringComparer.Ordinal)];

    public static double Permeability(Assembly[] plugins)
    {
        var catalog = new PartCatalog();
        foreach (var plugin in plugins)
            catalog.Add(plugin);
        var json = """
            { "format": 1, "polymer": "PMMA", "gas": "CO2", "temperature": "35 degC",
              "models": { "m": { "eos": "sanchez-lacombe", "mixing": "released-mixing", "sorption": "released-sorption",
                "diffusion": "released-diffusion", "parameters": { "PMMA": { "dryDensity": "1.188 g/cm3" } } } },
              "steps": [{ "run": "permeability", "pressure": "1 bar" }] }
            """;
        StepResult result = Study.Parse(json, catalog).Run()["permeability", "m"];
        return result["permeability.CO2"].Values[0];
    }
}
