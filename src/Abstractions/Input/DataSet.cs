namespace PolySorb;

/// <summary>A column of a data set that was recognised as a quantity.</summary>
/// <param name="Quantity">What it holds.</param>
/// <param name="Heading">Its heading in the user's file.</param>
/// <param name="Unit">The unit that the user wrote it in.</param>
/// <param name="Values">One value a row, in the unit of <paramref name="Quantity"/>; NaN for an empty cell.</param>
public sealed record DataColumn(DataQuantity Quantity, string Heading, Unit Unit, IReadOnlyList<double> Values);

/// <summary>The rows of one of a study's data sets, after its <c>where</c> filter.</summary>
public abstract class DataSet
{
    private protected DataSet() { }

    /// <summary>Its name in the study.</summary>
    public abstract string Name { get; }

    /// <summary>What the study wrote for it.</summary>
    public abstract SettingValue Settings { get; }

    /// <summary>The number of rows.</summary>
    public abstract int RowCount { get; }

    /// <summary>The headings of all its columns.</summary>
    public abstract IReadOnlyList<string> Headings { get; }

    /// <summary>What the user should know about how it was read so far.</summary>
    public abstract IReadOnlyList<string> Warnings { get; }

    /// <summary>The same with their codes, and the notes beside them.</summary>
    public abstract IReadOnlyList<Notice> Notices { get; }

    /// <summary>The column that holds a quantity, or null where there is none.</summary>
    /// <param name="quantity">What to look for.</param>
    /// <param name="gas">Finds the column of one gas (<c>uptake.CO2</c>); null finds the column that names no gas.</param>
    /// <exception cref="InputException">Two columns could be it and disagree, or its unit or a cell cannot be read.</exception>
    public abstract DataColumn? Find(DataQuantity quantity, string? gas = null);

    /// <summary>The gases that the headings of a quantity's columns name, as they are written there.</summary>
    public abstract IReadOnlyList<string> GasesOf(DataQuantity quantity);

    /// <summary>The cells of the column with this heading or name (its unit may be left out), or null where there is none.</summary>
    public abstract IReadOnlyList<string>? FindText(string heading);

    /// <summary>The numbers of the column with this heading, name or key in <c>columns</c>, or null where there is none.</summary>
    /// <param name="heading">What the user calls it.</param>
    /// <param name="unit">The unit to convert to. With null they stay as written, in the heading's unit if that is a known one.</param>
    public abstract DataColumn? FindNumbers(string heading, string? unit);

    /// <summary>As <see cref="FindNumbers"/>, for a column that a setting names and that must be there.</summary>
    public DataColumn RequireNumbers(SettingValue heading, string? unit) =>
        FindNumbers(heading.Text(), unit)
        ?? throw heading.Error($"the data has no column '{heading.Text()}'; {Spelling.Hint(heading.Text(), Headings)}");

    /// <summary>The uncertainty of a column, in the unit of its quantity, or null where the data gives none.</summary>
    public abstract DataColumn? FindUncertainty(DataColumn measured);

    /// <summary>The rows in which all the given columns have a value. Rows left out are counted in a warning.</summary>
    public abstract IReadOnlyList<int> CompleteRows(params IEnumerable<DataColumn?> columns);

    /// <summary>An error that points at the data set, one of its rows, or a cell.</summary>
    public abstract InputException Error(string cause, int? row = null, DataColumn? column = null);

    /// <summary>A row's line in its file, or its row in its sheet.</summary>
    internal abstract int LineOf(int row);

    /// <summary>The column that holds a quantity that must be there.</summary>
    public DataColumn Require(DataQuantity quantity)
    {
        if (Find(quantity) is { } column)
            return column;
        var headings = string.Join(", ", Headings.Select(heading => $"'{heading}'"));
        throw Error(
            $"no column holds the {quantity.Name} (in a unit such as {quantity.Unit}); the headings are {headings}. "
                + $"Name it with \"columns\": {{\"{quantity.Name}\": \"its heading\"}}"
        );
    }
}
