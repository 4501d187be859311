using PolySorb.Data.Files;

namespace PolySorb.Data;

/// <summary>A table as it was found, before any column is given a meaning. Not safe for several threads.</summary>
internal sealed class SourceTable
{
    private readonly List<Notice> notices = [];
    private readonly List<SourceColumn> columns;

    public SourceTable(Grid grid, IReadOnlyList<Heading> headings, int[] rows, SettingValue definition)
    {
        Grid = grid;
        AllRows = rows;
        Rows = rows;
        Definition = definition;
        columns = [.. headings.Select((heading, index) => new SourceColumn(this, index, heading))];
    }

    public Grid Grid { get; }

    /// <summary>The data set in the study, with the settings that settle what the cells leave open.</summary>
    public SettingValue Definition { get; }

    public IReadOnlyList<SourceColumn> Columns => columns;

    /// <summary>The columns with a heading or a value.</summary>
    public IEnumerable<SourceColumn> Filled => Columns.Where(column => column.Heading.Name.Length > 0 || column.Kind != CellKind.Missing);

    /// <summary>The grid's row that holds the headings, if any does.</summary>
    public int? HeadingRow { get; init; }

    public Preamble Preamble => field ??= new Preamble(Grid, HeadingRow ?? AllRows.FirstOrDefault());

    /// <summary>The grid's rows below the headings that are comments, notes or summaries.</summary>
    public IReadOnlyList<int> PassedOver { get; init; } = [];

    /// <summary>The grid's rows after the table's end.</summary>
    public IReadOnlyList<int> Footer { get; init; } = [];

    /// <summary>The grid's rows that hold measurements.</summary>
    public int[] AllRows { get; }

    /// <summary>Those of them that <c>where</c> keeps.</summary>
    public int[] Rows { get; set; }

    /// <summary>Those that <c>where</c> keeps, and <c>leaveOut</c> then takes away.</summary>
    public int[] LeftOut { get; set; } = [];

    public IReadOnlyList<Notice> Notices => notices;

    public IEnumerable<string> Warnings => notices.Where(notice => notice.Level == NoticeLevel.Warning).Select(notice => notice.Text);

    /// <summary>The runs of columns that are tables of their own, where it is open which of them is meant; else empty.</summary>
    public IReadOnlyList<Panel> Panels { get; set; } = [];

    /// <summary>Words to add to a message about a column that is lacking, where this is one of several tables.</summary>
    public string Choice { get; set; } = "";

    /// <summary>What the reader of an instrument's file found beside its tables.</summary>
    public IEnumerable<KeyValuePair<string, string>> Metadata { get; set; } = [];

    public void Warn(string text) => Notify(Notice.Warning(NoticeCodes.Data, text));

    public void Note(string text) => Notify(Notice.Note(NoticeCodes.Data, text));

    public void Notify(Notice notice)
    {
        if (!notices.Contains(notice))
            notices.Add(notice);
    }

    /// <summary>Adds a column whose cells are not in the grid.</summary>
    public void Add(Heading heading, BlockValues values) =>
        columns.Add(new SourceColumn(this, columns.Count, heading) { ByBlock = values, IsFromTitles = true });

    /// <summary>
    /// The columns with this heading; failing that, with this name; failing that, the one at "column 3", "column C" or "C".
    /// </summary>
    public List<SourceColumn> Named(string heading)
    {
        var text = Heading.Tidy(heading);
        var key = NameKey.Of(heading);
        var parsed = Heading.Parse(heading);
        Func<SourceColumn, bool>[] tests =
        [
            column => column.Heading.Text == text,
            column => column.Heading.Name == text,
            column => column.Heading.Text.Equals(text, StringComparison.OrdinalIgnoreCase),
            column => NameKey.Of(column.Heading.Name) == key,
            column =>
                NameKey.Of(column.Heading.Name) == NameKey.Of(parsed.Name)
                && parsed.Unit is { } unit
                && column.Heading.Unit?.Measure == unit.Measure,
            column => key == $"column{column.Index + 1}" || key == NameKey.Of(column.Place) || HasLetter(column),
        ];
        var named =
            key.Length == 0 ? [] : tests.Select(test => Columns.Where(test).ToList()).FirstOrDefault(found => found.Count > 0) ?? [];

        // "C" may be a heading in one column, and the only name of another.
        return [.. named.Union(Columns.Where(column => column.Heading.Name.Length == 0 && HasLetter(column)))];

        bool HasLetter(SourceColumn column) =>
            Grid is SheetGrid && text == Grid.ColumnName(column.Index) && column.Kind != CellKind.Missing;
    }

    /// <summary>The column with this heading or name. Several are one only if their cells are the same.</summary>
    public SourceColumn? Single(string heading, InputLocation askedAt)
    {
        var found = Named(heading);
        bool IsCopyOfFirst(SourceColumn other) =>
            other.Heading.UnitText == found[0].Heading.UnitText && other.Texts().SequenceEqual(found[0].Texts());
        if (found.Skip(1).All(IsCopyOfFirst))
            return found.FirstOrDefault();
        throw new InputException(
            askedAt,
            $"'{heading}' could be {string.Join(" or ", found.Take(4))}; give the whole heading, "
                + $"or the column's position, such as \"{found[0].Place}\""
        );
    }

    public string HintAtHeading(string heading)
    {
        var known = Columns
            .SelectMany(column => new[] { column.Heading.Text, column.Heading.Name })
            .Where(name => name.Length is > 0 and <= DataLimits.HeadingLength);
        return Spelling.Nearest(heading, known) is { } nearest
            ? $"did you mean '{nearest}'?"
            : $"the headings are {CellText.List(Filled.Select(column => column.Heading.Text))}{Choice}";
    }
}
