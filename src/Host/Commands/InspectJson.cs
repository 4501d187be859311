using System.Buffers;
using System.Text;
using System.Text.Json;

namespace PolySorb.Host.Commands;

/// <summary>An inspection, for programs. It is streamed, and all in ASCII, so that no text of the file can act on a terminal.</summary>
internal sealed class InspectJson(Utf8JsonWriter json, ArrayBufferWriter<byte> buffer, TextWriter output, CancellationToken cancellation)
{
    private const int FlushBytes = 1 << 15;

    public static void Write(Inspection inspection, TextWriter output, CancellationToken cancellation)
    {
        var buffer = new ArrayBufferWriter<byte>();
        using var json = new Utf8JsonWriter(buffer);
        new InspectJson(json, buffer, output, cancellation).WriteInspection(inspection);
        output.WriteLine();
    }

    private void WriteInspection(Inspection inspection)
    {
        json.WriteStartObject();
        json.WriteString("reader", inspection.Reader);
        json.WriteStartObject("metadata");
        foreach (var (name, value) in inspection.Content.Metadata) json.WriteString(name, value);
        json.WriteEndObject();
        WriteArray("warnings", inspection.Content.Warnings, json.WriteStringValue);
        WriteArray("spectra", inspection.Content.Spectra, WriteSpectrum);
        WriteArray("tables", inspection.Content.Tables, WriteTable);
        json.WriteEndObject();
        Flush();
    }

    private void WriteSpectrum(Spectrum spectrum)
    {
        json.WriteStartObject();
        json.WriteString("title", spectrum.Title);
        if (spectrum.RecordedAt is { } time) json.WriteString("recordedAt", time);
        else json.WriteNull("recordedAt");
        json.WriteString("xUnit", spectrum.XUnit);
        json.WriteString("yUnit", spectrum.YUnit);
        WriteArray("x", spectrum.X, WriteNumber);
        WriteArray("y", spectrum.Y, WriteNumber);
        json.WriteEndObject();
    }

    private void WriteTable(Table table)
    {
        json.WriteStartObject();
        json.WriteString("name", table.Name);
        json.WriteNumber("rows", InspectText.RowCount(table));
        WriteArray("columns", table.Columns, WriteColumn);
        json.WriteEndObject();
    }

    private void WriteColumn(Column column)
    {
        json.WriteStartObject();
        json.WriteString("name", column.Name);
        json.WriteString("unit", column.Unit);
        if (column.Texts is { } texts) WriteArray("values", texts, json.WriteStringValue);
        else WriteArray("values", column.Values, WriteNumber);
        json.WriteEndObject();
    }

    private void WriteNumber(double value)
    {
        if (double.IsFinite(value)) json.WriteNumberValue(value);
        else json.WriteNullValue();
    }

    private void WriteArray<T>(string name, IEnumerable<T> items, Action<T> write)
    {
        json.WriteStartArray(name);
        foreach (var item in items)
        {
            write(item);
            if (json.BytesPending + buffer.WrittenCount >= FlushBytes) Flush();
        }

        json.WriteEndArray();
    }

    private void Flush()
    {
        cancellation.ThrowIfCancellationRequested();
        json.Flush();
        output.Write(Encoding.UTF8.GetString(buffer.WrittenSpan));
        buffer.ResetWrittenCount();
    }
}
