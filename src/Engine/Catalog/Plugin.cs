using System.Reflection;
using PolySorb.Engine.Json;
using PolySorb.Engine.Parameters;

namespace PolySorb.Engine.Catalog;

/// <summary>What one assembly offers: parts, and parameter libraries as embedded <c>*.library.json</c> files.</summary>
internal sealed record Plugin(PluginInfo Info, Assembly Assembly, IReadOnlyList<Part> Parts, IReadOnlyList<LibraryEntry> Library)
{
    private const string LibrarySuffix = ".library.json",
        Prefix = "PolySorb.";

    public static string ShortName(string assemblyName) =>
        assemblyName.StartsWith(Prefix, StringComparison.Ordinal) ? assemblyName[Prefix.Length..] : assemblyName;

    public static string VersionOf(Assembly assembly) =>
        assembly.GetCustomAttribute<AssemblyInformationalVersionAttribute>()?.InformationalVersion
        ?? assembly.GetName().Version?.ToString()
        ?? "";

    public static Plugin Compose(Assembly assembly)
    {
        var name = ShortName(assembly.GetName().Name ?? "");
        try
        {
            RequireKnownContract(assembly, name);
            var parts = Composition.PartsOf(assembly);
            foreach (var part in parts)
                CheckDeclarations(part, name);
            var library = assembly
                .GetManifestResourceNames()
                .Where(resource => resource.EndsWith(LibrarySuffix, StringComparison.Ordinal))
                .Order(StringComparer.Ordinal)
                .SelectMany(resource => ReadLibrary(assembly, resource))
                .ToList();
            return parts.Count + library.Count > 0
                ? new Plugin(new PluginInfo(name, VersionOf(assembly)), assembly, parts, library)
                : throw new PluginException(name, "it has no class marked [ExportPart] and no parameter library");
        }
        catch (Exception error) when (error is not PluginException)
        {
            var cause = (error as ReflectionTypeLoadException)?.LoaderExceptions.FirstOrDefault() ?? error.GetBaseException();
            throw new PluginException(name, cause.Message.Trim().ReplaceLineEndings(" "), error);
        }
    }

    private static void RequireKnownContract(Assembly assembly, string name)
    {
        var ours = typeof(Part).Assembly.GetName();
        if (
            assembly.GetReferencedAssemblies().FirstOrDefault(reference => reference.Name == ours.Name)?.Version is { } theirs
            && theirs > ours.Version
        )
            throw new PluginException(
                name,
                $"it was built for a newer contract ({ours.Name} {theirs.ToString(3)}; this is {ours.Version?.ToString(3)}). Update PolySorb"
            );
    }

    private static void CheckDeclarations(Part part, string name)
    {
        if (string.IsNullOrWhiteSpace(part.Id) || part.Summary is null)
            throw new PluginException(name, $"{part.GetType().Name} has no id or no summary");
        var declared = part
            .Parameters.Select(parameter => (parameter.Name, parameter.Unit))
            .Concat(part.Settings.Select(setting => (setting.Name, setting.Unit)));
        foreach (var (key, unit) in declared)
        {
            if (!Unit.TryParse(unit, out _))
                throw new PluginException(name, $"'{part.Id}' declares '{key}' in '{unit}', which is not a known unit");
        }
    }

    private static IReadOnlyList<LibraryEntry> ReadLibrary(Assembly assembly, string resource)
    {
        using var reader = new StreamReader(assembly.GetManifestResourceStream(resource)!);
        return LibraryFile.Read(JsonFile.Parse(reader.ReadToEnd(), resource));
    }
}
