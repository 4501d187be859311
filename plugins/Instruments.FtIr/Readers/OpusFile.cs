using static PolySorb.Instruments.FtIr.Readers.SpectrumUnits;

namespace PolySorb.Instruments.FtIr.Readers;

/// <summary>One reading of an OPUS file: pairs each data block with its parameters.</summary>
internal sealed class OpusFile(SourceFile file)
{
    private const int MostBlocksOfOneType = 32,
        Word = 4;
    private const string SampleName = "sample name";

    private readonly FileContent content = new();
    private readonly SpectrumLimits limits = new(file);

    public FileContent Read()
    {
        var blocks = OpusBlock.ReadDirectory(new ByteRange(file));

        // OPUS appends what it changes, so of two blocks the later one holds.
        blocks.Sort((one, other) => other.Bytes.Start.CompareTo(one.Bytes.Start));
        foreach (var block in blocks.Where(block => block.IsSampleParameters))
            NoteMeasurement(new OpusParameters(block.Bytes));
        var partners = blocks
            .Where(block => block.IsDataParameters)
            .ToLookup(block => block.Type, block => new OpusParameters(block.Bytes));
        var data = blocks.Where(block => block.IsData).OrderBy(block => block.Rank).ToList();
        List<OpusBlock> read = [];
        HashSet<OpusParameters> taken = [];
        foreach (var block in data)
        {
            var candidates = partners[block.TypeOfItsParameters].ToList();
            var isAlone = candidates.Count == 1 && data.Count(other => other.Type == block.Type) == 1;
            if (candidates.Count > MostBlocksOfOneType)
                throw block.Bytes.Error($"more than {MostBlocksOfOneType} blocks have the same type, which is the limit");
            var parameters = isAlone
                ? candidates[0]
                : candidates.Find(candidate => !taken.Contains(candidate) && Describes(candidate, block));
            if (parameters is null)
            {
                if (block.IsResult && !block.HasUnknownBits)
                    content.WarnOnce(
                        $"the {block.Name} at byte {block.Bytes.Start} is left out, because the file has no parameters that match it"
                    );
                continue;
            }

            taken.Add(parameters);
            Add(block, parameters, isSuperseded: read.Exists(other => other.Name == block.Name));
            read.Add(block);
        }

        if (content.Spectra.Count == 0)
            throw file.Error("this OPUS file holds no spectrum");
        if (!read[0].IsResult)
            content.WarnOnce($"there is no absorbance, transmittance or reflectance; the first spectrum is the {read[0].Name}");
        return content;
    }

    private void NoteMeasurement(OpusParameters parameters)
    {
        content.Note(SampleName, parameters.Text("SNM"));
        content.Note("sample form", parameters.Text("SFM"));
        content.Note("instrument", parameters.Text("INS"));
        content.Note("resolution", parameters.Text("RES"));
        content.Note("scans", parameters.Text("NSS"));
    }

    /// <summary>Whether the least and greatest y that the parameters state are those of the block.</summary>
    private static bool Describes(OpusParameters parameters, OpusBlock block) =>
        !block.IsSeries
        && parameters.Number("NPT") is { } points
        && points >= 1
        && points * Word <= block.Bytes.Length
        && HasStatedRange(Values(block.Bytes, block.IsCompact, parameters), parameters) == true;

    private static bool? HasStatedRange(double[] y, OpusParameters parameters)
    {
        if (parameters.Number("MNY") is not { } least || parameters.Number("MXY") is not { } greatest)
            return null;
        var tolerance = 1e-6 * Math.Max(Math.Abs(least), Math.Abs(greatest));
        return Math.Abs(y.Min() - least) <= tolerance && Math.Abs(y.Max() - greatest) <= tolerance;
    }

    private void Add(OpusBlock block, OpusParameters parameters, bool isSuperseded)
    {
        var name = isSuperseded ? $"{block.Name}, earlier in the file" : block.Name;
        var title = content.Metadata.TryGetValue(SampleName, out var sample) ? $"{sample} ({name})" : name;
        var isAuxiliary = !block.IsResult || isSuperseded;
        if (!block.IsSeries)
        {
            content.Spectra.Add(
                Spectrum(block, block.Bytes, parameters) with
                {
                    Title = title,
                    RecordedAt = parameters.RecordedAt,
                    IsAuxiliary = isAuxiliary,
                }
            );
            return;
        }

        var number = 0;
        foreach (var bytes in Series(block.Bytes))
            content.Spectra.Add(Spectrum(block, bytes, parameters) with { Title = $"{title} {++number}", IsAuxiliary = isAuxiliary });
    }

    private IEnumerable<ByteRange> Series(ByteRange block)
    {
        var (stated, dataLength, infoLength) = (block.I32(4), block.I32(12), block.I32(16));
        long at = block.I32(8);
        if (stated < 1 || at < 6 * Word || at >= block.Length || dataLength < Word || infoLength < 0)
            throw block.Error("the header of the series is corrupt");
        var count = 0;
        for (; count < stated && at < block.Length; at += (long)dataLength + infoLength)
            yield return block.Slice(at, dataLength, $"spectrum {++count} of the series");
        if (count < stated)
            content.WarnOnce($"the series holds {count} of the {stated} spectra that it announces");
    }

    private Spectrum Spectrum(OpusBlock block, ByteRange bytes, OpusParameters parameters)
    {
        var points = limits.Admit((long)parameters.Required("NPT"), bytes.Name);
        var y = Values(bytes, block.IsCompact, parameters);
        if (block.IsResult && !block.IsSeries && HasStatedRange(y, parameters) == false)
            content.WarnOnce($"the {block.Name} does not have the smallest and largest value that the file states; it may be corrupt");
        y = content.WithoutInfinities(y);
        var x = EvenGrid.Between(parameters.Required("FXV"), parameters.Required("LXV"), points, parameters.Bytes.Error);
        return new Spectrum(x, y, XUnit(parameters.Text("DXU")), Scaled(block.YUnit, y, content));
    }

    private static double[] Values(ByteRange bytes, bool isCompact, OpusParameters parameters)
    {
        var length = Word * (long)parameters.Required("NPT");
        var values = bytes.Slice(isCompact ? Math.Max(0, bytes.Length - length) : 0, length, "the spectrum");
        var factor = parameters.Required("CSF");
        if (factor == 0)
            throw parameters.Bytes.Error("the scale factor CSF is 0");
        return (parameters.Number("DPF") ?? 1) switch
        {
            1 => values.Numbers(Word, at => values.F32(at) * factor),
            2 => values.Numbers(Word, at => values.I32(at) * factor),
            _ => throw parameters.Bytes.Error($"the number format DPF = {parameters.Text("DPF")} is unknown"),
        };
    }

    private static string XUnit(string? code) =>
        code switch
        {
            "WN" => Wavenumber,
            "MI" => Micrometre,
            "LGW" => "ln(1/cm)",
            "PNT" => Points,
            _ => X(code ?? ""),
        };
}
