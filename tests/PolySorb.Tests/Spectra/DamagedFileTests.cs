using System.Text;
using PolySorb.Data.Files;
using PolySorb.Tests.Support;
using static PolySorb.Tests.Spectra.MadeFiles;

namespace PolySorb.Tests.Spectra;

internal sealed class DamagedFileTests
{
    private const int Mutations = 500,
        MostBytesAllocated = 4 << 20;
    private const uint OpusSeries = OpusAbsorbance | 2 << 19;

    private static readonly Dictionary<string, byte[]> Files = new()
    {
        ["jcamp"] = Encoding.ASCII.GetBytes(Jcamp("1B0MU\n4C2%Tl8\n7f", more: "##LONGDATE=2024/02/29 13:45:10 +0100\n")),
        ["jcamp blocks"] = Encoding.ASCII.GetBytes(JcampLink(Jcamp("1+1+2+3 4AU"), Jcamp("1,2;3,4", "XYPOINTS=(XY..XY)", points: 2))),
        ["spa"] = Omnic(900, OmnicHeader(3, 4000, 3000), (3, Raw(1f, 2f, 3f)), (27, Latin("history", 8))),
        ["spg"] = Omnic(
            0,
            OmnicHeader(2, 9, 8),
            OmnicTitle("a", 1),
            (3, Raw(1f, 2f)),
            OmnicHeader(1, 9, 9),
            OmnicTitle("b", 2),
            (3, Raw(3f))
        ),
        ["opus"] = Opus(
            (OpusAbsorbance, Raw(1f, 2f, 3f)),
            OpusAxis(OpusAbsorbance, 1, ("MNY", 1.0), ("MXY", 3.0), ("DAT", "06/02/2020"), ("TIM", "13:09:58")),
            (OpusAbsorbance, Raw(4f, 5f, 6f)),
            OpusAxis(OpusAbsorbance, 1, ("MNY", 4.0), ("MXY", 6.0))
        ),
        ["opus series"] = Opus((OpusSeries, [.. Raw(0, 2, 24, 12, 0, 0), .. Raw(1f, 2f, 3f, 4f, 5f, 6f)]), OpusAxis(OpusSeries)),
        ["spc"] = Spc(0x84, 1, 2, 2, Raw(1f, 2f), SpcSubheader(1, 0, 1), Raw(1, 2), SpcSubheader(2), Raw(3, 4)),
        ["spc directory"] = Spc(0xC4, -128, 552, 1, SpcSubheader(-128, points: 1), Raw(5f, 50f), Raw(512, 40, 0)),
        ["old spc"] = OldSpc(0, 32, SpcSubheader(), Raw(1, 2)),
        ["sp"] = PerkinElmer(),
        ["text"] = Encoding.UTF8.GetBytes("# film\ncm-1;%T\n4000,5;99,5\n3999,5;1,25e1\n3998,5;NaN\n"),
    };

    private static IEnumerable<string> Names => Files.Keys;

    /// <summary>Plain text has no end mark, so a cut between its lines cannot be seen.</summary>
    private static IEnumerable<string> NamesWithAnEnd => Names.Where(name => name != "text");

    [TestCaseSource(nameof(NamesWithAnEnd))]
    public void A_cut_file_is_refused_unless_no_point_is_lost(string name)
    {
        using var folder = new ScratchFolder();
        var whole = Points(TryRead(folder, Files[name])!);
        for (var length = 0; length < Files[name].Length; length++)
        {
            if (TryRead(folder, Files[name][..length]) is { } content)
                Assert.That(Points(content), Is.EqualTo(whole), $"cut at {length}");
        }
    }

    [TestCaseSource(nameof(Names))]
    public void A_mutated_file_is_read_or_refused_in_little_memory(string name)
    {
        using var folder = new ScratchFolder();
        var random = new Random(Files[name].Length);
        Assert.That(TryRead(folder, Files[name]), Is.Not.Null);
        for (var trial = 0; trial < Mutations; trial++)
        {
            var bytes = Mutated(Files[name], random);
            var before = GC.GetAllocatedBytesForCurrentThread();
            var content = TryRead(folder, bytes);
            Assert.That(GC.GetAllocatedBytesForCurrentThread() - before, Is.LessThan(MostBytesAllocated), $"trial {trial}");
            Assert.That(content is null || (content.Spectra.Count > 0 && content.Spectra.All(IsSound)), $"trial {trial}");
        }
    }

    [TestCase("OK,uptake\n1,2\n")]
    [TestCase("2K run\n1,2\n")]
    [TestCase("KM,p\n1,2\n")]
    [TestCase("PEPE,uptake\n1,2\n")]
    [TestCase("Spectral Data File,x\n1,2\n")]
    [TestCase("## title = run 4\np,c\n1,2\n")]
    [TestCase("PK\u0003\u0004\u0014\0\0\0\0\0\0\0")]
    [TestCase("")]
    public void No_reader_claims_an_ordinary_table(string text)
    {
        foreach (var encoding in new[] { Encoding.UTF8, Encoding.Unicode, Encoding.BigEndianUnicode })
            Assert.That(
                SpectrumFiles.TryRead([.. encoding.GetBytes(text), .. new byte[64]], wantsSpectra: false),
                Is.Null,
                encoding.WebName
            );
    }

    private static bool IsSound(Spectrum spectrum) =>
        spectrum.X.Count == spectrum.Y.Count
        && spectrum.X.Count > 0
        && spectrum.X.All(double.IsFinite)
        && !spectrum.Y.Any(double.IsInfinity);

    private static double[] Points(FileContent content) => [.. content.Spectra.SelectMany(spectrum => spectrum.X.Concat(spectrum.Y))];

    /// <summary>Aims at the bytes that are in use, since most of a binary header is padding.</summary>
    private static byte[] Mutated(byte[] original, Random random)
    {
        List<byte> bytes = [.. original];
        int[] extremes = [0, 1, -1, int.MaxValue, int.MinValue, 3_999_999, 0x7F800000, 0x7FF00000, original.Length];
        for (var edits = random.Next(1, 4); edits > 0; edits--)
        {
            var at = random.Next(bytes.Count);
            for (var tries = 0; tries < 5 && bytes[at] == 0; tries++)
                at = random.Next(bytes.Count);
            var (removed, inserted) = random.Next(6) switch
            {
                0 => (1, new[] { (byte)random.Next(256) }),
                1 => (1, [(byte)(bytes[at] ^ 1 << random.Next(8))]),
                2 => (random.Next(1, 9), []),
                3 => (0, random.GetItems("9sZ%?E+-.,;#=\n"u8, random.Next(1, 9))),
                _ => (4, Raw(extremes[random.Next(extremes.Length)])),
            };
            bytes.RemoveRange(at, Math.Min(removed, bytes.Count - at));
            bytes.InsertRange(at, inserted);
        }

        return [.. bytes];
    }

    private static FileContent? TryRead(ScratchFolder folder, byte[] bytes)
    {
        var path = folder.Write("file", bytes);
        try
        {
            return Lab.Readers.TryRead(new DiskFile(path, "file"), wantsSpectra: true)?.Content;
        }
        catch (InputException)
        {
            return null;
        }
        finally
        {
            // Some file systems flush a file that is overwritten.
            File.Delete(path);
        }
    }
}
