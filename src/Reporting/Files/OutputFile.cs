using System.Text;

namespace PolySorb.Reporting;

/// <summary>A file that is yet to be written.</summary>
internal sealed record OutputFile(string Name, Action<Stream> Write)
{
    public static OutputFile OfText(string name, Action<TextWriter> write) => new(name, stream =>
        {
            using var text = new StreamWriter(stream, new UTF8Encoding(false), 1 << 15, leaveOpen: true) { NewLine = "\n" };
            write(text);
        });
}
