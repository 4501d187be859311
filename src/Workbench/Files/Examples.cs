using System.Text;
using Microsoft.AspNetCore.Http;
using PolySorb.Data.Json;

namespace PolySorb.Workbench;

internal sealed record ExampleRequest(string Name);

/// <summary>The examples that run as they are. Those with a rig need a journal first.</summary>
internal static class Examples
{
    private static readonly ILookup<string, string> Files = PageFiles
        .Names.Where(name => name.StartsWith("examples/", StringComparison.Ordinal))
        .ToLookup(name => name.Split('/')[1]);

    private static IEnumerable<string> Names =>
        Files
            .Where(example => example.Contains(StudyOf(example.Key)) && !example.Contains($"examples/{example.Key}/rig.json"))
            .Select(example => example.Key)
            .Order(StringComparer.Ordinal);

    public static IReadOnlyList<object> Titles =>
        field ??= [.. Names.Select(name => new { name, title = JsonFile.Parse(TextOf(name), name)["title"]?.Text() ?? name })];

    /// <summary>With the files that it borrows from other examples. A file that is there already stays as it is.</summary>
    public static string CopyInto(StudyFolder folder, string name)
    {
        if (!Names.Contains(name))
            throw new RefusedException(StatusCodes.Status404NotFound, $"there is no example '{name}'");
        var text = TextOf(name);
        var borrowed = Files
            .SelectMany(files => files)
            .Where(file => text.Contains($"\"..{file["examples".Length..]}\"", StringComparison.Ordinal));
        foreach (var file in Files[name].Concat(borrowed).Where(file => !Path.Exists(folder.FullPath(file))))
            StudyFolder.WriteWhole(folder.FullPath(file), PageFiles.Read(file)!, mayReplace: false);
        return StudyOf(name);
    }

    private static string StudyOf(string name) => $"examples/{name}/study.json";

    private static string TextOf(string name) => Encoding.UTF8.GetString(PageFiles.Read(StudyOf(name))!);
}
