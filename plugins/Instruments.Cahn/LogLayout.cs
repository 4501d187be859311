namespace PolySorb.Instruments.Cahn;

/// <summary>Where the numbers stand in a line of the log: in columns, or where a pattern finds them.</summary>
internal sealed class LogLayout
{
    private static readonly Setting Column = new("column", SettingKind.Count, "the column of the reading, counted from 1")
    {
        Positive = true,
    };

    private static readonly Setting Pattern = new(
        "pattern",
        SettingKind.Text,
        "in place of columns: a regular expression for a whole line, with {value} and perhaps {time}"
    );

    private static readonly Setting Separator = new(
        "separator",
        SettingKind.Text,
        "the text between the columns (default: a tab, a semicolon, a comma or spaces, detected in each line)"
    );

    private static readonly Setting TimeColumn = new(
        "timeColumn",
        SettingKind.Count,
        "the column of the elapsed time, which gives the right times to lines that arrive together"
    )
    {
        Positive = true,
    };

    private static readonly Setting TimeUnit = new("timeUnit", SettingKind.Text, "the unit of that time (default: s)")
    {
        Choices = ["ms", "s", "min", "h"],
    };

    private static readonly Setting Header = new(
        "headerLines",
        SettingKind.Count,
        "the lines to skip at the top of a new file (default: 0)"
    );

    private static readonly Setting FixedDecimals = new(
        "fixedDecimals",
        SettingKind.Flag,
        "whether every reading has as many decimals as the others (default: true)"
    );

    private const int MostColumns = 1000;
    private readonly LinePattern? pattern;
    private readonly string? separator;
    private readonly int column,
        timeColumn;

    public LogLayout(InstrumentContext context)
    {
        var settings = context.Settings;
        Format = new NumberFormat(context);
        if ((settings[Column] is null) == (settings[Pattern] is null))
            throw settings.Error("give either \"column\" or \"pattern\"");
        if (settings[Pattern] is { } given)
        {
            pattern = new LinePattern(given, Format);
            if ((settings[Separator] ?? settings[TimeColumn]) is { } idle)
                throw idle.Error("this key can only be used with \"column\", not with \"pattern\"");
        }

        (column, timeColumn, separator) = (Number(settings[Column]), Number(settings[TimeColumn]), settings[Separator]?.Text());
        if (timeColumn > 0 && timeColumn == column)
            throw settings.Required(TimeColumn).Error("the time cannot be in the same column as the reading");
        if (separator == "" || separator?.Contains(Format.Mark, StringComparison.Ordinal) == true)
            throw settings.Required(Separator).Error("the separator must not be empty, and must not contain the decimal mark");
        SecondsPerTimeUnit = Unit.Parse(settings[TimeUnit]?.Text() ?? "s").Convert(1, Unit.Parse("s"));
        HeaderLines = settings[Header]?.Count() ?? 0;
        HasFixedDecimals = settings[FixedDecimals]?.Flag() ?? true;
    }

    public static IReadOnlyList<Setting> Settings { get; } = [Column, Pattern, Separator, TimeColumn, TimeUnit, Header, FixedDecimals];

    public NumberFormat Format { get; }

    public double SecondsPerTimeUnit { get; }

    public int HeaderLines { get; }

    public bool HasFixedDecimals { get; }

    public IEnumerable<string> ExampleGuesses
    {
        get
        {
            if (pattern is not null)
                return ExampleLine.GuessesFor(pattern, Format);
            var cells = Enumerable.Range(1, Math.Max(column, timeColumn)).Select(at => at == column ? "{value}" : "{time}");
            return [string.Join(separator ?? "\t", cells)];
        }
    }

    public static bool StartsLikeNumber(string line) => line.AsSpan().TrimStart(" \t\"").TrimStart("+-.,") is [>= '0' and <= '9', ..];

    public LineFields? Find(string line)
    {
        if (pattern is not null)
            return pattern.Find(line);

        // Otherwise a heading such as "Sample mass; 50.0" would be a reading.
        if (!StartsLikeNumber(line))
            return null;
        var cells = Cells(line);
        string Cell(int number) => cells[number - 1].Trim().Trim('"');
        return cells.Length < Math.Max(column, timeColumn)
            ? null
            : new(Cell(column), timeColumn > 0 ? Cell(timeColumn) : null, cells.Length);
    }

    private string[] Cells(string line)
    {
        var found = separator ?? SeparatorOf(line);
        return line.Split(found, found == " " ? StringSplitOptions.RemoveEmptyEntries : StringSplitOptions.None);
    }

    private string SeparatorOf(string line)
    {
        if (line.Contains('\t'))
            return "\t";
        if (line.Contains(';'))
            return ";";
        return Format.Mark == '.' && line.Contains(',') ? "," : " ";
    }

    private static int Number(SettingValue? column)
    {
        if (column?.Count() > MostColumns)
            throw column.Error($"a log can have at most {MostColumns} columns");
        return column?.Count() ?? 0;
    }
}
