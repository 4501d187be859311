namespace PolySorb;

/// <summary>Something that each row of a data set has.</summary>
/// <param name="Columns">The columns that must be filled for it.</param>
/// <param name="At">Its value in a row.</param>
/// <typeparam name="T">What it is.</typeparam>
public sealed record RowValues<T>(IReadOnlyList<DataColumn> Columns, Func<int, T> At);

/// <summary>
/// The conditions of a data set's rows. A column beats the data set's own key, which beats the step's, and then the study's.
/// </summary>
/// <remarks>Asking for a condition that nothing states throws <see cref="InputException"/>. It belongs to one thread.</remarks>
/// <param name="step">The step that reads it.</param>
/// <param name="data">The data set.</param>
public sealed class DataConditions(StepContext step, DataSet data)
{
    private static readonly DataQuantity[] Levels =
    [
        DataQuantities.Pressure,
        DataQuantities.PartialPressure,
        DataQuantities.Activity,
        DataQuantities.Fugacity,
    ];

    private readonly IReadOnlyList<string>? polymers = data.FindText("polymer");
    private readonly IReadOnlyList<string>? gases = data.FindText("gas");
    private readonly Dictionary<string, GasMixture> pureGases = [];

    /// <summary>The data set.</summary>
    public DataSet Data => data;

    /// <summary>Whether a column or a key gives the polymer.</summary>
    public bool HasPolymer => polymers is not null || Stated(CommonSettings.Polymer) is not null;

    /// <summary>Whether a column or a key gives the gas.</summary>
    public bool HasGas => gases is not null || StatedGas.Count > 0;

    /// <summary>Whether the data set itself, not just the study around it, is about a gas and not about a polymer.</summary>
    public bool IsAboutGasAlone
    {
        get
        {
            var namesGas = gases is not null || data.Settings[CommonSettings.Gas] is not null;
            var namesPolymer = polymers is not null || data.Settings[CommonSettings.Polymer] is not null;
            return !HasPolymer || (namesGas && !namesPolymer);
        }
    }

    /// <summary>Whether it has a column of pressures, partial pressures, activities or fugacities.</summary>
    public bool HasLevels => Levels.Any(quantity => data.Find(quantity) is not null || data.GasesOf(quantity).Count > 0);

    /// <summary>The headings of the columns that name a polymer or a sample.</summary>
    public IReadOnlyList<string> SampleHeadings =>
        [.. data.Headings.Where(heading => SeriesNames.Contains(heading) && SeriesNames.SubstanceOf(heading) != "gas")];

    private GasMixture StatedGas =>
        field ??= Stated(CommonSettings.Gas) is { } json ? GasMixture.Read(json, step.Substances) : GasMixture.None;

    /// <summary>The short name of a row's polymer.</summary>
    public string PolymerAt(int row)
    {
        if (polymers is not null)
            return step.Substances.Polymer(polymers[row], cause => data.Error(cause, row));
        var json = Stated(CommonSettings.Polymer) ?? throw Missing("polymer");
        return step.Substances.Polymer(json.Text(), json.Error);
    }

    /// <summary>A row's gas, from the column <c>gas</c> or a key.</summary>
    public GasMixture GasAt(int row)
    {
        if (gases is null)
            return StatedGas.Count > 0 ? StatedGas : throw Missing("gas");
        var name = step.Substances.Gas(gases[row], cause => data.Error(cause, row));
        return pureGases.TryGetValue(name, out var known) ? known : pureGases[name] = GasMixture.Pure(name);
    }

    /// <summary>In K.</summary>
    public RowValues<double> Temperatures()
    {
        if (data.Find(DataQuantities.Temperature) is { } column)
            return new([column], row => column.Values[row]);
        var json = Stated(CommonSettings.Temperature) ?? throw Missing("temperature");
        var stated = json.Sweep("K");
        if (stated.Count > 1)
            throw json.Error(
                $"the data '{data.Name}' has no temperature column, and several temperatures are given here; "
                    + "give the data set its own \"temperature\""
            );
        return new([], _ => stated[0]);
    }

    /// <summary>The columns of a quantity whose headings name a gas.</summary>
    public IReadOnlyList<MeasuredColumn> PerGas(DataQuantity quantity)
    {
        var columns = new List<MeasuredColumn>();
        foreach (var gas in data.GasesOf(quantity))
            columns.Add(new MeasuredColumn(quantity, step.Substances.Gas(gas, cause => data.Error(cause)), data.Find(quantity, gas)!));
        return columns;
    }

    /// <summary>The gas, temperature and pressure of each row.</summary>
    /// <param name="otherwise">The gas where no column and no key gives one.</param>
    public RowValues<Exposure> Exposures(string? otherwise = null)
    {
        var temperatures = Temperatures();
        var partials = PerGas(DataQuantities.PartialPressure);
        if (partials.Count == 0)
            partials = PerGas(DataQuantities.Pressure);
        var total = data.Find(DataQuantities.Pressure);
        if (partials.Count > 1 || (partials.Count == 1 && total is null && StatedGas.Count <= 1))
            return AtPartialPressures(temperatures, partials);

        var (level, scale) = LevelColumn(total);
        var composition =
            partials.Count == 1 && StatedGas.Count > 1 ? ShareOf(partials[0], level) : Compositions(DataQuantities.VaporFraction);
        composition ??= new([], row => HasGas || otherwise is null ? GasAt(row) : GasMixture.Pure(otherwise));
        Exposure At(int row)
        {
            var mixture = composition.At(row);
            if (scale != PressureScale.Pressure && mixture.Present.Count != 1)
                throw data.Error($"a column of {level.Quantity.Name} describes one gas, not a mixture; give the pressure", row, level);
            return new Exposure(mixture, temperatures.At(row), level.Values[row], scale);
        }

        return new([.. temperatures.Columns, level, .. composition.Columns], At);
    }

    /// <summary>The far side of the film in each row: from columns, or else the data set's key, or else a vacuum.</summary>
    public RowValues<Downstream> Downstreams()
    {
        var stated = Downstream.Read(data.Settings[Downstream.Setting], step.Substances);
        var partials = PerGas(DataQuantities.DownstreamPressure);
        if (partials.Count > 0)
        {
            var exposures = AtPartialPressures(new([], _ => double.NaN), partials);
            return new(exposures.Columns, row => new Downstream(exposures.At(row).Level, exposures.At(row).Gas));
        }

        if (data.Find(DataQuantities.DownstreamPressure) is not { } total)
            return new([], _ => stated);
        Downstream At(int row)
        {
            if (!(total.Values[row] >= 0))
                throw data.Error("an absolute pressure cannot be negative", row, total);
            return stated with { Pressure = total.Values[row] };
        }
        return new([total], At);
    }

    /// <summary>The temperature and pressure of each row, with no gas.</summary>
    public RowValues<Exposure> DryExposures()
    {
        var temperatures = Temperatures();
        var pressures = data.Require(DataQuantities.Pressure);
        return new([.. temperatures.Columns, pressures], row => new Exposure(GasMixture.None, temperatures.At(row), pressures.Values[row]));
    }

    /// <summary>For measurements whose pressure is a result, not a condition.</summary>
    public RowValues<Exposure> AtTemperatures(RowValues<GasMixture> mixtures)
    {
        var temperatures = Temperatures();
        return new([.. temperatures.Columns, .. mixtures.Columns], row => new Exposure(mixtures.At(row), temperatures.At(row), double.NaN));
    }

    /// <summary>
    /// The mole fractions in each row, or null where there are no such columns. A heading that names no gas means the first.
    /// </summary>
    public RowValues<GasMixture>? Compositions(DataQuantity quantity)
    {
        var named = PerGas(quantity);
        if (named.Count > 0)
            return Composition(named);
        return StatedGas.Count == 2 && data.Find(quantity) is { } column ? Composition([new(quantity, StatedGas.Names[0], column)]) : null;
    }

    private static RowValues<Exposure> AtPartialPressures(RowValues<double> temperatures, IReadOnlyList<MeasuredColumn> partials)
    {
        string[] names = [.. partials.Select(partial => partial.Gas!)];
        Exposure At(int row)
        {
            double[] pressures = [.. partials.Select(partial => partial.Column.Values[row])];
            return new Exposure(GasMixture.FromPartialPressures(names, pressures), temperatures.At(row), pressures.Sum());
        }

        return new([.. temperatures.Columns, .. partials.Select(partial => partial.Column)], At);
    }

    private (DataColumn Column, PressureScale Scale) LevelColumn(DataColumn? total)
    {
        if (total is not null)
            return (total, PressureScale.Pressure);
        if (data.Find(DataQuantities.Activity) is { } activity)
            return (activity, PressureScale.Activity);
        if (data.Find(DataQuantities.Fugacity) is { } fugacity)
            return (fugacity, PressureScale.Fugacity);
        return (data.Require(DataQuantities.Pressure), PressureScale.Pressure);
    }

    private RowValues<GasMixture> ShareOf(MeasuredColumn partial, DataColumn total)
    {
        double[] shares = [.. partial.Column.Values.Zip(total.Values, (part, whole) => whole == 0 ? 0 : part / whole)];
        return Composition([partial with { Column = partial.Column with { Values = shares } }]);
    }

    /// <summary>One of the stated gases may lack a column; it makes up the rest.</summary>
    private RowValues<GasMixture> Composition(IReadOnlyList<MeasuredColumn> given)
    {
        var withColumns = given.Select(entry => entry.Gas!).ToList();
        var rest = StatedGas.Names.Except(withColumns).ToList();
        if (rest.Count > 1)
            throw data.Error(
                $"the data gives no mole fraction of {string.Join(" or ", rest)}; every gas of the mixture except one needs a column"
            );
        string[] names = [.. withColumns, .. rest];
        GasMixture At(int row)
        {
            var fractions = given.Select(entry => entry.Column.Values[row]).ToList();
            if (rest.Count > 0)
                fractions.Add(Math.Max(0, 1 - fractions.Sum()));
            const string Advice = "Name every gas of the mixture in \"gas\", or give each a column";
            return GasMixture.FromFractions(names, fractions, cause => data.Error($"{cause}. {Advice}", row));
        }

        return new([.. given.Select(entry => entry.Column)], At);
    }

    private SettingValue? Stated(Setting setting) => data.Settings[setting] ?? step.Stated(setting);

    private InputException Missing(string what) =>
        data.Error(
            $"the data '{data.Name}' has no {what}: add a column for it, or give \"{what}\" in the data set or at the top of the study"
        );
}
