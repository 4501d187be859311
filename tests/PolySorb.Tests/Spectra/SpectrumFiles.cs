using System.Text;
using PolySorb.Data.Files;
using PolySorb.Tests.Support;

namespace PolySorb.Tests.Spectra;

/// <summary>Reads files through the real plugins, under a name that tells nothing of their format.</summary>
internal static class SpectrumFiles
{
    public static (FileReaderPart Reader, FileContent Content)? TryRead(byte[] bytes, bool wantsSpectra = true)
    {
        using var folder = new ScratchFolder();
        return Lab.Readers.TryRead(new DiskFile(folder.Write("file", bytes), "file"), wantsSpectra);
    }

    public static FileContent Read(byte[] bytes) =>
        TryRead(bytes)?.Content ?? throw new AssertionException("No reader recognises the file.");

    public static FileContent Read(string text) => Read(Encoding.UTF8.GetBytes(text));

    /// <summary>The only spectrum of a file that gives no cause for a warning.</summary>
    public static Spectrum Only(byte[] bytes)
    {
        var content = Read(bytes);
        Assert.That(content.Warnings, Is.Empty);
        return content.Spectra.Single();
    }

    public static Spectrum Only(string text) => Only(Encoding.UTF8.GetBytes(text));

    public static string Refusal(byte[] bytes) => Assert.Throws<InputException>(() => Read(bytes))!.Message;

    public static string Refusal(string text) => Refusal(Encoding.UTF8.GetBytes(text));
}
