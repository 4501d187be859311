using System.Globalization;

namespace PolySorb.Nrhb;

/// <summary>A molecule's surface over its volume: given, or summed from UNIFAC groups.</summary>
internal static class ShapeFactor
{
    private static readonly Parameter Shape = new(
        "shape",
        ParameterScope.Substance,
        "",
        "ratio of a molecule's surface to its volume, q / r"
    )
    {
        Typical = 0.85,
        PolymerTypical = 0.75,
        Minimum = 0.3,
        Maximum = 1.6,
    };

    private static readonly Parameter Groups = new(
        "groups",
        ParameterScope.Substance,
        "",
        "the UNIFAC subgroups, as {\"CH3\": 2, \"COO\": 1}; give them instead of shape"
    )
    {
        Kind = ParameterKind.Counts,
    };

    private static readonly Lazy<Dictionary<string, (double R, double Q)>> Unifac = new(ReadTable);

    public static IReadOnlyList<Parameter> Parameters { get; } = [Shape, Groups];

    public static double Of(ModelContext context, Component substance)
    {
        if (!context.Prefers(Groups, Shape, substance.Name))
            return context.Value(Shape, substance);
        double surface = 0,
            volume = 0;
        foreach (var (name, count) in context.Counts(Groups, substance.Name))
        {
            if (!Unifac.Value.TryGetValue(name, out var group))
                throw context.Error(
                    Groups,
                    substance.Name,
                    $"'{name}' is not a UNIFAC subgroup; the known ones are {string.Join(", ", Unifac.Value.Keys)}"
                );
            surface += count * group.Q;
            volume += count * group.R;
        }

        return surface > 0
            ? context.Derived(Shape, substance.Name, surface / volume, "sum of Q over sum of R of its UNIFAC groups")
            : throw context.Error(Groups, substance.Name, "the surface of these groups adds up to zero; check their counts");
    }

    private static Dictionary<string, (double R, double Q)> ReadTable()
    {
        using var reader = new StreamReader(typeof(ShapeFactor).Assembly.GetManifestResourceStream("unifac-groups.tsv")!);
        return reader
            .ReadToEnd()
            .Split('\n', StringSplitOptions.RemoveEmptyEntries)
            .Where(line => !line.StartsWith('#'))
            .Select(line => line.Split('\t'))
            .ToDictionary(cells => cells[0], cells => (Number(cells[1]), Number(cells[2])), StringComparer.OrdinalIgnoreCase);
        static double Number(string cell) => double.Parse(cell, CultureInfo.InvariantCulture);
    }
}
