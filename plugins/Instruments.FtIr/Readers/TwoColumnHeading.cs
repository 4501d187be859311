using static PolySorb.Instruments.FtIr.Readers.SpectrumUnits;

namespace PolySorb.Instruments.FtIr.Readers;

/// <summary>What the lines above two-column text state: column names, or pairs such as <c>XUNITS,1/CM</c>.</summary>
internal sealed class TwoColumnHeading
{
    private readonly SourceFile file;
    private readonly (double Count, int Line)? statedPoints;

    public TwoColumnHeading(SourceFile file, IReadOnlyList<(int Line, string Text)> lines, char separator)
    {
        this.file = file;
        for (var i = 0; i < lines.Count; i++)
        {
            var cells = TwoColumnRow.Cells(lines[i].Text, separator);
            if (cells.Count < 2)
                continue;
            var rest = string.Join(' ', cells.Skip(1));
            switch (cells[0].ToUpperInvariant())
            {
                case "TITLE":
                    Title = rest;
                    break;
                case "XUNITS":
                    XUnit = X(rest);
                    break;
                case "YUNITS":
                    YUnit = KnownY(rest) ?? rest;
                    break;
                case "NPOINTS" when TwoColumnRow.Number(rest) is { } count:
                    statedPoints = (count, lines[i].Line);
                    break;

                // Names and units may take a line each.
                case var _ when i >= lines.Count - 2 && (separator == ' ' || cells.Count == 2):
                    TakeColumnNames(cells, lines[i].Line);
                    break;
            }
        }
    }

    public string? Title { get; }

    public string XUnit { get; private set; } = "";

    public string YUnit { get; private set; } = "";

    public void CheckCount(int points)
    {
        if (statedPoints is { } stated && stated.Count != points)
            throw file.Error(FormattableString.Invariant($"NPOINTS is {stated.Count}, but the file has {points} points"), stated.Line);
    }

    /// <summary>Where spaces separate the columns they may also stand inside a name, so every division of the words is tried.</summary>
    private void TakeColumnNames(List<string> words, int line)
    {
        var divisions = Enumerable
            .Range(1, Math.Min(words.Count - 1, 6))
            .Select(count => (First: string.Join(' ', words.Take(count)), Second: string.Join(' ', words.Skip(count))))
            .ToList();
        var (xUnit, yUnit) = divisions
            .Select(names => (X: KnownX(names.First), Y: KnownY(names.Second)))
            .MaxBy(units => (units.X is null ? 0 : 1) + (units.Y is null ? 0 : 1));
        var isSwapped = divisions.Any(names =>
            KnownY(names.First) is not null
            && (KnownX(names.Second) is not null || names.Second.StartsWith("wave", StringComparison.OrdinalIgnoreCase))
        );
        if (isSwapped)
            throw file.Error("the headings put y before x; swap the columns", line);

        // A lone letter names a unit only beside a spectral axis: elsewhere T is a temperature.
        if (xUnit is null && XUnit == "" && words[^1].Length == 1 && !words[0].StartsWith("wave", StringComparison.OrdinalIgnoreCase))
            return;
        XUnit = xUnit ?? XUnit;
        YUnit = yUnit ?? (words[^1].Trim('(', ')', '[', ']') == "%" && YUnit is Transmittance or Reflectance ? $"% {YUnit}" : YUnit);
    }
}
