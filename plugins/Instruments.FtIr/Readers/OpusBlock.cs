using static PolySorb.Instruments.FtIr.Readers.SpectrumUnits;

namespace PolySorb.Instruments.FtIr.Readers;

/// <summary>An entry of an OPUS file's directory, with the meaning of the bits of its type.</summary>
internal sealed record OpusBlock(uint Type, ByteRange Bytes)
{
    private const int MostBlocks = 2_000,
        EntryLength = 12;
    private const uint DataParametersBit = 0x10,
        DirectoryKind = 13,
        ReferenceRole = 2;

    public bool IsData => ParameterKind == 0 && Kind is not (0 or DirectoryKind) && Extension != 5;

    public bool IsDataParameters => ParameterKind == 1;

    /// <summary>Instrument, acquisition and sample, as against those of the background.</summary>
    public bool IsSampleParameters => ParameterKind is 2 or 3 or 4 or 6 or 10 && Role != ReferenceRole;

    public uint TypeOfItsParameters => Type | DataParametersBit;

    public bool IsSeries => Extension == 2;

    public bool IsCompact => Extension == 4;

    /// <summary>Reports on a result have its type with such bits added.</summary>
    public bool HasUnknownBits => (Type & 0x3FC00000) != 0;

    /// <summary>What the user measured for, as against the single beams and interferograms that it was made from.</summary>
    public bool IsResult =>
        Derivative == 0 && Extension is 0 or 2 or 4 && Role != ReferenceRole && Kind is 4 or 5 or 6 or 10 or 12 or 15 or 16;

    /// <summary>Results come first, absorbance before the others; then single beams, the sample's before the background's.</summary>
    public int Rank =>
        IsResult
            ? Kind switch
            {
                4 => 0,
                5 => 1,
                12 => 2,
                _ => 3,
            }
            : Kind switch
            {
                1 => 4,
                2 => 6,
                _ => 8,
            } + (Role == ReferenceRole ? 1 : 0);

    public string YUnit => Derivative == 0 ? KindName : $"derivative {Derivative} of {KindName}";

    public string Name => Role == ReferenceRole ? $"background {YUnit}" : YUnit;

    private uint Role => (Type >> 2) & 3;

    private uint ParameterKind => (Type >> 4) & 63;

    private uint Kind => (Type >> 10) & 31;

    private uint Derivative => (Type >> 17) & 3;

    private uint Extension => (Type >> 19) & 7;

    private string KindName =>
        Kind switch
        {
            1 => SingleBeam,
            2 => Interferogram,
            3 => "phase",
            4 => Absorbance,
            5 => Transmittance,
            6 => KubelkaMunk,
            10 => "Raman intensity",
            12 => Reflectance,
            15 => LogReflectance,
            16 => "ATR",
            22 => "match",
            _ => $"OPUS data kind {Kind}",
        };

    public static List<OpusBlock> ReadDirectory(ByteRange file)
    {
        var header = file.Slice(0, 24, "the file's header");
        var (capacity, inUse) = (header.I32(16), header.I32(20));
        if (inUse < 1 || inUse > capacity)
            throw header.Error($"it states {inUse} blocks in a directory for {capacity}; the file is corrupt");
        var directory = file.Slice(header.I32(12), (long)capacity * EntryLength, "the directory");
        List<OpusBlock> blocks = [];
        for (var at = 0; at < directory.Length && directory.I32(at + 8) != 0; at += EntryLength)
        {
            if (blocks.Count == MostBlocks)
                throw directory.Error($"it has more than {MostBlocks} blocks, which is the limit");
            var type = directory.U32(at);
            blocks.Add(new OpusBlock(type, file.Slice(directory.I32(at + 8), 4L * directory.I32(at + 4), $"block 0x{type:X8}")));
        }

        if (blocks.Count < inUse)
            throw directory.Error($"it ends after {blocks.Count} of {inUse} blocks; the file is corrupt");
        ByteRange.RefuseOverlap(
            blocks
                .Where(block => block.IsData || block.IsDataParameters || block.IsSampleParameters)
                .Select(block => block.Bytes)
                .Append(header)
                .Append(directory)
        );
        return blocks;
    }
}
