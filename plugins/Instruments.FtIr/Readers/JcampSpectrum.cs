using static System.FormattableString;

namespace PolySorb.Instruments.FtIr.Readers;

/// <summary>Makes a spectrum of a JCAMP-DX block that has a table.</summary>
internal sealed class JcampSpectrum(JcampBlock block, FileContent content, SpectrumLimits limits)
{
    private readonly JcampRecord table = block.Table!;
    private readonly SourceFile file = block.File;

    public Spectrum Read()
    {
        var (x, y) = table.Form == JcampBlock.EvenForm ? ReadEven() : ReadPairs();
        Scale(y, "YFACTOR");
        CheckFirstY(y);
        var (xUnit, yUnit) = (block.Unambiguous("XUNITS") ?? "", block.Unambiguous("YUNITS") ?? "");
        return new Spectrum(x, y, SpectrumUnits.X(xUnit), SpectrumUnits.Y(yUnit, y, content))
        {
            Title = block.Text("TITLE"),
            RecordedAt = Time(),
        };
    }

    private (IReadOnlyList<double> X, List<double> Y) ReadEven()
    {
        var stated = block.Required("NPOINTS");
        if (!double.IsInteger(stated))
            throw file.Error("##NPOINTS= is not a whole number", block.LineOf("NPOINTS"));
        var count = limits.Admit((long)stated, "according to ##NPOINTS=, the table", block.LineOf("NPOINTS"));
        var grid = EvenGrid.Between(block.Required("FIRSTX"), block.Required("LASTX"), count, cause =>
            file.Error(cause, block.LineOf("FIRSTX"))
        );
        return (grid, new JcampEvenTable(file, content, grid, block.Number("XFACTOR") ?? 1).Read(table));
    }

    private (IReadOnlyList<double> X, List<double> Y) ReadPairs()
    {
        List<double> x = [],
            y = [];
        var lineNumber = table.Line;
        foreach (var line in table.Rest.Span.EnumerateLines())
        {
            var tokens = new JcampTokens(JcampFile.WithoutComment(line), file, lineNumber);
            while (tokens.Next(out var value) is not JcampToken.End and var kind)
            {
                var isX = x.Count == y.Count;
                if (kind != JcampToken.Plain || (isX && double.IsNaN(value)))
                    throw file.Error("a table of x, y pairs may contain only plain numbers", lineNumber);
                if (isX && x.Count == SpectrumLimits.PointsPerSpectrum)
                    throw file.Error($"the table has more than {SpectrumLimits.PointsPerSpectrum} points, which is the limit", lineNumber);
                (isX ? x : y).Add(value);
            }

            lineNumber++;
        }

        if (x.Count != y.Count)
            throw file.Error("the table has an odd count of numbers, so an x or a y is missing", table.Line);
        if (block.Number("NPOINTS") is not { } stated)
            content.WarnOnce(
                $"the table of line {table.Line} has no ##NPOINTS=, so it cannot be checked whether its {x.Count} pairs are complete"
            );
        else if (stated != x.Count)
            throw file.Error(Invariant($"the table has {x.Count} points, but ##NPOINTS= is {stated}"), table.Line);
        limits.Admit(x.Count, "the table", table.Line);
        Scale(x, "XFACTOR");
        return (x, y);
    }

    private void Scale(List<double> values, string label)
    {
        var factor = block.Number(label) ?? 1;
        if (factor == 0)
            throw file.Error($"##{label}= is 0", block.LineOf(label));
        for (var i = 0; i < values.Count; i++)
        {
            if (double.IsInfinity(values[i] *= factor))
                throw file.Error($"a value is too large after it is multiplied by ##{label}=", block.LineOf(label));
        }
    }

    /// <summary>Programs are careless with FIRSTY, so only a gross difference, such as that of a lost factor, is worth a warning.</summary>
    private void CheckFirstY(List<double> y)
    {
        if (TwoColumnRow.Number(block.Text("FIRSTY") ?? "") is not { } stated || !(Math.Abs(stated - y[0]) > 0.1 * y.Max(Math.Abs)))
            return;
        content.WarnOnce(Invariant($"line {block.LineOf("FIRSTY")}: ##FIRSTY= is {stated:G7}, but the table starts at {y[0]:G7}"));
    }

    /// <summary>Only a date that starts with a year of four digits is certain: 01/02/03 is written in every order.</summary>
    private DateTimeOffset? Time()
    {
        var parts = (block.Text("LONGDATE") ?? block.Text("DATE"))?.Split([' ', 'T'], 2);
        return parts is null
            ? null
            : RecordedTime.Parse(parts[0], parts.Length > 1 ? parts[1] : block.Text("TIME"), "yyyy/M/d", "yyyy-M-d");
    }
}
