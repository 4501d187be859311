using System.Composition;
using System.Reflection;
using System.Reflection.Metadata;
using System.Reflection.PortableExecutable;
using PolySorb.Engine.Drivers;

namespace PolySorb.Engine.Catalog;

/// <summary>A text file that is built into an assembly.</summary>
internal sealed record Resource(string Name, string Text);

/// <summary>What an assembly says of itself, which can be read without running any of it.</summary>
/// <param name="AssemblyName">Its name.</param>
/// <param name="Version">Its informational version.</param>
/// <param name="Company">Who made it.</param>
/// <param name="References">The assemblies that it needs.</param>
/// <param name="Resources">The names and texts of its embedded parameter libraries and drivers' descriptions.</param>
internal sealed record PluginManifest(
    string AssemblyName,
    string Version,
    string? Company,
    IReadOnlyList<AssemblyName> References,
    IReadOnlyList<Resource> Resources
)
{
    private const string LibrarySuffix = ".library.json",
        PairsSuffix = ".pairs.library.json";

    private static readonly List<string> ImportAttributes = [nameof(ImportAttribute), nameof(ImportingConstructorAttribute)];

    public IEnumerable<Resource> Libraries =>
        Ending(LibrarySuffix).Where(file => !file.Name.EndsWith(PairsSuffix, StringComparison.Ordinal));

    /// <summary>A library called SET.pairs.library.json holds only pairs that were fitted with that set.</summary>
    public Dictionary<string, Resource> PairsOfSets => Ending(PairsSuffix).ToDictionary(file => file.Name[..^PairsSuffix.Length]);

    public IEnumerable<Resource> Descriptions => Ending(DescribedPart.Suffix);

    /// <summary>Null where only running its code can tell.</summary>
    public IReadOnlyList<PartName>? Parts { get; private init; }

    /// <summary>Whether any of its classes asks the container for something.</summary>
    public bool HasImports { get; private init; }

    /// <summary>Whether it is known to use nothing of MEF but the two attributes that ask for an import.</summary>
    public bool UsesOnlyImports { get; private init; }

    public static PluginManifest Of(Assembly assembly)
    {
        var resources = new List<Resource>();
        foreach (var resource in assembly.GetManifestResourceNames().Where(IsKnown))
            resources.Add(new Resource(resource, ReadText(assembly.GetManifestResourceStream(resource)!)));
        var name = assembly.GetName();
        return new PluginManifest(
            name.Name ?? "",
            assembly.GetCustomAttribute<AssemblyInformationalVersionAttribute>()?.InformationalVersion ?? name.Version?.ToString() ?? "",
            assembly.GetCustomAttribute<AssemblyCompanyAttribute>()?.Company,
            assembly.GetReferencedAssemblies(),
            resources
        );
    }

    /// <exception cref="BadImageFormatException">The file is no .NET assembly.</exception>
    public static PluginManifest Read(string file)
    {
        using var image = new PEReader(File.OpenRead(file));
        var metadata = image.HasMetadata ? image.GetMetadataReader() : throw new BadImageFormatException();
        var assembly = metadata.GetAssemblyDefinition();
        var exports = new ExportScan(image, metadata);
        var fromMef = exports.CompositionTypes;
        return new PluginManifest(
            metadata.GetString(assembly.Name),
            exports.TextOf(assembly, nameof(AssemblyInformationalVersionAttribute)) ?? assembly.Version.ToString(),
            exports.TextOf(assembly, nameof(AssemblyCompanyAttribute)),
            ReferencesOf(metadata),
            ResourcesOf(image, metadata)
        )
        {
            Parts = exports.Parts(),
            UsesOnlyImports = fromMef.TrueForAll(ImportAttributes.Contains),
            HasImports = fromMef.Exists(ImportAttributes.Contains),
        };
    }

    private IEnumerable<Resource> Ending(string suffix) =>
        Resources.Where(resource => resource.Name.EndsWith(suffix, StringComparison.Ordinal));

    private static bool IsKnown(string resource) =>
        resource.EndsWith(LibrarySuffix, StringComparison.Ordinal) || resource.EndsWith(DescribedPart.Suffix, StringComparison.Ordinal);

    private static string ReadText(Stream stream)
    {
        using var reader = new StreamReader(stream);
        return reader.ReadToEnd();
    }

    private static List<AssemblyName> ReferencesOf(MetadataReader metadata)
    {
        var references = new List<AssemblyName>();
        foreach (var handle in metadata.AssemblyReferences)
        {
            var reference = metadata.GetAssemblyReference(handle);
            references.Add(new AssemblyName { Name = metadata.GetString(reference.Name), Version = reference.Version });
        }

        return references;
    }

    /// <summary>An embedded resource is its length and then its bytes (ECMA-335, II.24.2.4).</summary>
    private static List<Resource> ResourcesOf(PEReader image, MetadataReader metadata)
    {
        var resources = new List<Resource>();
        foreach (var handle in metadata.ManifestResources)
        {
            var resource = metadata.GetManifestResource(handle);
            var name = metadata.GetString(resource.Name);
            if (!IsKnown(name) || !resource.Implementation.IsNil)
                continue;
            var bytes = image.GetSectionData(image.PEHeaders.CorHeader!.ResourcesDirectory.RelativeVirtualAddress).GetReader();
            bytes.Offset = (int)resource.Offset;
            resources.Add(new Resource(name, ReadText(new MemoryStream(bytes.ReadBytes(bytes.ReadInt32())))));
        }

        return resources;
    }
}
