namespace PolySorb.Transport;

/// <summary>One number of a table, with the gas and the sample that it belongs to.</summary>
internal sealed record Reading(int Row, string Gas, string Sample, double Value, double? Sigma);

/// <summary>A table of properties by gas and sample. Gases may have a column each or a row each, and so may samples.</summary>
internal sealed class PropertyTable
{
    private readonly StepContext step;
    private readonly DataConditions conditions;
    private readonly List<IReadOnlyList<string>> samples;
    private readonly HashSet<string> measured = [];

    public PropertyTable(StepContext step, DataSet data)
    {
        this.step = step;
        conditions = new DataConditions(step, data);
        var named = step.Settings[Label]
            ?.Items.Select(name =>
                data.FindText(name.Text())
                ?? throw name.Error($"the data has no column '{name.Text()}'; {Spelling.Hint(name.Text(), data.Headings)}")
            );
        samples = [.. named ?? conditions.SampleHeadings.Select(data.FindText).OfType<IReadOnlyList<string>>()];
        if (samples.Count == 0 && data.FindText(data.Headings[0]) is { } first && Gases?.SequenceEqual(first) != true && first.All(IsName))
            samples.Add(first);
        Temperatures = data.Find(DataQuantities.Temperature);
        Pressures = data.Find(DataQuantities.Pressure);
    }

    public static Setting Label { get; } =
        new("label", SettingKind.Names, "the columns that name a sample; found by their headings if left out");

    public DataSet Data => conditions.Data;

    public DataColumn? Temperatures { get; }

    public DataColumn? Pressures { get; }

    private IReadOnlyList<string>? Gases => Data.FindText("gas");

    /// <summary>Empty cells are passed over, since few tables have every gas for every sample.</summary>
    public List<Reading> Read(DataQuantity quantity)
    {
        var columns = conditions.PerGas(quantity).Select(each => (each.Gas, each.Column, Name: "")).ToList();
        if (columns.Count == 0 && ColumnsOfSamples(quantity) is [_, _, ..] several)
            columns = several.ConvertAll(column => ((string?)null, column, column.Quantity.Name));
        else if (columns.Count == 0 && Data.Find(quantity) is { } only)
            columns.Add((null, only, ""));

        var readings = new List<Reading>();
        foreach (var (gas, column, name) in columns)
        {
            measured.Add(column.Heading);
            var sigmas = Data.FindUncertainty(column);
            foreach (var (row, value) in column.Values.Index().Where(cell => !double.IsNaN(cell.Item)))
            {
                if (value <= 0)
                    throw Data.Error($"a {quantity.Name} must be above zero; leave the cell empty if it was not measured", row, column);
                var sigma = sigmas?.Values[row] > 0 ? sigmas.Values[row] : (double?)null;
                readings.Add(
                    new Reading(row, gas ?? GasAt(row), Series.LabelOf([name, .. samples.Select(cells => Tidy(cells[row]))]), value, sigma)
                );
            }
        }

        return readings;
    }

    /// <summary>The ways in which the other columns could tell readings apart, the likeliest first. Each gives a reading a name.</summary>
    public IEnumerable<Func<Reading, string>> Distinctions()
    {
        if (Temperatures is not null)
            yield return Levels(Temperatures, (a, b) => Math.Abs(a - b) <= 1);
        if (Pressures is not null)
            yield return Levels(Pressures, (a, b) => Math.Abs(a - b) <= 0.05 * b);
        foreach (var heading in Data.Headings.Except(measured))
        {
            if (Data.FindText(heading) is { } cells)
                yield return reading => $"{heading} {cells[reading.Row]}";
        }
    }

    private static string Tidy(string cell) => string.Join(' ', cell.Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries));

    private static bool IsName(string cell) => cell.Any(char.IsLetter) && !double.TryParse(cell, out _);

    private string GasAt(int row)
    {
        if (!conditions.HasGas)
            return "";
        return conditions.GasAt(row).WithoutZeros().Names is [var gas]
            ? gas
            : throw Data.Error("the gas is a mixture, so each heading must name the gas that its values belong to");
    }

    /// <summary>With a row for each gas, each column in the quantity's unit can be a sample.</summary>
    private List<DataColumn> ColumnsOfSamples(DataQuantity quantity)
    {
        DataColumn? Numbers(string heading)
        {
            try
            {
                return Data.FindNumbers(heading, null)!.Unit.ConvertsTo(Unit.Parse(quantity.Unit))
                    ? Data.FindNumbers(heading, quantity.Unit)
                    : null;
            }
            catch (InputException)
            {
                return null;
            }
        }

        if (Gases is null || samples.Count > 0 || Data.Settings["columns"] is not null)
            return [];
        var found = Data.Headings.Select(Numbers).OfType<DataColumn>().ToList();
        var errors = found.Select(column => Data.FindUncertainty(column)?.Heading).ToList();
        return found.FindAll(column => !errors.Contains(column.Heading));
    }

    /// <summary>A logged condition wanders a little, so near values get the name of the first.</summary>
    private Func<Reading, string> Levels(DataColumn column, Func<double, double, bool> areNear)
    {
        var levels = new List<double>();
        return reading =>
        {
            var value = column.Values[reading.Row];
            if (double.IsNaN(value))
                return "";
            if (!levels.Exists(level => areNear(value, level)))
                levels.Add(value);
            return step.Format(column.Quantity.Name, column.Quantity.Unit, levels.Find(level => areNear(value, level)));
        };
    }
}
