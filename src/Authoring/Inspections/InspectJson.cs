using System.Buffers;
using System.Text;
using System.Text.Json;
using PolySorb.Data;

namespace PolySorb.Authoring;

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
        json.WriteString("reader", inspection.Read.Reader);
        json.WriteStartObject("metadata");
        foreach (var (name, value) in inspection.Content.Metadata)
            json.WriteString(name, value);
        json.WriteEndObject();
        WriteArray("warnings", inspection.Warnings, json.WriteStringValue);
        WriteArray("toSettle", inspection.Questions, json.WriteStringValue);
        WriteArray("sheets", inspection.Read.Sheets, json.WriteStringValue);
        WriteArray("spectra", inspection.Content.Spectra, WriteSpectrum);
        WriteArray("tables", inspection.Read.Tables, table => WriteTable(table, hasLayout: inspection.Read.Content is null));
        json.WriteEndObject();
        Flush();
    }

    private void WriteSpectrum(Spectrum spectrum)
    {
        json.WriteStartObject();
        json.WriteString("title", spectrum.Title);
        if (spectrum.RecordedAt is { } time)
            json.WriteString("recordedAt", time);
        else
            json.WriteNull("recordedAt");
        json.WriteString("xUnit", spectrum.XUnit);
        json.WriteString("yUnit", spectrum.YUnit);
        WriteArray("x", spectrum.X, WriteNumber);
        WriteArray("y", spectrum.Y, WriteNumber);
        json.WriteEndObject();
    }

    private void WriteTable(TableSurvey table, bool hasLayout)
    {
        json.WriteStartObject();
        json.WriteString("name", table.Data.Name);
        json.WriteNumber("rows", table.Data.RowCount);
        if (hasLayout)
        {
            json.WriteStartObject("layout");
            foreach (var (name, value) in TableLayout.Of(table))
                json.WriteString(name, value);
            json.WriteEndObject();
            WriteArray("skipped", TableLayout.Skipped(table.Table), WriteSkipped);
        }

        WriteArray("columns", table.Columns, WriteColumn);
        json.WriteEndObject();
    }

    private void WriteSkipped((int Line, string Why, string Text) row)
    {
        json.WriteStartObject();
        json.WriteNumber("line", row.Line);
        json.WriteString("why", row.Why);
        json.WriteString("text", row.Text);
        json.WriteEndObject();
    }

    private void WriteColumn(ColumnSurvey column)
    {
        var heading = column.Source.Heading;
        json.WriteStartObject();
        json.WriteString("name", heading.Name.Length > 0 ? heading.Name : heading.Text);
        json.WriteString("unit", column.Unit);
        json.WriteString("quantity", column.Holds?.Quantity.Name);
        json.WriteString("gas", column.Holds?.Gas);
        if (column.Range is { } range)
            WriteArray("range", [range.From, range.To], WriteNumber);
        if (column.Values is { } values)
            WriteArray("values", values, WriteNumber);
        else
            WriteArray("values", column.Source.Texts(), json.WriteStringValue);
        json.WriteEndObject();
    }

    private void WriteNumber(double value)
    {
        if (double.IsFinite(value))
            json.WriteNumberValue(value);
        else
            json.WriteNullValue();
    }

    private void WriteArray<T>(string name, IEnumerable<T> items, Action<T> write)
    {
        json.WriteStartArray(name);
        foreach (var item in items)
        {
            write(item);
            if (json.BytesPending + buffer.WrittenCount >= FlushBytes)
                Flush();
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
