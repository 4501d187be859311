namespace PolySorb;

/// <summary>A part that a study's step names in <c>run</c>.</summary>
public abstract class StepPart : Part
{
    /// <summary>Whether it runs once for each model. If not, it runs once and its result is filed under <c>data</c>.</summary>
    public virtual bool UsesModel(SettingValue settings) => true;

    /// <summary>
    /// Whether it predicts, for rows that its settings fix. After a fit it is then run again, perhaps on several threads,
    /// with the parameters moved, and its columns and curves get 95 % bands.
    /// </summary>
    public virtual bool HasBands(SettingValue settings) => false;

    /// <summary>
    /// Reads and checks the step's input, and returns the calculation without starting it. <c>validate</c> stops there.
    /// </summary>
    /// <exception cref="InputException">The step's settings or data are wrong.</exception>
    public abstract Func<StepResult> Plan(StepContext context);
}
