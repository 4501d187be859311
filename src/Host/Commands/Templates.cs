using System.Text;
using System.Text.RegularExpressions;

namespace PolySorb.Host.Commands;

/// <summary>The files under templates/, which the tool carries. A plugin's template is its own folder over <c>plugin-project</c>.</summary>
internal static partial class Templates
{
    public const string PluginSuffix = "-plugin";
    private const string Prefix = "templates/",
        PluginProject = "plugin-project";

    public static IReadOnlyList<string> Kinds { get; } =
    [.. Resources(Prefix).Select(name => name.Split('/')[1]).Distinct().Except([PluginProject]).Order(StringComparer.Ordinal)];

    public static Dictionary<string, byte[]> Files(string kind)
    {
        var prefix = $"{Prefix}{kind}/";
        return Resources(prefix).ToDictionary(name => name[prefix.Length..], Read);
    }

    /// <summary>A project with the contract's assemblies beside it, so that it builds with no package feed and matches this tool.</summary>
    public static Dictionary<string, byte[]> Plugin(string kind, string name)
    {
        string Named(string text) =>
            text.Replace("MyPlugin", name, StringComparison.Ordinal).Replace("my-plugin", IdOf(name), StringComparison.Ordinal);
        var files = Files(PluginProject)
            .Concat(Files(kind))
            .ToDictionary(file => Named(file.Key), file => Encoding.UTF8.GetBytes(Named(Encoding.UTF8.GetString(file.Value))));
        foreach (var library in Resources("lib/"))
            files[library] = Read(library);
        return files;
    }

    /// <summary>MyEos becomes my-eos.</summary>
    public static string IdOf(string name) => WordStart().Replace(name, "-").ToLowerInvariant();

    private static IEnumerable<string> Resources(string prefix) =>
        typeof(Templates).Assembly.GetManifestResourceNames().Where(name => name.StartsWith(prefix, StringComparison.Ordinal));

    private static byte[] Read(string resource)
    {
        using var stream = typeof(Templates).Assembly.GetManifestResourceStream(resource)!;
        var bytes = new byte[stream.Length];
        stream.ReadExactly(bytes);
        return bytes;
    }

    [GeneratedRegex("(?<=[a-z0-9])(?=[A-Z])|(?<=[A-Z])(?=[A-Z][a-z])")]
    private static partial Regex WordStart();
}
