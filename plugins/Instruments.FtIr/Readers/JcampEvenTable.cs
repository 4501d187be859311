using static System.FormattableString;

namespace PolySorb.Instruments.FtIr.Readers;

/// <summary>Decodes a table of the form (X++(Y..Y)). It grows with what the table holds, and never beyond the stated count.</summary>
internal sealed class JcampEvenTable(SourceFile file, FileContent content, EvenGrid grid, double xFactor)
{
    private readonly List<double> y = [];
    private bool expectsCheck,
        hasWarnedOfX;
    private int lineNumber;

    /// <summary>The y values before their factor.</summary>
    public List<double> Read(JcampRecord table)
    {
        lineNumber = table.Line;
        foreach (var line in table.Rest.Span.EnumerateLines())
        {
            ReadLine(new JcampTokens(JcampFile.WithoutComment(line), file, lineNumber));
            lineNumber++;
        }

        return y.Count == grid.Count ? y : throw file.Error($"the table has {y.Count} points, but ##NPOINTS= is {grid.Count}", table.Line);
    }

    private void ReadLine(JcampTokens tokens)
    {
        var kind = tokens.Next(out var x);
        if (kind == JcampToken.End)
            return;
        if (kind is not (JcampToken.Plain or JcampToken.Squeezed))
            throw Error("the line does not start with an x value");
        kind = tokens.Next(out var value);
        if (kind == JcampToken.End)
            return;
        if (kind is not (JcampToken.Plain or JcampToken.Squeezed))
            throw Error("the first y of the line is a difference or a repeat count");
        if (expectsCheck)
            CheckY(value);
        else
            Add(value);
        CheckX(x * xFactor);

        double? difference = null;
        for (var previous = kind; (kind = tokens.Next(out value)) != JcampToken.End; previous = kind)
        {
            if (kind == JcampToken.Repeat)
            {
                if (previous == JcampToken.Repeat || !double.IsInteger(value))
                    throw Error("a repeat count is malformed");
                if (value - 1 > grid.Count - y.Count)
                    throw TooMany();
                for (var i = 1; i < value; i++)
                    Add(y[^1] + (difference ?? 0));
                continue;
            }

            difference = kind == JcampToken.Difference ? value : null;
            if (difference is not null && double.IsNaN(y[^1]))
                throw Error("a difference follows a missing value");
            Add(difference is null ? value : y[^1] + value);
        }

        expectsCheck = difference is not null;
    }

    private void Add(double value) => y.Add(y.Count < grid.Count ? value : throw TooMany());

    /// <summary>After a line that ends in a difference, the next repeats its last point.</summary>
    private void CheckY(double repeated)
    {
        if (Math.Abs(repeated - y[^1]) <= Math.Min(0.5, 1e-9 * Math.Max(1, Math.Abs(repeated))))
            return;
        var cause = Invariant($"the Y check fails: the line starts with {repeated}, and the one before ends with {y[^1]}");

        // Some programs close the table with a check value that means nothing.
        if (y.Count < grid.Count)
            throw Error($"{cause}; the table is corrupt");
        content.WarnOnce($"line {lineNumber}: {cause}; the table's last values could not be checked");
    }

    /// <summary>Programs round this x, and differ on whether it is that of the check value or of the next point.</summary>
    private void CheckX(double x)
    {
        var expected = grid[y.Count - 1];
        if (hasWarnedOfX || Math.Abs(x - expected) <= 2 * Math.Abs(grid.Step) + Math.Abs(xFactor))
            return;
        hasWarnedOfX = true;
        content.WarnOnce(
            Invariant($"line {lineNumber} starts at x = {x:G7}, but ##FIRSTX= and ##LASTX=, which are used, put it at {expected:G7}")
        );
    }

    private InputException TooMany() => Error($"the table has more points than the {grid.Count} of ##NPOINTS=");

    private InputException Error(string cause) => file.Error(cause, lineNumber);
}
