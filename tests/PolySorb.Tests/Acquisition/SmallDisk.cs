namespace PolySorb.Tests.Acquisition;

internal sealed class SmallDisk(int bytes) : MemoryStream
{
    public override void Write(ReadOnlySpan<byte> buffer) =>
        base.Write(Length + buffer.Length > bytes ? throw new IOException("No space left on device") : buffer);
}
