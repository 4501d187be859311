using System.Text.Json;

namespace PolySorb.Reporting;

/// <summary>Finds what an earlier run left in a folder.</summary>
internal static class EarlierRun
{
    // The list stands at the head of results.json, so the rest of a large file need not be read.
    private const int HeadBytes = 1 << 20;

    /// <summary>The files that the folder's results.json lists; none if that is missing, damaged or another program's.</summary>
    public static List<string> Files(string folder)
    {
        var file = new FileInfo(Path.Combine(folder, ResultsFolder.ResultsName));
        if (!file.Exists || file.Length == 0)
            return [];
        try
        {
            using var stream = file.OpenRead();
            var head = new byte[Math.Min(file.Length, HeadBytes)];
            return Listed(head.AsSpan(0, stream.ReadAtLeast(head, head.Length, throwOnEndOfStream: false)));
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or JsonException or InvalidOperationException)
        {
            return [];
        }
    }

    private static List<string> Listed(ReadOnlySpan<byte> head)
    {
        var json = new Utf8JsonReader(head, isFinalBlock: false, default);
        var isOurs =
            json.Read()
            && Next(ref json, "format")
            && Next(ref json, "program")
            && json.ValueTextEquals(ResultsJson.Program)
            && Next(ref json, "files")
            && json.TokenType == JsonTokenType.StartArray;
        var names = new List<string>();
        while (isOurs && json.Read() && json.TokenType == JsonTokenType.String)
            names.Add(json.GetString()!);
        return names.FindAll(FileNames.IsPlain);
    }

    private static bool Next(ref Utf8JsonReader json, string key) =>
        json.Read() && json.TokenType == JsonTokenType.PropertyName && json.ValueTextEquals(key) && json.Read();
}
