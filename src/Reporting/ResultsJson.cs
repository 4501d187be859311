using System.Text.Encodings.Web;
using System.Text.Json;
using PolySorb.Engine;

namespace PolySorb.Reporting;

/// <summary>Streams results.json, in PolySorb's own units and at full precision.</summary>
internal sealed class ResultsJson(Utf8JsonWriter json, CancellationToken cancellation)
{
    public const string Program = "PolySorb";
    private const int Format = 1,
        FlushBytes = 1 << 16;

    public static void Write(StudyResult result, IEnumerable<string> files, Stream stream, CancellationToken cancellation)
    {
        var options = new JsonWriterOptions
        {
            Indented = true,
            NewLine = "\n",
            Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping,
        };
        using (var json = new Utf8JsonWriter(stream, options))
            new ResultsJson(json, cancellation).WriteStudy(result, files);
        stream.WriteByte((byte)'\n');
    }

    private void WriteStudy(StudyResult result, IEnumerable<string> files)
    {
        json.WriteStartObject();

        // EarlierRun expects these three first, in this order.
        json.WriteNumber("format", Format);
        json.WriteString("program", Program);
        WriteTexts("files", files);
        if (result.Title is { } title)
            json.WriteString("title", title);
        WriteProvenance(result.Provenance);
        json.WriteStartObject("steps");
        foreach (var step in result.Steps.GroupBy(outcome => outcome.Id))
        {
            WriteMap(step.Key, step, outcome => outcome.Model, outcome => WriteResult(outcome.Result));
        }

        json.WriteEndObject();
        json.WriteEndObject();
    }

    private void WriteProvenance(Provenance provenance)
    {
        json.WriteStartObject("provenance");
        json.WriteString("version", provenance.Version);
        WriteList("plugins", provenance.Plugins, plugin =>
        {
            json.WriteString("name", plugin.Name);
            json.WriteString("version", plugin.Version);
            json.WriteString("sha256", plugin.Sha256);
        });
        WriteList("inputs", provenance.Inputs, input =>
        {
            json.WriteString("path", input.Path);
            json.WriteString("sha256", input.Sha256);
        });
        WriteMap(
            "models",
            provenance.Models,
            model => model.Name,
            model =>
            {
                json.WriteStartObject("parts");
                foreach (var (slot, part) in model.Parts)
                    json.WriteString(slot, part);
                json.WriteEndObject();
                WriteList("parameters", model.Parameters, WriteParameter);
            }
        );
        json.WriteEndObject();
    }

    private void WriteParameter(UsedParameter parameter)
    {
        json.WriteString("address", parameter.Address);
        json.WriteString("unit", parameter.Unit);
        if (parameter.Text is { } text)
            json.WriteString("value", text);
        else
            WriteNumber("value", parameter.Value);
        if (parameter.StdError is { } error)
            WriteNumber("stdError", error);
        json.WriteString("source", parameter.Source);
        WriteTexts("steps", parameter.Steps);
    }

    private void WriteResult(StepResult result)
    {
        WriteColumns(result.Columns);
        WriteMap("scalars", result.Scalars, scalar => scalar.Name, WriteScalar);
        WriteMap("tables", result.Tables, table => table.Name, table => WriteColumns(table.Columns));
        WriteTexts("warnings", result.Warnings);
        WriteList("notices", result.Notices, WriteNotice);
        WriteList("failures", result.Failures, failure =>
        {
            WriteNumber("row", failure.Row ?? double.NaN);
            json.WriteString("reason", failure.Reason);
        });
    }

    private void WriteNotice(Notice notice)
    {
        json.WriteString("code", notice.Code);
        json.WriteString("level", notice.Level == NoticeLevel.Warning ? "warning" : "note");
        json.WriteString("text", notice.Text);
        WriteNumbers("rows", [.. notice.Rows.Select(row => (double)row)]);
        if (notice.Table is { } table)
            json.WriteString("table", table);
    }

    private void WriteColumns(IEnumerable<Column> columns) =>
        WriteMap(
            "columns",
            columns,
            column => column.Name,
            column =>
            {
                json.WriteString("unit", column.Unit);
                if (column.Texts is { } texts)
                    WriteTexts("values", texts);
                else
                    WriteNumbers("values", column.Values);
            }
        );

    private void WriteScalar(Scalar scalar)
    {
        json.WriteString("unit", scalar.Unit);
        if (scalar.Text is { } text)
            json.WriteString("value", text);
        else if (scalar.Flag is { } flag)
            json.WriteBoolean("value", flag);
        else
            WriteNumber("value", scalar.Value);
        if (scalar.StdError is { } error)
            WriteNumber("stdError", error);
        if (scalar.Interval95 is { } interval)
            WriteNumbers("interval95", [interval.From, interval.To]);
    }

    private void WriteMap<T>(string key, IEnumerable<T> items, Func<T, string> name, Action<T> writeMembers)
    {
        json.WriteStartObject(key);
        foreach (var item in items)
        {
            json.WriteStartObject(name(item));
            writeMembers(item);
            json.WriteEndObject();
        }

        json.WriteEndObject();
    }

    private void WriteList<T>(string key, IEnumerable<T> items, Action<T> writeMembers)
    {
        json.WriteStartArray(key);
        foreach (var item in items)
        {
            json.WriteStartObject();
            writeMembers(item);
            json.WriteEndObject();
            FlushIfFull();
        }

        json.WriteEndArray();
    }

    private void WriteTexts(string key, IEnumerable<string?> texts)
    {
        json.WriteStartArray(key);
        foreach (var text in texts)
        {
            json.WriteStringValue(text);
            FlushIfFull();
        }

        json.WriteEndArray();
    }

    private void WriteNumber(string key, double value)
    {
        if (double.IsFinite(value))
            json.WriteNumber(key, value);
        else
            json.WriteNull(key);
    }

    /// <summary>Raw values are not indented, so a column takes one line and half the bytes.</summary>
    private void WriteNumbers(string key, IReadOnlyList<double> values)
    {
        Span<byte> digits = stackalloc byte[32];
        json.WriteStartArray(key);
        for (var row = 0; row < values.Count; row++)
        {
            var value = values[row];
            value.TryFormat(digits, out var length, default, System.Globalization.CultureInfo.InvariantCulture);
            json.WriteRawValue(double.IsFinite(value) ? digits[..length] : "null"u8, skipInputValidation: true);
            FlushIfFull();
        }

        json.WriteEndArray();
    }

    private void FlushIfFull()
    {
        if (json.BytesPending < FlushBytes)
            return;
        cancellation.ThrowIfCancellationRequested();
        json.Flush();
    }
}
