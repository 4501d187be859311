namespace PolySorb.Data;

/// <summary>A table's columns, matched to quantities when a step asks for them. One lock guards all that is read late.</summary>
internal sealed class TableDataSet : DataSet
{
    private const int MostLinesListed = 5;

    private readonly Lock gate = new();
    private readonly SourceTable table;
    private readonly ColumnMap map;
    private readonly QuantityMatcher quantities;
    private readonly UncertaintyReader uncertainties;
    private readonly DisplayUnits? displayUnits;
    private readonly Dictionary<(DataQuantity, string?), DataColumn?> found = [];
    private readonly Dictionary<(string, string?), DataColumn?> numbers = [];
    private readonly Dictionary<string, IReadOnlyList<string>?> texts = [];
    private readonly Dictionary<DataColumn, DataColumn?> uncertaintyOf = [];
    private readonly Dictionary<DataColumn, (SourceColumn Column, string? Gas)> sources = [];

    public TableDataSet(string name, SourceTable table, NameMatcher names, DisplayUnits? displayUnits)
    {
        Name = name;
        this.table = table;
        this.displayUnits = displayUnits;
        Headings = [.. table.Filled.Select(column => column.Heading.Text)];
        Names = names;
        map = new ColumnMap(table, names);
        quantities = new QuantityMatcher(table, map, names);
        uncertainties = new UncertaintyReader(table, map, names);
        new RowFilter(table, map, names, quantities).Apply();
    }

    public override string Name { get; }

    public SourceTable Table => table;

    public NameMatcher Names { get; }

    /// <summary>The columns of numbers that steps have read, with the gases that their headings name.</summary>
    public IReadOnlyList<(SourceColumn Column, DataQuantity Quantity, string? Gas)> Used
    {
        get
        {
            lock (gate)
                return [.. sources.Select(source => (source.Value.Column, source.Key.Quantity, source.Value.Gas))];
        }
    }

    public override SettingValue Settings => table.Definition;

    public override int RowCount => table.Rows.Length;

    public override IReadOnlyList<string> Headings { get; }

    public override IReadOnlyList<string> Warnings =>
        [.. Notices.Where(notice => notice.Level == NoticeLevel.Warning).Select(notice => notice.Text)];

    public override IReadOnlyList<Notice> Notices
    {
        get
        {
            lock (gate)
            {
                var unused = map.Unused.Select(entry =>
                    Notice.Warning(
                        NoticeCodes.Data,
                        $"'{entry.Key}' in \"columns\" had no effect, because no step uses a quantity with this name"
                    )
                );
                return [.. table.Notices.Concat(unused).Select(notice => notice with { Text = $"data '{Name}': {notice.Text}" })];
            }
        }
    }

    internal override int LineOf(int row) => table.Grid.Line(table.Rows[row]);

    public override DataColumn? Find(DataQuantity quantity, string? gas = null) =>
        Cached(found, (quantity, gas), () => ReadQuantity(quantity, gas));

    /// <summary>The columns that could hold a quantity, whether or not they agree.</summary>
    public List<Candidate> Candidates(DataQuantity quantity, string? gas)
    {
        lock (gate)
            return quantities.Find(quantity, gas);
    }

    public SourceColumn SourceOf(DataColumn column)
    {
        lock (gate)
            return sources[column].Column;
    }

    public override IReadOnlyList<string> GasesOf(DataQuantity quantity)
    {
        lock (gate)
            return [.. quantities.GasesOf(quantity)];
    }

    public override IReadOnlyList<string>? FindText(string heading) =>
        Cached(texts, heading, () => Named(heading)?.Column.Texts().ToArray());

    public override DataColumn? FindUncertainty(DataColumn measured) =>
        Cached(uncertaintyOf, measured, () =>
            sources.TryGetValue(measured, out var source) && uncertainties.Read(source.Column, source.Gas, measured) is var (column, read)
                ? Remember(read, column, source.Gas)
                : null
        );

    public override DataColumn? FindNumbers(string heading, string? unit) =>
        Cached(numbers, (heading, unit), () => ReadNumbers(heading, unit));

    private DataColumn? ReadQuantity(DataQuantity quantity, string? gas)
    {
        if (quantities.Find(quantity, gas) is not [_, ..] candidates)
            return null;
        var chosen = QuantityReader.Choose(candidates);
        var values = Plausibility.WithoutGaugeNoise(chosen.Column, quantity, QuantityReader.Values(chosen));
        var column = new DataColumn(quantity, chosen.Column.Heading.Text, chosen.Holds!.Value.Unit, values);
        Plausibility.Check(chosen.Column, column);
        chosen.Written.WarnIfSurprising();
        if (chosen.Warning is { } warning)
            table.Warn(warning);
        displayUnits?.Offer(quantity.Name, column.Unit);
        return Remember(column, chosen.Column, gas);
    }

    private DataColumn? ReadNumbers(string heading, string? wantedUnit)
    {
        if (Named(heading) is not { } written)
            return null;
        var column = written.Column;
        var plain = Unit.Parse("");
        var unit = written.Known ?? (wantedUnit is null || (written.Text is null && !column.Heading.IsScaled) ? plain : null);
        var wanted = wantedUnit is null ? unit : Unit.Parse(wantedUnit);
        if (unit is null || !unit.ConvertsTo(wanted!))
            throw written.Error(heading, wantedUnit!);
        written.WarnIfSurprising();
        var quantity = new DataQuantity(column.Heading.Name, wanted!.Text);
        return Remember(new DataColumn(quantity, column.Heading.Text, unit, QuantityReader.Values(column, unit, wanted)), column, null);
    }

    public override IReadOnlyList<int> CompleteRows(params IEnumerable<DataColumn?> columns)
    {
        var needed = columns.OfType<DataColumn>().ToList();
        RefuseSpanning(needed);
        List<int> complete = new(RowCount),
            incomplete = [];
        var gaps = new HashSet<string>();
        for (var row = 0; row < RowCount; row++)
        {
            var isComplete = true;
            foreach (var column in needed)
            {
                if (!double.IsNaN(column.Values[row]))
                    continue;
                isComplete = false;
                gaps.Add(column.Heading);
            }

            (isComplete ? complete : incomplete).Add(row);
        }

        if (incomplete.Count == 0)
            return complete;
        var lines = string.Join(", ", incomplete.Take(MostLinesListed).Select(LineOf));
        var (count, plural) = incomplete.Count == 1 ? ("1 row was", "") : ($"{incomplete.Count} rows were", "s");
        lock (gate)
        {
            table.Warn(
                $"{count} left out because a value is missing in {CellText.List(gaps)} "
                    + $"({table.Grid.RowWord}{plural} {lines}{(incomplete.Count > MostLinesListed ? ", ..." : "")})"
            );
        }

        return complete;
    }

    public override InputException Error(string cause, int? row = null, DataColumn? column = null)
    {
        int? gridRow = row is { } kept ? table.Rows[kept] : null;
        lock (gate)
        {
            if (column is not null && sources.TryGetValue(column, out var source))
                return source.Column.Error(cause, gridRow);
        }

        return gridRow is { } at
            ? new InputException(table.Grid.Locate(at), cause)
            : new InputException(table.Grid.Source, cause + table.Choice);
    }

    private void RefuseSpanning(List<DataColumn> columns)
    {
        lock (gate)
        {
            var read = columns.Where(sources.ContainsKey).Select(column => sources[column].Column).ToList();
            if (table.Panels.Where(panel => panel.Columns.Any(read.Contains)).ToList() is [_, _, ..] spanned)
                throw SideBySide.Spanned(table, spanned);
        }
    }

    private ColumnUnit? Named(string heading)
    {
        if (map.WithKey(heading) is { } entry)
            return entry.Column is null ? null : ColumnUnit.Of(entry.Column, entry.UnitText);
        return table.Single(heading, table.Grid.Source) is { } column ? ColumnUnit.Of(column, map.UnitOf(column)) : null;
    }

    private DataColumn Remember(DataColumn column, SourceColumn source, string? gas)
    {
        sources[column] = (source, gas);
        return column;
    }

    private TValue Cached<TKey, TValue>(Dictionary<TKey, TValue> cache, TKey key, Func<TValue> read)
        where TKey : notnull
    {
        lock (gate)
            return cache.TryGetValue(key, out var value) ? value : cache[key] = read();
    }
}
