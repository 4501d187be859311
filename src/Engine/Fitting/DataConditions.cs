using PolySorb.Engine.Models;
using PolySorb.Engine.Studies;

namespace PolySorb.Engine.Fitting;

/// <summary>The conditions of a data set's rows. A column beats the data set's own key, which beats the step's, and then the study's.</summary>
internal sealed class DataConditions
{
    private readonly StepScope step;
    private readonly IReadOnlyList<string>? polymers,
        gases;
    private readonly Dictionary<string, GasMixture> pureGases = [];
    private GasMixture? statedGas;

    public DataConditions(StepScope step, DataSet data)
    {
        (this.step, Data, Definition) = (step, data, step.Study.DefinitionOf(data.Name));
        (polymers, gases) = (data.FindText("polymer"), data.FindText("gas"));
    }

    public DataSet Data { get; }

    public SettingValue Definition { get; }

    public bool HasPolymer => polymers is not null || Stated(StudySettings.Polymer) is not null;

    public bool HasGas => gases is not null || StatedGas.Count > 0;

    /// <summary>Whether the data set itself, not just the study around it, is about a gas and not about a polymer.</summary>
    public bool IsAboutGasAlone =>
        !HasPolymer
        || (
            (gases is not null || Definition[StudySettings.Gas] is not null)
            && polymers is null
            && Definition[StudySettings.Polymer] is null
        );

    public bool HasLevels =>
        new[] { DataQuantities.Pressure, DataQuantities.PartialPressure, DataQuantities.Activity, DataQuantities.Fugacity }.Any(quantity =>
            Data.Find(quantity) is not null || Data.GasesOf(quantity).Count > 0
        );

    public GasMixture StatedGas =>
        statedGas ??= Stated(StudySettings.Gas) is { } json ? GasMixture.Read(json, step.Names) : GasMixture.None;

    public string PolymerAt(int row)
    {
        step.UsesPolymer = true;
        if (polymers is not null)
            return step.Names.InRole(polymers[row], "polymer", cause => Data.Error(cause, row));
        var json = Stated(StudySettings.Polymer) ?? throw Missing("polymer");
        return step.Names.InRole(json.Text(), "polymer", json.Error);
    }

    public GasMixture GasAt(int row)
    {
        if (gases is null)
            return StatedGas.Count > 0 ? StatedGas : throw Missing("gas");
        var name = step.Names.InRole(gases[row], "gas", cause => Data.Error(cause, row));
        return pureGases.TryGetValue(name, out var known) ? known : pureGases[name] = GasMixture.Pure(name);
    }

    public RowValues<double> Temperatures()
    {
        if (Data.Find(DataQuantities.Temperature) is { } column)
            return new([column], row => column.Values[row]);
        var json = Stated(StudySettings.Temperature) ?? throw Missing("temperature");
        var temperature = json.Sweep("K") is [var only]
            ? only
            : throw json.Error(
                $"the data '{Data.Name}' has no temperature column, and this gives several; state its \"temperature\" in the data set"
            );
        return new([], _ => temperature);
    }

    /// <summary>The columns of a quantity that name a gas, by short name.</summary>
    public IReadOnlyList<(string Gas, DataColumn Column)> PerGas(DataQuantity quantity) =>
        [.. Data.GasesOf(quantity).Select(gas => (step.Names.InRole(gas, "gas", cause => Data.Error(cause)), Data.Find(quantity, gas)!))];

    /// <summary>The gas, temperature and pressure of each row. Where only a measured column names the gas, that is the gas.</summary>
    public RowValues<Exposure> Exposures(string? gasOfHeading = null)
    {
        var temperatures = Temperatures();
        var partials = PerGas(DataQuantities.PartialPressure) is { Count: > 0 } named ? named : PerGas(DataQuantities.Pressure);
        var total = Data.Find(DataQuantities.Pressure);
        if (partials.Count > 1 || (partials.Count == 1 && total is null && StatedGas.Count <= 1))
        {
            string[] names = [.. partials.Select(partial => partial.Gas)];
            return new([.. temperatures.Columns, .. partials.Select(partial => partial.Column)], row =>
            {
                double[] pressures = [.. partials.Select(partial => partial.Column.Values[row])];
                return new Exposure(GasMixture.FromPartialPressures(names, pressures), temperatures.At(row), pressures.Sum());
            });
        }

        var (level, scale) =
            total is not null ? (total, PressureScale.Pressure)
            : Data.Find(DataQuantities.Activity) is { } activity ? (activity, PressureScale.Activity)
            : Data.Find(DataQuantities.Fugacity) is { } fugacity ? (fugacity, PressureScale.Fugacity)
            : (Data.Require(DataQuantities.Pressure), PressureScale.Pressure);
        var composition =
            partials is [var (gas, column)] && StatedGas.Count > 1
                ? Composition([
                    (gas, column with { Values = [.. column.Values.Zip(level.Values, (part, whole) => whole == 0 ? 0 : part / whole)] }),
                ])
                : Compositions(DataQuantities.VaporFraction)
                    ?? new([], row => HasGas || gasOfHeading is null ? GasAt(row) : GasMixture.Pure(gasOfHeading));
        return new([.. temperatures.Columns, level, .. composition.Columns], row =>
        {
            var mixture = composition.At(row);
            return scale == PressureScale.Pressure || mixture.Present.Length == 1
                ? new Exposure(mixture, temperatures.At(row), level.Values[row], scale)
                : throw Data.Error($"a column of {level.Quantity.Name} describes one gas, not a mixture; give the pressure", row, level);
        });
    }

    public RowValues<Exposure> DryExposures()
    {
        var (temperatures, pressures) = (Temperatures(), Data.Require(DataQuantities.Pressure));
        return new([.. temperatures.Columns, pressures], row => new Exposure(GasMixture.None, temperatures.At(row), pressures.Values[row]));
    }

    /// <summary>The mole fractions in each row, or null where there are no such columns. A heading that names no gas means the first.</summary>
    public RowValues<GasMixture>? Compositions(DataQuantity quantity) =>
        PerGas(quantity) is { Count: > 0 } named ? Composition(named)
        : StatedGas.Count == 2 && Data.Find(quantity) is { } column ? Composition([(StatedGas.Names[0], column)])
        : null;

    /// <summary>One of the stated gases may lack a column; it makes up the rest.</summary>
    private RowValues<GasMixture> Composition(IReadOnlyList<(string Gas, DataColumn Column)> given)
    {
        var rest = StatedGas.Names.Except(given.Select(entry => entry.Gas)).ToList();
        if (rest.Count > 1)
            throw Data.Error($"the data gives no fraction of {string.Join(" or ", rest)}");
        string[] names = [.. given.Select(entry => entry.Gas), .. rest];
        return new([.. given.Select(entry => entry.Column)], row =>
        {
            double[] fractions = [.. given.Select(entry => entry.Column.Values[row])];
            return GasMixture.FromFractions(names, rest.Count == 0 ? fractions : [.. fractions, Math.Max(0, 1 - fractions.Sum())], cause =>
                Data.Error($"{cause}. Name every gas of the mixture in \"gas\", or give each a column", row)
            );
        });
    }

    private SettingValue? Stated(Setting setting) => step.Stated(Data, setting);

    private InputException Missing(string what) =>
        Data.Error($"the data '{Data.Name}' has no {what}: give it a column, or \"{what}\" in the data set or at the top of the study");
}

/// <summary>Something that each row has, and the columns that must be filled for it.</summary>
internal sealed record RowValues<T>(IReadOnlyList<DataColumn> Columns, Func<int, T> At);
