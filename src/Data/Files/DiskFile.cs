namespace PolySorb.Data.Files;

/// <summary>A file on disk, for the readers of plugins.</summary>
internal sealed class DiskFile : SourceFile
{
    private const int HeadBytes = 8192;
    private readonly string path;
    private readonly byte[] head;
    private string? headText;

    public DiskFile(string path, string shownName)
    {
        using var stream = UserFile.Open(path, shownName);
        this.path = path;
        Name = shownName;
        Length = stream.Length;
        head = new byte[Math.Min(stream.Length, HeadBytes)];
        stream.ReadAtLeast(head, head.Length, throwOnEndOfStream: false);
    }

    public override string Name { get; }

    public override long Length { get; }

    public override ReadOnlySpan<byte> Head => head;

    public override string HeadText => headText ??= TextDecoder.Decode(head);

    public override ReadOnlyMemory<byte> ReadBytes() => UserFile.ReadAllBytes(path, Name, DataLimits.FileBytes);

    public override string ReadText() => TextDecoder.Decode(UserFile.ReadAllBytes(path, Name, DataLimits.FileBytes));

    public override Stream OpenStream() => UserFile.Open(path, Name);
}
