namespace PolySorb;

/// <summary>
/// A user's file, as a <see cref="FileReaderPart"/> sees it. Reading beyond the limits throws an <see cref="InputException"/>.
/// </summary>
public abstract class SourceFile
{
    private protected SourceFile() { }

    /// <summary>As the user named it. Do not recognise a format by it.</summary>
    public abstract string Name { get; }

    /// <summary>In bytes.</summary>
    public abstract long Length { get; }

    /// <summary>Its first bytes, up to 8 kB.</summary>
    public abstract ReadOnlySpan<byte> Head { get; }

    /// <summary>The same as text, in whatever encoding it has.</summary>
    public abstract string HeadText { get; }

    /// <summary>The whole file.</summary>
    public abstract ReadOnlyMemory<byte> ReadBytes();

    /// <summary>The whole file as text, in whatever encoding it has.</summary>
    public abstract string ReadText();

    /// <summary>A stream with no limit on its size, for a reader whose memory does not grow with the file.</summary>
    public abstract Stream OpenStream();

    /// <summary>An error that points at the file, and at a line if there is one.</summary>
    public InputException Error(string cause, int line = 0) => new(new InputLocation(Name, line), cause);
}
