namespace PolySorb;

/// <summary>The headings and keys that say what was measured, and so tell series apart.</summary>
internal static class SeriesNames
{
    private static readonly string[] OfGas = ["gas", "penetrant", "permeant", "sorbate", "adsorbate", "adsorptive", "vapor", "vapour"];
    private static readonly string[] OfSample = ["material", "membrane", "adsorbent", "sorbent", "sample", "specimen", "film", "block"];

    /// <summary>"gas" or "polymer" for a name that stands for one; else null.</summary>
    public static string? SubstanceOf(string name)
    {
        var stem = Stem(name);
        if (OfGas.Contains(stem))
            return "gas";
        return stem == "polymer" ? "polymer" : null;
    }

    /// <summary>Whether a name is that of a gas, a polymer or a piece of one.</summary>
    public static bool Contains(string name) => SubstanceOf(name) is not null || OfSample.Contains(Stem(name));

    private static string Stem(string name)
    {
        var words = name.ToLowerInvariant().Split([' ', '_', '-', '.', '#'], StringSplitOptions.RemoveEmptyEntries);
        return string.Concat(words.Where(word => word is not ("name" or "id" or "type" or "no" or "code")));
    }
}
