using System.Security.Cryptography;
using System.Text;
using Microsoft.AspNetCore.Http;
using PolySorb.Data.Files;
using PolySorb.Data.Journals;
using PolySorb.Reporting;

namespace PolySorb.Workbench;

/// <summary>The version is that of the file which the page has read; null for a study that has no file yet.</summary>
internal sealed record SaveRequest(string Path, string Text, string? Version);

/// <summary>The one folder that the workbench reads and writes in. A page's paths are relative to it, with forward slashes.</summary>
internal sealed class StudyFolder(string folder)
{
    public const int MostUploadBytes = 64 << 20;

    private const int MostListed = 300,
        MostLookedAt = 5000;

    private static readonly string[] DataEndings = [".csv", ".tsv", ".txt", ".dat", ".xlsx", ".xlsm", ".xls", ".aif"];
    private static readonly string[] UploadEndings =
    [
        .. DataEndings,
        ".json",
        ".log",
        ".asc",
        ".prn",
        ".jdx",
        ".dx",
        ".spa",
        ".spc",
        ".journal",
    ];
    private static readonly string[] PassedOver = ["results", "bin", "obj", "node_modules"];

    private readonly Lock gate = new();

    public Enclosure Enclosure { get; } = new(folder);

    public string Name => Path.GetFileName(Enclosure.Root);

    public string FullPath(string path) =>
        Enclosure.Holds(Path.Combine(Enclosure.Root, path))
            ? Path.GetFullPath(Path.Combine(Enclosure.Root, path))
            : throw new RefusedException(StatusCodes.Status403Forbidden, $"{path}: {Enclosure.Refusal}");

    public string Relative(string fullPath) => Path.GetRelativePath(Enclosure.Root, fullPath).Replace('\\', '/');

    /// <summary>The studies, data files and journals, the newest first.</summary>
    public IEnumerable<object> List() =>
        Files(new DirectoryInfo(Enclosure.Root), depth: 3)
            .Take(MostLookedAt)
            .OrderByDescending(file => file.LastWriteTimeUtc)
            .Select(file => (File: file, Kind: KindOf(file)))
            .Where(each => each.Kind is not null)
            .Take(MostListed)
            .Select(each => new { path = Relative(each.File.FullName), kind = each.Kind })
            .ToList();

    public object Open(string path)
    {
        var bytes = UserFile.ReadAllBytes(StudyPath(path), path, Limits.JsonBytes);
        return TextDecoder.IsOtherCodePage(bytes)
            ? throw new InputException(
                new InputLocation(path),
                "the file is not in UTF-8, so some letters would be changed if you saved it here; save it as UTF-8 first"
            )
            : new
            {
                path,
                text = TextDecoder.Decode(bytes).ReplaceLineEndings("\n"),
                version = VersionOf(bytes),
            };
    }

    public object Save(SaveRequest request)
    {
        var path = RealPath.Of(StudyPath(request.Path));
        lock (gate)
        {
            var present = File.Exists(path) ? UserFile.ReadAllBytes(path, request.Path, Limits.JsonBytes) : null;
            if (present is not null && VersionOf(present) != request.Version)
            {
                var cause = request.Version is null ? "exists already" : "has changed on the disk since it was opened";
                throw new RefusedException(StatusCodes.Status409Conflict, $"{request.Path} {cause}, so nothing was saved.");
            }

            var bytes = Encoding.UTF8.GetBytes(request.Text.ReplaceLineEndings(present.AsSpan().IndexOf("\r\n"u8) >= 0 ? "\r\n" : "\n"));
            WriteWhole(path, bytes, mayReplace: present is not null);
            return new { version = VersionOf(bytes) };
        }
    }

    /// <summary>Never replaces a file: one with the same name and other content gets a number.</summary>
    public async Task<string> Upload(string name, Stream content, CancellationToken cancellation)
    {
        var isPlain =
            name.Length is > 0 and <= 120
            && name[0] != '.'
            && !FileNames.IsDevice(name)
            && !name.Any(letter => char.IsControl(letter) || "/\\:*?\"<>|".Contains(letter));
        if (!isPlain || !UploadEndings.Contains(Path.GetExtension(name), StringComparer.OrdinalIgnoreCase))
        {
            var cause =
                $"'{name}' cannot be uploaded. Its name must be allowed on Windows, and end in {string.Join(", ", UploadEndings)}. "
                + "Rename the file, or copy it into the folder yourself.";
            throw new RefusedException(StatusCodes.Status400BadRequest, cause);
        }

        using var buffer = new MemoryStream();
        await content.CopyToAsync(buffer, cancellation);
        var bytes = buffer.ToArray();
        lock (gate)
        {
            bool IsSame(string path) =>
                new FileInfo(path) is { Exists: true, LinkTarget: null } file
                && file.Length == bytes.Length
                && File.ReadAllBytes(path).SequenceEqual(bytes);
            var path = Unused(Path.Combine(Enclosure.Root, name), IsSame);
            if (!File.Exists(path))
                WriteWhole(path, bytes, mayReplace: false);
            return Relative(path);
        }
    }

    /// <summary>The path itself, or else with a number before its ending.</summary>
    public static string Unused(string path, Func<string, bool>? willDo = null) =>
        FileNames
            .Numbered(path)
            .First(each => !(Path.Exists(each) || new FileInfo(each).LinkTarget is not null) || willDo?.Invoke(each) == true);

    /// <summary>A crash leaves either the old file or the new one.</summary>
    public static void WriteWhole(string path, byte[] bytes, bool mayReplace)
    {
        var draft = Path.Combine(Directory.CreateDirectory(Path.GetDirectoryName(path)!).FullName, $".polysorb-{Guid.NewGuid():N}.tmp");
        try
        {
            using (var stream = new FileStream(draft, FileMode.CreateNew, FileAccess.Write))
            {
                stream.Write(bytes);
                stream.Flush(flushToDisk: true);
            }

            if (mayReplace && !OperatingSystem.IsWindows())
                File.SetUnixFileMode(draft, File.GetUnixFileMode(path));
            File.Move(draft, path, mayReplace);
        }
        finally
        {
            File.Delete(draft);
        }
    }

    private static string VersionOf(byte[] bytes) => Convert.ToHexStringLower(SHA256.HashData(bytes));

    /// <summary>Links are not followed.</summary>
    private static IEnumerable<FileInfo> Files(DirectoryInfo folder, int depth)
    {
        var options = new EnumerationOptions { AttributesToSkip = FileAttributes.Hidden | FileAttributes.System };
        var entries = folder.EnumerateFileSystemInfos("*", options).Take(MostLookedAt).Where(entry => entry.LinkTarget is null).ToList();
        var below = entries
            .OfType<DirectoryInfo>()
            .Where(each => depth > 0 && !PassedOver.Contains(each.Name) && each.Extension is not (".results" or ".files"));
        return entries.OfType<FileInfo>().Concat(below.SelectMany(each => Files(each, depth - 1)));
    }

    private static string? KindOf(FileInfo file)
    {
        if (DataEndings.Contains(file.Extension, StringComparer.OrdinalIgnoreCase))
            return "data";
        if (file.Extension is not (".json" or ".journal") || file.Length == 0)
            return null;
        var head = new Data.Json.Problems().Try(() => new DiskFile(file.FullName, file.Name).HeadText) ?? "";
        if (head.StartsWith(JournalFormat.Mark, StringComparison.Ordinal))
            return "journal";
        bool HasKey(string key) => head.Contains($"\"{key}\"", StringComparison.Ordinal);
        var isStudy = (HasKey("steps") || HasKey("models")) && !HasKey("instruments") && file.Name != ResultsFolder.ResultsName;
        return isStudy ? "study" : null;
    }

    private string StudyPath(string path) =>
        path.EndsWith(".json", StringComparison.OrdinalIgnoreCase)
            ? FullPath(path)
            : throw new RefusedException(StatusCodes.Status400BadRequest, "the name of a study ends in .json");
}
