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

    /// <summary>Signalled when the user interrupts the run.</summary>
    public abstract CancellationToken Cancellation { get; }

    /// <summary>The short names of the step's gases, or else the study's.</summary>
    public abstract IReadOnlyList<string> Gases { get; }

    /// <summary>The step's temperatures, or else the study's, in K.</summary>
    /// <exception cref="InputException">Neither gives any.</exception>
    public abstract IReadOnlyList<double> Temperatures { get; }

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

    /// <summary>Sorption of the step's gas in its polymer by the current model, at a temperature (K) and total pressure (MPa).</summary>
    /// <exception cref="NoSolutionException">The model has no solution there.</exception>
    public abstract SorptionPoint Sorb(double temperature, double pressure);

    /// <summary>The density (g/cm3) of the step's gas by the current model, at a temperature (K) and pressure (MPa).</summary>
    public abstract double GasDensity(double temperature, double pressure);

    /// <summary>Moves the progress bar; the fraction runs from 0 to 1.</summary>
    public abstract void ReportProgress(double fraction);
}
