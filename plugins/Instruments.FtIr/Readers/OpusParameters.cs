using System.Globalization;

namespace PolySorb.Instruments.FtIr.Readers;

/// <summary>The named values of an OPUS parameter block.</summary>
internal sealed class OpusParameters
{
    private const int MostRecords = 1_000,
        RecordHeaderLength = 8;
    private readonly Dictionary<string, object> values = [];

    public OpusParameters(ByteRange bytes)
    {
        Bytes = bytes;
        for (var (at, records) = (0, 0); at < bytes.Length && bytes.Text(at, 3) is not "END" and var name; records++)
        {
            if (records == MostRecords)
                throw bytes.Error($"it has more than {MostRecords} parameters, which is the limit");
            var value = bytes.Slice(at + RecordHeaderLength, 2 * bytes.I16(at + 6), $"the parameter {SpectrumLimits.Quoted(name)}");
            values[name] = bytes.I16(at + 4) switch
            {
                0 => (double)value.I32(0),
                1 => value.F64(0),
                _ => value.Text(),
            };
            at += RecordHeaderLength + value.Length;
        }
    }

    public ByteRange Bytes { get; }

    public DateTimeOffset? RecordedAt => RecordedTime.Parse(Text("DAT"), Text("TIM"), "d/M/yyyy", "yyyy/M/d");

    public double? Number(string name) => values.GetValueOrDefault(name) as double?;

    public double Required(string name) =>
        Number(name) is { } value && double.IsFinite(value)
            ? value
            : throw Bytes.Error($"the parameter {name} is missing or is not a number");

    public string? Text(string name) =>
        values.TryGetValue(name, out var value) ? Convert.ToString(value, CultureInfo.InvariantCulture) : null;
}
