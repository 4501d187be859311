using System.Buffers;
using System.Globalization;
using System.Numerics;
using System.Text;
using System.Text.Unicode;

namespace PolySorb.Data.Journals;

/// <summary>What a line of a journal records. The value is its letter in the file.</summary>
internal enum EntryKind
{
    Begin = 'B',
    Reading = 'R',
    Gap = 'G',
    File = 'F',
    Step = 'S',
    EndOfStep = 'E',
    SafeState = 'X',
    Note = 'N',
    Point = 'P',
}

/// <summary>One line of a journal. docs/instruments.md says what the subject and the text are for each kind.</summary>
internal readonly record struct JournalEntry(EntryKind Kind, double Seconds, string Subject, string Text = "", double Value = double.NaN);

/// <summary>
/// Lines of tab-separated UTF-8 that end in their own checksum, so a line that was torn or damaged can never pass as a number.
/// </summary>
internal static class JournalFormat
{
    public const int Format = 1;
    public const string Mark = "PolySorb journal\t";

    /// <summary>The subject of a note that is told again when the journal is read.</summary>
    public const string Warning = "warning";

    private const int LongestLine = 1 << 15,
        ChecksumLength = 9;
    private static readonly string[] CommonSubjects = [.. Enum.GetValues<InstrumentRole>().Select(NameOf)];

    public static byte[] Header { get; } = Encoding.UTF8.GetBytes($"{Mark}{Format}\n");

    public static string NameOf(InstrumentRole role) => $"{char.ToLowerInvariant(role.ToString()[0])}{role.ToString()[1..]}";

    public static InstrumentRole? RoleNamed(string name) =>
        Array.IndexOf(CommonSubjects, name) is >= 0 and var index ? (InstrumentRole)index : null;

    public static void Write(in JournalEntry entry, IBufferWriter<byte> output)
    {
        var text = entry.Text.Length > 4000 ? entry.Text[..4000] : entry.Text;
        if (text.Any(char.IsControl))
            text = string.Concat(text.Select(character => char.IsControl(character) ? ' ' : character));
        var line = output.GetSpan(128 + 3 * (entry.Subject.Length + text.Length));
        var culture = CultureInfo.InvariantCulture;
        int length;
        if (entry.Kind == EntryKind.Reading)
            Utf8.TryWrite(line, culture, $"R\t{entry.Seconds:F3}\t{entry.Subject}\t{entry.Value:G12}", out length);
        else
            Utf8.TryWrite(line, culture, $"{(char)entry.Kind}\t{entry.Seconds:F3}\t{entry.Subject}\t{text}", out length);
        Utf8.TryWrite(line[length..], culture, $"\t{Checksum(line[..length]):x8}\n", out var end);
        output.Advance(length + end);
    }

    /// <summary>Visits every whole entry, in constant memory. Returns how many lines were damaged.</summary>
    public static int Read(Stream stream, string shownName, Action<JournalEntry> visit)
    {
        var buffer = new byte[2 * LongestLine];
        var filled = 0;
        var damaged = 0;
        var isFirst = true;
        int read;
        while ((read = stream.Read(buffer, filled, buffer.Length - filled)) > 0)
        {
            var rest = buffer.AsSpan(0, filled + read);
            for (var end = rest.IndexOf((byte)'\n'); end >= 0; end = rest.IndexOf((byte)'\n'))
            {
                var line = rest[..end].TrimEnd((byte)'\r');
                if (isFirst)
                    RequireHeader(line, shownName);
                else if (Parse(line) is { } entry)
                    visit(entry);
                else if (!line.IsEmpty)
                    damaged++;
                rest = rest[(end + 1)..];
                isFirst = false;
            }

            // A run of bytes with no line end, as a crash of the file system leaves, is dropped; its tail fails the checksum.
            filled = rest.Length > LongestLine ? 1 : rest.Length;
            rest[..filled].CopyTo(buffer);
        }

        if (isFirst)
            RequireHeader([], shownName);
        return damaged + (filled > 0 ? 1 : 0);
    }

    private static void RequireHeader(ReadOnlySpan<byte> line, string shownName)
    {
        var text = Encoding.UTF8.GetString(line);
        if (text == $"{Mark}{Format}")
            return;
        throw new InputException(
            new InputLocation(shownName, 1),
            text.StartsWith(Mark, StringComparison.Ordinal)
                ? $"this version of PolySorb reads journals of format {Format}, not {text[Mark.Length..]}; a newer version may read it"
                : "this is not a PolySorb journal"
        );
    }

    private static JournalEntry? Parse(ReadOnlySpan<byte> line)
    {
        if (
            line.Length < ChecksumLength + 5
            || !uint.TryParse(line[^8..], NumberStyles.HexNumber, null, out var checksum)
            || checksum != Checksum(line[..^ChecksumLength])
        )
            return null;
        var fields = line[2..^ChecksumLength];
        var (first, last) = (fields.IndexOf((byte)'\t'), fields.LastIndexOf((byte)'\t'));
        if (first == last || !double.TryParse(fields[..first], CultureInfo.InvariantCulture, out var seconds))
            return null;
        var entry = new JournalEntry((EntryKind)line[0], seconds, Subject(fields[(first + 1)..last]));
        var content = fields[(last + 1)..];
        if (entry.Kind != EntryKind.Reading)
            return entry with { Text = Encoding.UTF8.GetString(content) };
        return double.TryParse(content, CultureInfo.InvariantCulture, out var value) ? entry with { Value = value } : null;
    }

    private static string Subject(ReadOnlySpan<byte> bytes)
    {
        foreach (var common in CommonSubjects)
        {
            if (Ascii.Equals(bytes, common))
                return common;
        }

        return Encoding.UTF8.GetString(bytes);
    }

    /// <summary>CRC-32C.</summary>
    private static uint Checksum(ReadOnlySpan<byte> bytes)
    {
        var crc = uint.MaxValue;
        foreach (var next in bytes)
            crc = BitOperations.Crc32C(crc, next);
        return ~crc;
    }
}
