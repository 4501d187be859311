namespace PolySorb.Instruments.FtIr.Readers;

[ExportPart]
public sealed class PerkinElmerReader : FileReaderPart
{
    private const int BlocksAt = 44,
        PrefixLength = 6,
        MostBlocks = 10_000,
        DeepestHistory = 200;
    private const ushort DataSet = 120,
        FirstHistoryBlock = 121,
        LastHistoryBlock = 126,
        HistoryDate = 35700,
        EarlierHistory = 35703;
    private const ushort XRange = 35698,
        XStep = 35700,
        PointCount = 35701,
        XUnit = 35703,
        YUnit = 35704,
        Values = 35708;
    private const ushort FileName = 35709,
        History = 35711,
        ShortName = 35713;
    private const ushort ArrayTag = 29974,
        NumberTag = 29979,
        RangeTag = 29981,
        TextTag = 29987,
        CountTag = 29995;

    public override string Id => "perkinelmer-sp";

    public override string Summary => "a PerkinElmer spectrum (.sp)";

    public override bool Recognizes(SourceFile file) => file.Head.StartsWith("PEPE"u8) && file.Head.TrimEnd((byte)0).Contains((byte)0);

    public override FileContent Read(SourceFile file)
    {
        var bytes = new ByteRange(file);
        var description = bytes.Slice(0, BlocksAt, "the file's header").Text(4);
        if (!description.StartsWith("2D constant interval", StringComparison.OrdinalIgnoreCase))
            throw file.Error($"this PerkinElmer file is a {SpectrumLimits.Quoted(description)}; only single spectra (.sp) are read");
        var (content, limits) = (new FileContent(), new SpectrumLimits(file));
        foreach (var (id, block) in Blocks(bytes, BlocksAt))
        {
            if (id == DataSet)
                content.Spectra.Add(ReadSpectrum(block, content, limits));
        }

        return content.Spectra.Count > 0 ? content : throw file.Error("this PerkinElmer file has no data set; it is cut off or corrupt");
    }

    private static IEnumerable<(ushort Id, ByteRange Bytes)> Blocks(ByteRange parent, int at = 0)
    {
        for (var count = 0; at < parent.Length; count++)
        {
            if (count == MostBlocks)
                throw parent.Error($"it has more than {MostBlocks} blocks, which is the limit");
            var prefix = parent.Slice(at, PrefixLength, "the start of a block");
            var block = parent.Slice(at + PrefixLength, prefix.I32(2), $"block {prefix.U16(0)}");
            yield return (prefix.U16(0), block);
            at += PrefixLength + block.Length;
        }
    }

    /// <summary>Looks only at the direct members, since the history uses the same ids for other things.</summary>
    private static Spectrum ReadSpectrum(ByteRange dataSet, FileContent content, SpectrumLimits limits)
    {
        var members = Blocks(dataSet).ToLookup(member => member.Id, member => member.Bytes);
        ByteRange Member(ushort id, ushort tag, string what) =>
            members[id].ToList() is [var member] && member.U16(0) == tag
                ? member
                : throw dataSet.Error($"its {what} (member {id}) is missing, repeated or of an unknown type");
        string Text(ushort id) => members[id].Select(TextOf).FirstOrDefault() ?? "";

        var (range, array) = (Member(XRange, RangeTag, "x range"), Member(Values, ArrayTag, "list of values"));
        long points = Member(PointCount, CountTag, "number of points").U32(2);
        if (points * sizeof(double) != array.U32(2))
            throw array.Error($"it has {array.U32(2)} bytes for {points} points; the file is corrupt");
        var values = array.Slice(6, array.U32(2), "the list of values");
        var x = EvenGrid.Between(range.F64(2), range.F64(10), limits.Admit(points, "the spectrum"), range.Error);
        if (members.Contains(XStep) && points > 1 && !Agree(Member(XStep, NumberTag, "x step").F64(2), x))
            throw range.Error("the x range does not fit the step and the number of points; the file is corrupt");
        var y = content.WithoutInfinities(values.Numbers(sizeof(double), values.F64));

        content.Note("file name", Text(FileName));
        return new Spectrum(x, y, SpectrumUnits.X(Text(XUnit)), SpectrumUnits.Y(Text(YUnit), y, content))
        {
            Title = Text(ShortName) is not "" and var name ? name : null,
            RecordedAt = members[History].Select(history => EarliestDate(history, content)).FirstOrDefault(),
        };
    }

    private static bool Agree(double step, EvenGrid x) =>
        Math.Abs(Math.Abs(step) - Math.Abs(x.Step)) * (x.Count - 1) <= Math.Abs(x.Step) / 2;

    private static string? TextOf(ByteRange member) =>
        member.Length >= 4 && member.U16(0) == TextTag ? member.Slice(4, member.U16(2), "a text").Text() : null;

    /// <summary>Each later treatment of the spectrum adds a date to the history, so the earliest is that of the measurement.</summary>
    private static DateTimeOffset? EarliestDate(ByteRange history, FileContent content)
    {
        try
        {
            return EarliestDate(history, DeepestHistory);
        }
        catch (InputException)
        {
            content.WarnOnce("the history cannot be read, so the time of the measurement is unknown");
            return null;
        }
    }

    private static DateTimeOffset? EarliestDate(ByteRange parent, int levelsLeft) =>
        levelsLeft == 0
            ? throw parent.Error("the history is nested too deeply")
            : Blocks(parent)
                .Min(block =>
                    block.Id switch
                    {
                        >= FirstHistoryBlock and <= LastHistoryBlock => EarliestDate(block.Bytes, levelsLeft - 1),
                        EarlierHistory when block.Bytes.Span is [>= (byte)FirstHistoryBlock and <= (byte)LastHistoryBlock, 0, ..] =>
                            EarliestDate(block.Bytes, levelsLeft - 1),
                        HistoryDate => Date(TextOf(block.Bytes)),
                        _ => null,
                    }
                );

    /// <summary>As <c>mon aug 22 09:12:11 2022 Coordinated Universal Time (GMT+0:00)</c>.</summary>
    private static DateTimeOffset? Date(string? text) =>
        text?.Split(' ', StringSplitOptions.RemoveEmptyEntries) is [_, var month, var day, var time, var year, .. var zone]
            ? RecordedTime.Parse($"{year} {month} {day}", $"{time} {string.Join(' ', zone)}", "yyyy MMM d")
            : null;
}
