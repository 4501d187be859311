namespace PolySorb;

/// <summary>A column of measurements.</summary>
/// <param name="Quantity">What it is compared as.</param>
/// <param name="Gas">The gas that its heading names, if any.</param>
/// <param name="Column">Its numbers.</param>
public sealed record MeasuredColumn(DataQuantity Quantity, string? Gas, DataColumn Column);

/// <summary>A data set, as an <see cref="ObservablePart"/> reads it.</summary>
public abstract class MeasuredData
{
    private protected MeasuredData(DataConditions conditions) => Conditions = conditions;

    /// <summary>The polymer, gas, temperature and pressure of its rows.</summary>
    public DataConditions Conditions { get; }

    /// <summary>Its columns.</summary>
    public DataSet Data => Conditions.Data;

    /// <summary>The model that it is read for.</summary>
    public abstract IModel Model { get; }

    /// <summary>The names in the data set's <c>measured</c>; null where the study leaves the choice open.</summary>
    public abstract IReadOnlyList<string>? Chosen { get; }

    /// <summary>The column of a quantity whose heading names no gas, unless <c>measured</c> rules it out.</summary>
    public MeasuredColumn? Find(DataQuantity quantity) =>
        IsAllowed(quantity) && Data.Find(quantity) is { } column ? new MeasuredColumn(quantity, null, column) : null;

    /// <summary>The columns of a quantity: one for each gas that a heading names, or else the one that names none.</summary>
    public IReadOnlyList<MeasuredColumn> ColumnsOf(DataQuantity quantity)
    {
        if (!IsAllowed(quantity))
            return [];
        var perGas = Conditions.PerGas(quantity);
        if (perGas.Count > 0)
            return perGas;
        return Find(quantity) is { } column ? [column] : [];
    }

    /// <summary>The gas, temperature and pressure of each row. Where only the headings name a gas, that is the gas.</summary>
    public RowValues<Exposure> Exposures(IEnumerable<MeasuredColumn> columns) => Conditions.Exposures(GasOfHeadings(columns));

    /// <summary>As <see cref="Exposures"/>, for data that may have no gas or no pressure.</summary>
    public RowValues<Exposure> AnyExposures(IEnumerable<MeasuredColumn> columns)
    {
        var gasOfHeadings = GasOfHeadings(columns);
        var hasGas = Conditions.HasGas || gasOfHeadings is not null || Data.GasesOf(DataQuantities.PartialPressure).Count > 0;
        if (Conditions.HasLevels)
            return hasGas ? Conditions.Exposures(gasOfHeadings) : Conditions.DryExposures();
        var otherwise = gasOfHeadings is null ? GasMixture.None : GasMixture.Pure(gasOfHeadings);
        return Conditions.AtTemperatures(new([], row => Conditions.HasGas ? Conditions.GasAt(row) : otherwise));
    }

    /// <summary>A point for each complete row of a column, with its uncertainty and weight.</summary>
    public abstract IReadOnlyList<Observation> Rows(
        ObservablePart observable,
        MeasuredColumn column,
        RowValues<Exposure> exposures,
        Func<int, string?> polymerAt
    );

    /// <summary>The point with the gas that its number belongs to: the heading's, or else the only one.</summary>
    /// <exception cref="InputException">That leaves it open, or the row has no such gas.</exception>
    public Observation OfGas(Observation point, MeasuredColumn column)
    {
        var mixture = point.Exposure.Gas;
        if (column.Gas is null && mixture.Present.Count != 1)
        {
            var name = column.Column.Quantity.Name;
            var example = $"\"columns\": {{\"{name}.{mixture.Names[0]}\": \"{column.Column.Heading}\"}}";
            throw Data.Error($"the gas is a mixture, so say which gas this {name} belongs to, as in {example}", point.Row, column.Column);
        }

        var gas = column.Gas ?? mixture.Names[mixture.Present[0]];
        if (mixture.IndexOf(gas) < 0)
            throw Data.Error($"this column is about {gas}, but the gas is {mixture.Label}", point.Row, column.Column);
        return point with { Gas = gas };
    }

    private bool IsAllowed(DataQuantity quantity) => Chosen?.Contains(quantity.Name) != false;

    /// <summary>The one gas that these headings name or, failing that, the other measured columns do.</summary>
    private string? GasOfHeadings(IEnumerable<MeasuredColumn> columns)
    {
        var gases = columns.Select(column => column.Gas).OfType<string>().Distinct().ToList();
        if (gases.Count == 0 && !Conditions.HasGas)
        {
            DataQuantity[] others = [.. Amounts.All, DataQuantities.Dilation, DataQuantities.Permeability, DataQuantities.Diffusivity];
            gases = [.. others.SelectMany(ColumnsOf).Select(column => column.Gas).OfType<string>().Distinct()];
        }

        return gases.Count == 1 ? gases[0] : null;
    }
}
