namespace PolySorb.Instruments.Cahn;

/// <summary>Turns the new lines of a log into readings, and its bad lines into gaps.</summary>
internal sealed class LogFollower(InstrumentContext context, GrowingFile file, LogLayout layout) : Instrument
{
    /// <summary>Beyond these, lines without a reading are faults, so that a wrong layout does not go unreported.</summary>
    private const int MostHeadings = 100;

    private const int LongestQuote = 80;
    private int linesToSkip,
        headingsLeft;
    private (int Columns, int Decimals)? usualShape,
        lastShape;
    private TimeSpan lastRead;

    public override void Start()
    {
        if (file.IsFollowed)
            return; // A second start, after a fault, must not skip what came meanwhile.
        file.SkipToEnd();
        lastRead = context.Now;
    }

    public override IReadOnlyList<Reading> Read()
    {
        Start();
        var (isNewFile, lines) = file.ReadNewLines();
        if (isNewFile)
            (linesToSkip, headingsLeft, usualShape, lastShape) = (layout.HeaderLines, MostHeadings, null, null);
        List<(Reading Reading, double? Seconds)> found = [];
        foreach (var line in lines)
        {
            if (linesToSkip > 0)
                linesToSkip--;
            else if (line is null)
                found.Add(Gap("a line of the log is too long to be a reading"));
            else if (!string.IsNullOrWhiteSpace(line) && Take(line) is { } taken)
                found.Add(taken);
        }

        return found.Count == 0 ? [] : WithAges(found);
    }

    public override IReadOnlyList<Reading> Finish() => Read();

    private (Reading, double?)? Take(string line)
    {
        var format = layout.Format;
        if (layout.Find(line) is not { } fields || format.Parse(fields.Value) is not { } number)
        {
            if (headingsLeft == 0 || LogLayout.StartsLikeNumber(line))
                return Gap($"there is no reading in the line {Quoted(line)}");
            headingsLeft--;
            return null;
        }

        headingsLeft = 0;
        var time = fields.Time is null ? null : format.Parse(fields.Time);
        if (fields.Time is not null && time is null)
            return Gap($"there is no time in the line {Quoted(line)}");
        return WhyMisshapen(fields) is { } cause
            ? Gap($"the line {Quoted(line)} {cause}")
            : (new Reading(format.InRoleUnit(number)), time * layout.SecondsPerTimeUnit);
    }

    /// <summary>A torn line can still hold a number. So other columns or decimals count only from their second line in a row.</summary>
    private string? WhyMisshapen(LineFields fields)
    {
        var value = fields.Value.AsSpan().Trim();
        var mark = value.IndexOf(layout.Format.Mark);
        if (layout.HasFixedDecimals && mark < 0)
            return "has no decimals; check \"decimal\" and \"fixedDecimals\"";
        var shape = (Columns: fields.Count, Decimals: layout.HasFixedDecimals ? value.Length - mark : 0);
        if (usualShape is null || shape == lastShape)
            usualShape = shape;
        lastShape = shape;
        if (shape == usualShape)
            return null;
        return shape.Columns != usualShape.Value.Columns
            ? "has more or fewer columns than those before"
            : "has more or fewer decimals than those before; see \"fixedDecimals\"";
    }

    /// <summary>The newest line counts as now. The ages never rise, and none reaches back beyond the last readings.</summary>
    private Reading[] WithAges(List<(Reading Reading, double? Seconds)> found)
    {
        var newest = found.FindLast(line => line.Seconds is not null).Seconds;
        var oldestAge = (context.Now - lastRead).TotalSeconds;
        lastRead = context.Now;
        var readings = new Reading[found.Count];
        var age = 0.0;
        for (var i = found.Count - 1; i >= 0; i--)
        {
            if (newest - found[i].Seconds is { } stated)
                age = Math.Min(Math.Max(stated, age), oldestAge);
            readings[i] = found[i].Reading with { Age = TimeSpan.FromSeconds(age) };
        }

        return readings;
    }

    private static (Reading, double?) Gap(string cause) => (new Reading(double.NaN) { Fault = cause }, null);

    private static string Quoted(string line) => line.Length <= LongestQuote ? $"'{line}'" : $"'{line[..LongestQuote]}...'";
}
