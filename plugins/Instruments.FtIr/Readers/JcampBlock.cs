using static PolySorb.Instruments.FtIr.Readers.SpectrumLimits;

namespace PolySorb.Instruments.FtIr.Readers;

/// <param name="Value">What follows the label on its line.</param>
/// <param name="Line">The line of the label.</param>
/// <param name="Rest">From the end of that line to the next record.</param>
internal sealed record JcampRecord(string Value, int Line, ReadOnlyMemory<char> Rest)
{
    /// <summary>The value with the lines that continue it.</summary>
    public string Text()
    {
        var text = Value;
        foreach (var line in Rest.Span.EnumerateLines())
        {
            if (text.Length >= TextLength)
                break;
            if (JcampFile.WithoutComment(line) is { IsEmpty: false } more)
                text = $"{text} {Clipped(more)}";
        }

        return Clipped(text.AsSpan().Trim());
    }

    /// <summary>For a table, the list of its variables without brackets, of which the last is sometimes missing.</summary>
    public string Form => string.Concat(Value.Where(letter => letter is not (' ' or '\t' or '(' or ')'))).ToUpperInvariant();
}

/// <summary>The records from a <c>##TITLE=</c> to its <c>##END=</c>.</summary>
internal sealed class JcampBlock(SourceFile file, int line)
{
    public const string EvenForm = "X++Y..Y";
    private const int MostLabels = 10_000;

    private readonly OrderedDictionary<string, JcampRecord> records = [];
    private readonly Dictionary<string, JcampRecord> contradictions = [];
    private JcampRecord? spectrum,
        peaks;

    public SourceFile File => file;

    public int Line => line;

    public int InnerBlocks { get; set; }

    public double? StatedBlocks => Number("BLOCKS");

    public bool HasTitle => records.ContainsKey("TITLE");

    /// <summary>A peak table beside a spectrum only annotates it.</summary>
    public JcampRecord? Table => spectrum ?? peaks;

    /// <summary>Why a table of the block is not read.</summary>
    public string? Unsupported { get; private set; }

    public void Add(string label, JcampRecord record)
    {
        if (label is "XYDATA" or "XYPOINTS" or "PEAKTABLE")
        {
            AddTable(label, record);
        }
        else if (label == "NTUPLES")
        {
            Unsupported = $"the NTUPLES table of line {record.Line} is not read; export its spectra as XYDATA";
        }
        else if (!records.TryAdd(label, record))
        {
            // After the spectrum, a label may describe the peak table.
            if (spectrum is null && records[label].Value != record.Value)
                contradictions[label] = record;
        }
        else if (records.Count > MostLabels)
        {
            throw file.Error($"the block has more than {MostLabels} labels, which is the limit", record.Line);
        }
    }

    public string? Text(string label) => records.GetValueOrDefault(label)?.Text() is { Length: > 0 } text ? text : null;

    public int LineOf(string label) => records.GetValueOrDefault(label)?.Line ?? line;

    /// <summary>The value of a label on which the meaning of the table depends; null where it is absent or empty.</summary>
    public string? Unambiguous(string label) =>
        contradictions.TryGetValue(label, out var other)
            ? throw file.Error($"##{label}= contradicts line {LineOf(label)}", other.Line)
            : Text(label);

    public double? Number(string label) =>
        Unambiguous(label) is not { } text
            ? null
            : TwoColumnRow.Number(text) ?? throw file.Error($"##{label}= is {Quoted(text)}, which is not a number", LineOf(label));

    public double Required(string label) => Number(label) ?? throw file.Error($"the table needs ##{label}=", Table?.Line ?? line);

    public void NoteIn(FileContent content)
    {
        foreach (var (label, record) in records)
        {
            if (label[0] != '$')
                content.Note(label, record.Text());
        }
    }

    private void AddTable(string label, JcampRecord record)
    {
        var isPeaks = label == "PEAKTABLE";
        if (record.Form is not (EvenForm or "XY..XY" or "XY"))
            Unsupported = $"the table of line {record.Line} has the form {Quoted(record.Value)}, which is not read";
        else if ((isPeaks ? peaks : spectrum) is { } earlier)
            throw file.Error($"the block already has a table, in line {earlier.Line}; an ##END= and a ##TITLE= are missing", record.Line);
        else if (isPeaks)
            peaks = record;
        else
            spectrum = record;
    }
}
