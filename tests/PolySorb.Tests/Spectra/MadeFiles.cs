using System.Runtime.InteropServices;
using System.Text;

namespace PolySorb.Tests.Spectra;

/// <summary>Writes small files of the spectrum formats, byte by byte as their layouts prescribe.</summary>
internal static class MadeFiles
{
    public const uint OpusAbsorbance = 0x100F,
        OpusTransmittance = 0x140F,
        OpusSample = 0x407,
        OpusBackground = 0x40B;

    public static byte[] Raw<T>(params T[] values)
        where T : struct => MemoryMarshal.AsBytes(values.AsSpan()).ToArray();

    public static byte[] Latin(string text, int length) => Encoding.Latin1.GetBytes(text.PadRight(length, '\0'));

    public static byte[] With(this byte[] bytes, int offset, params byte[] patch)
    {
        byte[] copy = [.. bytes];
        patch.CopyTo(copy, offset);
        return copy;
    }

    /// <summary>Seven points from x = 1 to 7, with the table from line 10 on.</summary>
    public static string Jcamp(string table, string form = "XYDATA=(X++(Y..Y))", string more = "", int points = 7) =>
        $"##TITLE=film\n##JCAMP-DX=4.24\n##XUNITS=1/CM\n##YUNITS=ABSORBANCE\n##FIRSTX=1\n##LASTX=7\n##YFACTOR=0.5 $$ half\n##NPOINTS={points}\n"
        + $"{more}##{form}\n{table}\n##END=\n";

    public static string JcampLink(params string[] blocks) =>
        $"##TITLE=all\n##JCAMP-DX=4.24\n##DATA TYPE=LINK\n##BLOCKS={blocks.Length}\n{string.Concat(blocks)}##END=\n";

    public static byte[] Omnic(uint seconds, params (byte Key, byte[] Bytes)[] blocks)
    {
        List<byte> directory = [],
            body = [];
        foreach (var (key, bytes) in blocks)
        {
            directory.AddRange([key, 0, .. Raw(304 + 16 * blocks.Length + body.Count, bytes.Length), 0, 0, 0, 0, 0, 0]);
            body.AddRange(bytes);
        }

        return
        [
            .. Latin("Spectral Data File", 30),
            .. Latin("film 5 µm", 264),
            .. Raw((short)blocks.Length),
            .. Raw(seconds, 0u),
            .. directory,
            .. body,
        ];
    }

    public static (byte, byte[]) OmnicHeader(int points, float first, float last, byte xUnit = 1, byte yUnit = 17) =>
        (
            2,
            new byte[140]
                .With(4, Raw(points))
                .With(8, xUnit)
                .With(12, yUnit)
                .With(16, Raw(first, last))
        );

    public static (byte, byte[]) OmnicTitle(string title, uint seconds) => (107, [.. Latin(title, 256), .. Raw(seconds, 0u)]);

    public static byte[] Opus(params (uint Type, byte[] Bytes)[] blocks)
    {
        List<byte> directory = [],
            body = [];
        var capacity = blocks.Length + 1;
        foreach (var (type, bytes) in blocks)
        {
            directory.AddRange(Raw((int)type, bytes.Length / 4, 24 + 12 * capacity + body.Count));
            body.AddRange(bytes);
        }

        return [0x0A, 0x0A, 0xFE, 0xFE, .. Raw(920622.0), .. Raw(24, capacity, blocks.Length), .. directory, .. new byte[12], .. body];
    }

    public static byte[] OpusParameters(params (string Name, object Value)[] values) =>
        [
            .. values.SelectMany(parameter =>
            {
                var (type, bytes) = parameter.Value switch
                {
                    int whole => (0, Raw(whole)),
                    double real => (1, Raw(real)),
                    var text => (2, Latin((string)text, ((string)text).Length / 4 * 4 + 4)),
                };
                return (byte[])[.. Latin(parameter.Name, 4), .. Raw((short)type, (short)(bytes.Length / 2)), .. bytes];
            }),
            .. Latin("END", 8),
        ];

    /// <summary>The parameters of three points from 4000 to 3000 1/cm.</summary>
    public static (uint, byte[]) OpusAxis(uint dataType, double factor = 1, params (string, object)[] more) =>
        (dataType | 0x10, OpusParameters([("NPT", 3), ("FXV", 4000.0), ("LXV", 3000.0), ("CSF", factor), ("DXU", "WN"), .. more]));

    /// <summary>Absorbance from 4000 to 3000 1/cm, with z in minutes, recorded on 2024-02-29 at 13:45.</summary>
    public static byte[] Spc(byte flags, sbyte exponent, int points, int subfiles, params byte[][] body) =>
        [
            .. new byte[512]
                .With(0, flags, 0x4B, 0, (byte)exponent)
                .With(4, Raw(points))
                .With(8, Raw(4000.0, 3000.0))
                .With(24, Raw(subfiles))
                .With(28, 1, 2, 5)
                .With(32, Raw(2024u << 20 | 2 << 16 | 29 << 11 | 13 << 6 | 45))
                .With(88, Latin("film", 4)),
            .. body.SelectMany(bytes => bytes),
        ];

    public static byte[] SpcSubheader(sbyte exponent = 0, float z = 0, float endZ = 0, int points = 0) =>
        new byte[32]
            .With(1, (byte)exponent)
            .With(4, Raw(z, endZ))
            .With(16, Raw(points));

    public static byte[] OldSpc(byte flags, short exponent, params byte[][] body) =>
        [
            .. new byte[224]
                .With(0, flags, 0x4D)
                .With(2, Raw(exponent))
                .With(4, Raw(2f, 100f, 200f))
                .With(16, 3, 2),
            .. body.SelectMany(bytes => bytes),
        ];

    public static byte[] PerkinElmer(double step = -500, int points = 3) =>
        [
            .. Latin("PEPE2D constant interval DataSet file", 44),
            .. Block(
                120,
                Block(
                    35711,
                    History("Thu Mar 09 09:19:21 2006 (GMT+1:00)", History("thu mar 09 09:17:56 2006 W. Europe Standard Time (GMT+1:00)"))
                ),
                Block(35698, Raw<ushort>(29981), Raw(4000.0, 3000.0)),
                Block(35700, Raw<ushort>(29979), Raw(step)),
                Block(35701, Raw<ushort>(29995), Raw(points)),
                TextBlock(35703, "cm-1"),
                TextBlock(35704, "%T"),
                TextBlock(35713, "film"),
                Block(35708, Raw<ushort>(29974), Raw(24), Raw(99.5, 1.25, 80.0))
            ),
        ];

    private static byte[] History(string date, params byte[] earlier) =>
        Block(121, TextBlock(35698, "operator"), TextBlock(35700, date), Block(35703, earlier));

    private static byte[] TextBlock(ushort id, string text) => Block(id, Raw<ushort>(29987, (ushort)text.Length), Latin(text, 0));

    private static byte[] Block(ushort id, params byte[][] parts) =>
        [.. Raw(id), .. Raw(parts.Sum(part => part.Length)), .. parts.SelectMany(part => part)];
}
