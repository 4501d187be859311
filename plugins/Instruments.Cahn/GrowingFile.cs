namespace PolySorb.Instruments.Cahn;

/// <summary>Gives each complete new line of a file once. The file is open only for a moment, so that its writer may replace it.</summary>
internal sealed class GrowingFile(string path)
{
    private const int MostBytesPerRead = 1 << 18,
        LongestLineBytes = 1 << 13,
        LandmarkBytes = 256;
    private readonly byte[] buffer = new byte[MostBytesPerRead];
    private long position;

    /// <summary>The bytes just before the position. Where they have changed, this is another file, however long it is.</summary>
    private byte[] landmark = [];

    private bool isInsideDroppedLine,
        endedWithCarriageReturn;

    public bool IsFollowed { get; private set; }

    public void SkipToEnd()
    {
        WithFile(stream =>
        {
            if (LogEncoding.Of(stream) is not { } encoding)
                return;
            MoveTo(stream, stream.Length - stream.Length % encoding.Width);
            isInsideDroppedLine =
                position > encoding.MarkLength
                && landmark.Length >= encoding.Width
                && encoding.CodeAt(landmark, landmark.Length - encoding.Width) is not ('\r' or '\n');
        });
        IsFollowed = true;
    }

    /// <summary>A line that is too long is null.</summary>
    public (bool IsNewFile, List<string?> Lines) ReadNewLines()
    {
        var isNewFile = false;
        List<string?> lines = [];
        WithFile(stream =>
        {
            if (!BytesBefore(stream, position).AsSpan().SequenceEqual(landmark))
                (position, landmark, isInsideDroppedLine, endedWithCarriageReturn) = (0, [], false, false);
            if (LogEncoding.Of(stream) is not { } encoding)
                return;
            isNewFile = position <= encoding.MarkLength;
            var start = stream.Position = Math.Max(position, encoding.MarkLength);
            var count = stream.ReadAtLeast(buffer, buffer.Length, throwOnEndOfStream: false);
            MoveTo(stream, start + Split(buffer.AsSpan(0, count - count % encoding.Width), encoding, lines));
        });
        return (isNewFile, lines);
    }

    /// <summary>Returns how many bytes are done with. An unfinished line is left for the next time.</summary>
    private int Split(ReadOnlySpan<byte> bytes, LogEncoding encoding, List<string?> lines)
    {
        var start = 0;
        for (var at = 0; at < bytes.Length; at += encoding.Width)
        {
            var code = encoding.CodeAt(bytes, at);
            if (code is '\r' or '\n')
            {
                var completesCrLf = code == '\n' && at == start && endedWithCarriageReturn;
                if (!isInsideDroppedLine && !completesCrLf)
                    lines.Add(encoding.Decode(bytes[start..at]));
                (start, isInsideDroppedLine, endedWithCarriageReturn) = (at + encoding.Width, false, code == '\r');
            }
            else if (!isInsideDroppedLine && at - start >= LongestLineBytes)
            {
                lines.Add(null);
                isInsideDroppedLine = true;
            }
        }

        return isInsideDroppedLine ? bytes.Length : start;
    }

    private void MoveTo(FileStream stream, long end) => (position, landmark) = (end, BytesBefore(stream, end));

    private static byte[] BytesBefore(FileStream stream, long end)
    {
        var bytes = new byte[Math.Min(end, LandmarkBytes)];
        stream.Position = end - bytes.Length;
        return bytes[..stream.ReadAtLeast(bytes, bytes.Length, throwOnEndOfStream: false)];
    }

    private void WithFile(Action<FileStream> use)
    {
        try
        {
            using var stream = new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite | FileShare.Delete, bufferSize: 0);
            use(stream);
        }
        catch (FileNotFoundException)
        {
            // It is yet to be written, or is being replaced. A missing folder is a fault: an old log may turn up with it.
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or NotSupportedException)
        {
            throw new InstrumentFaultException($"the log cannot be read: {error.Message}");
        }
    }
}
