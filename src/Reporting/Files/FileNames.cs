using System.Text;

namespace PolySorb.Reporting;

/// <summary>Makes file names from users' words: inside the folder, valid on every system, and each different from the rest.</summary>
internal sealed class FileNames(params string[] taken)
{
    // Four parts of this many bytes stay under the 255 that file systems allow.
    private const int BytesOfAPart = 56;

    private readonly HashSet<string> claimed = new(taken, StringComparer.OrdinalIgnoreCase);

    /// <summary>The parts joined by dots, with a number before the extension if that name is taken.</summary>
    public string Claim(params string[] parts)
    {
        var name = string.Join('.', parts.Select(Clean));
        return Numbered(IsDevice(name) ? "_" + name : name).First(claimed.Add);
    }

    /// <summary>A name or path itself, and then with 2, 3 and so on before its extension.</summary>
    public static IEnumerable<string> Numbered(string name)
    {
        yield return name;
        for (var number = 2; ; number++)
            yield return FormattableString.Invariant($"{Path.ChangeExtension(name, null)}-{number}{Path.GetExtension(name)}");
    }

    /// <summary>Whether Windows keeps the name for a device, as it does CON.csv.</summary>
    public static bool IsDevice(string name) =>
        name.Split('.')[0].TrimEnd().ToUpperInvariant()
            is "CON" or "PRN" or "AUX" or "NUL" or ['C', 'O', 'M', >= '0' and <= '9'] or ['L', 'P', 'T', >= '0' and <= '9'];

    /// <summary>Whether a name is of the kind that <see cref="Claim"/> gives, and so cannot lead out of the folder.</summary>
    public static bool IsPlain(string name) => name is [not '.', .., not '.'] && name.All(IsAllowed) && !IsDevice(name);

    private static string Clean(string part)
    {
        var text = string.Concat(part.Select(letter => IsAllowed(letter) ? letter : '_'))
            .Trim('.')
            .Replace("..", "_", StringComparison.Ordinal);
        if (text.StartsWith('-'))
            text = "_" + text;
        if (Encoding.UTF8.GetByteCount(text) <= BytesOfAPart)
            return text.Length == 0 ? "_" : text;

        // The end is kept because it may hold an extension.
        const int Tail = 8;
        var head = text[..Math.Min(text.Length - Tail, BytesOfAPart)];
        while (Encoding.UTF8.GetByteCount(head + text[^Tail..]) >= BytesOfAPart)
            head = head[..^1];
        return $"{head}_{text[^Tail..]}";
    }

    private static bool IsAllowed(char letter) => char.IsLetterOrDigit(letter) || letter is '-' or '_' or '.' or '+';
}
