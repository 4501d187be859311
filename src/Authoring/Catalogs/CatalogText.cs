using PolySorb.Engine;

namespace PolySorb.Authoring;

/// <summary>Describes what a catalog offers, from its parts' own declarations.</summary>
/// <param name="catalog">The parts and libraries.</param>
public sealed class CatalogText(PartCatalog catalog)
{
    /// <summary>Writes a list, such as "models" or "substances", as a table; with null, every part.</summary>
    /// <exception cref="InputException">There is no such list.</exception>
    public void List(string? what, TextWriter output) => Listings.Write(what, catalog.Registry, output);

    /// <summary>Writes a part's parameters and keys, or the values and sources of a substance, a pair or a bond.</summary>
    /// <exception cref="InputException">Nothing has that name.</exception>
    public void Describe(string name, TextWriter output) => Descriptions.Write(name, catalog.Registry, output);

    /// <summary>Every part's declarations, as Markdown.</summary>
    public string Reference() => ReferencePage.Write(catalog.Registry);

    /// <summary>A JSON Schema of studies.</summary>
    public string Schema() => StudySchema.Build(catalog.Registry).ToString();
}
