using System.Globalization;

namespace PolySorb.ReferenceFluids;

/// <summary>One line of a file of coefficients: a word that says what it is, and its cells.</summary>
internal sealed class Line(string[] cells)
{
    public string Kind => cells[0];

    public int Length => cells.Length - 1;

    public double this[int cell] => double.Parse(Text(cell), CultureInfo.InvariantCulture);

    public string Text(int cell) => cells[cell + 1];
}

/// <summary>The files in coefficients/. Each is read only when a study needs its fluid.</summary>
internal static class CoefficientFile
{
    /// <summary>Null where there is no such file.</summary>
    public static List<Line>? Read(string name)
    {
        using var stream = typeof(CoefficientFile).Assembly.GetManifestResourceStream(name + ".tsv");
        if (stream is null)
            return null;
        using var reader = new StreamReader(stream);
        var lines = new List<Line>();
        while (reader.ReadLine() is { } text)
        {
            if (!text.StartsWith('#'))
                lines.Add(new Line(text.Split('\t')));
        }

        return lines;
    }
}
