using static PolySorb.Instruments.FtIr.Readers.SpectrumLimits;
using static PolySorb.Instruments.FtIr.Readers.TwoColumnRow;

namespace PolySorb.Instruments.FtIr.Readers;

/// <summary>One reading of two-column text: heading lines, then points, then perhaps closing lines.</summary>
internal sealed class TwoColumnText(SourceFile file)
{
    private const int MostHeadingLines = 1_000;

    /// <summary>So many numbers of one width show that a program wrote them in a fixed format.</summary>
    private const int PointsThatShowAFormat = 50;

    private readonly FileContent content = new();
    private readonly List<(int Line, string Text)> headings = [];
    private readonly List<double> x = [],
        y = [];
    private char separator;
    private int lineNumber,
        lineWithPoint,
        lineWithComma;
    private (int Line, string Text)? closing;
    private int? commonDecimals;
    private bool commasCouldGroupDigits = true;

    public FileContent Read()
    {
        var text = file.ReadText();
        var endsInsideLine = text is not [.., '\n' or '\r'];
        var lines = text.AsSpan().EnumerateLines();
        for (var hasLine = lines.MoveNext(); hasLine;)
        {
            var line = lines.Current;
            hasLine = lines.MoveNext();
            lineNumber++;
            Take(line, mayBeCut: !hasLine && endsInsideLine);
        }

        if (x.Count == 0 && headings.Find(line => StartsLikeNumber(line.Text)) is { Line: > 0 } first)
            throw file.Error(
                $"{Quoted(first.Text)} is not two numbers, and no other line is either; write x then y, without thousands separators",
                first.Line
            );
        if (x.Count < 2)
            throw file.Error("a spectrum needs two or more lines of two numbers, x then y");
        if (closing is { } end)
            content.WarnOnce($"the text from line {end.Line} on ({end.Text}) is not part of the spectrum, and is left out");
        if (lineWithComma > 0 && commasCouldGroupDigits)
            content.WarnOnce($"the comma in line {lineWithComma} is read as a decimal comma");
        WarnOfDisorder();
        var heading = new TwoColumnHeading(file, headings, separator);
        heading.CheckCount(x.Count);
        content.Spectra.Add(new Spectrum(x, y, heading.XUnit, SpectrumUnits.Scaled(heading.YUnit, y, content)) { Title = heading.Title });
        return content;
    }

    private void Take(ReadOnlySpan<char> line, bool mayBeCut)
    {
        // Read as plain numbers, such a table would lose its scale factors.
        if (line.TrimStart() is ['#', '#', .. var label] && JcampLabel(label))
            throw Error("this is JCAMP-DX without its opening ##TITLE=");
        if (IsBlankOrComment(line))
            return;
        if (x.Count == 0 && SeparatorOf(line) is { } found)
            Begin(found);
        if (separator == default)
        {
            if (headings.Count == MostHeadingLines)
                throw Error($"there is no line of two numbers among the first {MostHeadingLines}");
            headings.Add((lineNumber, Clipped(line)));
        }
        else if (closing is { } end)
        {
            if (SeparatorOf(line) is not null)
                throw file.Error($"{end.Text} is text between the points; remove it, or save each spectrum in its own file", end.Line);
        }
        else if (StartsLikeNumber(line) || Cells(line, separator) is [_, var second] && Number(second) is not null)
        {
            TakePoint(line, mayBeCut);
        }
        else
        {
            closing = (lineNumber, Quoted(line));
        }
    }

    private static bool JcampLabel(ReadOnlySpan<char> label) =>
        label.StartsWith("XYDATA", StringComparison.OrdinalIgnoreCase)
        || label.StartsWith("XYPOINTS", StringComparison.OrdinalIgnoreCase)
        || label.StartsWith("PEAK TABLE", StringComparison.OrdinalIgnoreCase);

    /// <summary>A damaged first point must not pass for a heading.</summary>
    private void Begin(char found)
    {
        separator = found;
        if (headings is not [.., var (line, text)])
            return;
        var cells = Cells(text, separator);
        if (StartsLikeNumber(text) && cells.Count <= 2 && cells.Any(cell => Number(cell) is not null))
            throw file.Error($"{Quoted(text)} is neither a heading nor two numbers; correct it, or start it with #", line);
        if (cells is [not "NPOINTS", .., var last] && Number(last) is not null)
            content.WarnOnce($"line {line} ({Quoted(text)}) is taken as a heading; if it is a point, correct its x");
    }

    private void TakePoint(ReadOnlySpan<char> line, bool mayBeCut)
    {
        var cells = Cells(line, separator);
        if (cells.Count > 2)
        {
            throw Error(
                $"{Quoted(line)} has {cells.Count} columns, and a spectrum has two, x then y"
                    + (separator == ',' && !line.Contains('.') ? "; with decimal commas, separate the columns by semicolons or tabs" : "")
            );
        }

        if (cells.Count < 2 || Number(cells[0]) is not { } abscissa || Ordinate(cells[1]) is not { } ordinate)
            throw Error($"{Quoted(line)} is not two numbers{(mayBeCut ? "; the file seems cut off" : "; write NaN for a missing y")}");
        if (x.Count == PointsPerSpectrum)
            throw Error($"the spectrum has more than {PointsPerSpectrum} points, which is the limit");
        cells.ForEach(CheckDecimalMark);
        if (!double.IsNaN(ordinate))
            CheckWidth(cells[1], mayBeCut);
        x.Add(abscissa);
        y.Add(ordinate);
    }

    /// <summary>Where both marks occur, one of them may group digits: 4.000 beside 0,5.</summary>
    private void CheckDecimalMark(string cell)
    {
        if (lineWithPoint == 0 && cell.Contains('.', StringComparison.Ordinal))
            lineWithPoint = lineNumber;
        if (cell.IndexOf(',', StringComparison.Ordinal) is >= 0 and var comma)
        {
            if (lineWithComma == 0)
                lineWithComma = lineNumber;
            commasCouldGroupDigits &= cell.Length - comma == 4 && comma <= 3 && cell[0] != '0';
        }

        if (lineWithPoint > 0 && lineWithComma > 0)
            throw Error(
                $"line {lineWithPoint} has a point in a number and line {lineWithComma} a comma; "
                    + "use one decimal mark, and no thousands separators"
            );
    }

    /// <summary>The format has no end mark, but a last number that is narrower than all the others gives a cut away.</summary>
    private void CheckWidth(string cell, bool mayBeCut)
    {
        var decimals = cell.AsSpan().IndexOfAny('.', ',') is >= 0 and var mark ? cell.Length - mark : 0;
        if (mayBeCut && decimals < commonDecimals)
        {
            var cause = $"the last number, {Quoted(cell)}, is shorter than all the others and has no line end; the file seems cut off";
            if (x.Count >= PointsThatShowAFormat)
                throw Error(cause);
            content.WarnOnce(cause);
        }

        commonDecimals = commonDecimals is null || commonDecimals == decimals ? decimals : 0;
    }

    private void WarnOfDisorder()
    {
        var direction = x[1].CompareTo(x[0]);
        for (var i = 1; i < x.Count; i++)
        {
            if (direction != 0 && x[i].CompareTo(x[i - 1]) == direction)
                continue;
            content.WarnOnce(
                $"x repeats or turns back at point {i + 1}; check that the first column is x and that the file holds one spectrum"
            );
            return;
        }
    }

    private InputException Error(string cause) => file.Error(cause, lineNumber);
}
