namespace PolySorb;

/// <summary>The gas and the polymer under it, at one state. Lists are in the order of <see cref="StepContext.Gases"/>.</summary>
/// <param name="Uptakes">Of each gas, in g per g of dry polymer; NaN where the model is not told the density that it takes.</param>
/// <param name="Concentrations">Of each gas, in cm3(STP) per cm3 of dry polymer; NaN likewise.</param>
/// <param name="Fugacities">Of each gas, in MPa.</param>
/// <param name="Dilation">Gain in volume over the dry volume.</param>
public sealed record SorptionPoint(
    IReadOnlyList<double> Uptakes,
    IReadOnlyList<double> Concentrations,
    IReadOnlyList<double> Fugacities,
    double Dilation
);

/// <summary>What holds for a data set where it has no column: its own keys, or else the step's, or else the study's.</summary>
/// <param name="Temperatures">In K; empty if none is stated.</param>
/// <param name="Gases">Their short names.</param>
/// <param name="Polymer">As the study writes it, or null.</param>
public sealed record StatedConditions(IReadOnlyList<double> Temperatures, IReadOnlyList<string> Gases, string? Polymer);

/// <summary>What a step is given: its settings, the study's data and the model that it runs for.</summary>
public abstract class StepContext
{
    private protected StepContext() { }

    /// <summary>The step as the study wrote it, already checked against the part's declared settings.</summary>
    public abstract SettingValue Settings { get; }

    /// <summary>The id of the part that runs, for messages.</summary>
    public abstract string PartId { get; }

    /// <summary>The ids of the steps before this one.</summary>
    public abstract IReadOnlyList<string> EarlierSteps { get; }

    /// <summary>
    /// The model that it runs for. A step that uses none gets one with no parts: the library's constants, and an ideal gas.
    /// </summary>
    public abstract IModel Model { get; }

    /// <summary>Turns the names in the user's input into short names.</summary>
    public abstract ISubstances Substances { get; }

    /// <summary>Whether this is one of the repeats that give a result its bands, in which only the numbers count.</summary>
    public abstract bool IsForBands { get; }

    /// <summary>
    /// Whether the study is only being checked and an earlier fit has yet to run, so that no number from the model means anything.
    /// </summary>
    public abstract bool HasPlaceholderValues { get; }

    /// <summary>The measurements that the model's earlier fits were given.</summary>
    public abstract IReadOnlyList<Observation> FittedMeasurements { get; }

    /// <summary>Set it to false where the model chooses the rows, so that those of the repeats cannot be matched for bands.</summary>
    public bool HasFixedRows { get; set; } = true;

    /// <summary>The step's gas, or else the study's; none where neither has any.</summary>
    public GasMixture Gas => field ??= Stated(CommonSettings.Gas) is { } json ? GasMixture.Read(json, Substances) : GasMixture.None;

    /// <summary>Signalled when the user interrupts the run.</summary>
    public abstract CancellationToken Cancellation { get; }

    /// <summary>The short names of the step's gases, or else the study's.</summary>
    public abstract IReadOnlyList<string> Gases { get; }

    /// <summary>The step's temperatures, or else the study's, in K.</summary>
    /// <exception cref="InputException">Neither gives any.</exception>
    public abstract IReadOnlyList<double> Temperatures { get; }

    /// <summary>The step's value of a key, or else the study's.</summary>
    public abstract SettingValue? Stated(Setting setting);

    /// <summary>As <see cref="Gas"/>, where there must be some.</summary>
    public GasMixture RequireGas() => Gas.Count > 0 ? Gas : throw Missing(CommonSettings.Gas);

    /// <summary>The step's gas, where it must not be a mixture.</summary>
    public string RequireOneGas() =>
        RequireGas().WithoutZeros().Names is [var only]
            ? only
            : throw Stated(CommonSettings.Gas)!.Error($"'{PartId}' takes one gas, not a mixture");

    /// <summary>The step's polymer, or else the study's, by <see cref="Model"/>.</summary>
    public IPolymer RequirePolymer()
    {
        var json = Stated(CommonSettings.Polymer) ?? throw Missing(CommonSettings.Polymer);
        return Model.Polymer(Substances.Polymer(json.Text(), json.Error));
    }

    /// <summary>The conditions of the step's rows, for a step that lists <see cref="CommonSettings.Conditions"/>.</summary>
    public abstract IConditionGrid Grid();

    /// <summary>The number of rows that conditions of these lengths make together.</summary>
    /// <exception cref="InputException">It is above the limit.</exception>
    public int RowCount(params IEnumerable<int> lengths)
    {
        var rows = lengths.Aggregate(1.0, (product, length) => product * length);
        return rows <= Limits.RowsOfAStep
            ? (int)rows
            : throw Settings.Error($"the conditions make {rows:F0} rows, and the limit is {Limits.RowsOfAStep}; use fewer points");
    }

    /// <summary>The study's model that a setting names, with what its fits so far have given it.</summary>
    public abstract IModel ModelNamed(SettingValue name);

    /// <summary>
    /// Gives the model's later steps another value, as a fit does. Call it in the plan too if they cannot do without one.
    /// </summary>
    /// <param name="address">As <c>CO2/PMMA.kij</c>.</param>
    /// <param name="value">In the unit that the parameter declares. It counts as exact in later bands.</param>
    public abstract void CarryOn(string address, double value);

    /// <summary>How uncertain some numbers are through the model's fits and estimates, for a step that works with that itself.</summary>
    /// <param name="compute">Gives the numbers for a model. It is called once for each cause of uncertainty.</param>
    /// <returns>
    /// For each independent cause, how far it moves each number; NaN where that has no solution. The root of the sum of their squares,
    /// times 1.96, reaches the end of the 95 % band.
    /// </returns>
    public abstract IReadOnlyList<double[]> Deviations(Func<IModel, double[]> compute);

    /// <summary>As <see cref="Data"/>, for a setting that could hold several names.</summary>
    public DataSet OneDataSet(SettingValue names) =>
        names.Items is [var only] ? Data(only) : throw names.Error($"'{PartId}' takes one data set; add a step for each");

    /// <summary>The measurements in the data sets that a setting names, as a fit would read them.</summary>
    public abstract IReadOnlyList<Observation> Measurements(SettingValue names);

    /// <summary>A data set of the study, or the table of an earlier step, by the name that a setting holds.</summary>
    public abstract DataSet Data(SettingValue name);

    /// <summary>The conditions that the study states for a data set.</summary>
    public abstract StatedConditions ConditionsOf(DataSet data);

    /// <summary>The spectra in a file, or in all files that a <c>*</c> in its name matches, in the natural order of their names.</summary>
    /// <param name="path">Relative to the study.</param>
    /// <param name="place">The setting that errors should point at.</param>
    public abstract IReadOnlyList<Spectrum> Spectra(string path, SettingValue place);

    /// <summary>A scalar of an earlier step, by a setting that holds the step's id, a dot and the scalar's name.</summary>
    public abstract Scalar EarlierScalar(SettingValue address);

    /// <summary>Another scalar of the step that such a setting addresses.</summary>
    public abstract Scalar EarlierScalar(SettingValue address, string name);

    /// <summary>Sorption of the step's gas in its polymer by the current model, at a temperature (K) and total pressure (MPa).</summary>
    /// <exception cref="NoSolutionException">The model has no solution there.</exception>
    public abstract SorptionPoint Sorb(double temperature, double pressure);

    /// <summary>The density (g/cm3) of the step's gas by the current model, at a temperature (K) and pressure (MPa).</summary>
    /// <remarks>To reduce an instrument's readings, use <see cref="IModel.MeasuredFluid"/>.</remarks>
    public abstract double GasDensity(double temperature, double pressure);

    /// <summary>Moves the progress bar; the fraction runs from 0 to 1.</summary>
    public abstract void ReportProgress(double fraction);

    /// <summary>Computes items that do not depend on each other on all cores, with progress and cancellation.</summary>
    public T[] Map<T>(int count, Func<int, T> compute) => Cores.Select(count, compute, Cancellation, ReportProgress);

    /// <summary>A value in the unit in which the user reads that quantity, for labels and messages.</summary>
    public abstract string Format(string quantity, string unit, double value);

    /// <summary>The points that the data sets of these ones leave out.</summary>
    internal abstract IEnumerable<Observation> LeftOutBeside(IEnumerable<Observation> points);

    private protected InputException Missing(Setting setting) =>
        Settings.Error($"'{PartId}' needs a {setting.Name}; give \"{setting.Name}\" here or at the top of the study");
}
