using System.Text;
using PolySorb.Data.Files;
using PolySorb.Tests.Support;

namespace PolySorb.Tests.IsothermFiles;

/// <summary>Reads files through the real plugins, under a name that tells nothing of their format.</summary>
internal static class Isotherms
{
    public static byte[] Bytes(string text) => Encoding.UTF8.GetBytes(text);

    public static (FileReaderPart Reader, FileContent Content)? TryRead(byte[] bytes)
    {
        using var folder = new ScratchFolder();
        return Lab.Readers.TryRead(new DiskFile(folder.Write("file", bytes), "file"), wantsSpectra: false);
    }

    public static FileContent Read(byte[] bytes) =>
        TryRead(bytes)?.Content ?? throw new AssertionException("No reader recognises the file.");

    public static FileContent Read(string text) => Read(Bytes(text));

    public static string Refusal(byte[] bytes) => Assert.Throws<InputException>(() => Read(bytes))!.Message;

    public static string Refusal(string text) => Refusal(Bytes(text));

    public static string With(this string text, string old, string replacement)
    {
        Assert.That(text, Does.Contain(old));
        return text.Replace(old, replacement, StringComparison.Ordinal);
    }

    public static IEnumerable<string> TableNames(this FileContent content) => content.Tables.Select(table => table.Name);

    public static Column Column(this FileContent content, string table, string name) =>
        content.Tables.Single(other => other.Name == table).Columns.Single(column => column.Name == name);

    public static void Holds(this FileContent content, string table, string name, string unit, params double[] expected)
    {
        var column = content.Column(table, name);
        var values = column.Values.Select(value => Unit.Parse(column.Unit).Convert(value, Unit.Parse(unit))).ToArray();
        Assert.That(values, Is.EqualTo(expected).Within(1e-10).Percent, $"{table}: {name}");
    }

    /// <summary>Runs a study whose data set 'd' is the file, and gives its last step.</summary>
    public static StepResult Run(byte[] file, string dataKeys, string rest)
    {
        using var folder = new ScratchFolder();
        return Lab.Last($"data: {{ d: {{ file: '{folder.Write("file", file).Replace('\\', '/')}', {dataKeys} }} }}, {rest}");
    }

    /// <summary>Henry's constant in cm3(STP)/(cm3 MPa), for a polymer of 1 g/cm3.</summary>
    public static double Henry(byte[] file, string gas, string dataKeys = "") =>
        Run(
            file,
            dataKeys,
            $$"""
            polymer: 'film', gas: '{{gas}}', models: { m: { sorption: 'henry', parameters: { film: { dryDensity: '1 g/cm3' } } } },
            steps: [{ run: 'fit', data: 'd', vary: ['{{gas}}/film.kD'] }]
            """
        )
            .Scalars.Single(scalar => scalar.Name.EndsWith(".kD", StringComparison.Ordinal))
            .Value;
}
