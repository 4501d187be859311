using PolySorb.Engine.Models;

namespace PolySorb.Engine.Fitting;

/// <summary>A kind of measurement that a model can be fitted to.</summary>
internal abstract class Observable(DataQuantity quantity)
{
    /// <summary>The quantity in which model and measurement are compared.</summary>
    public DataQuantity Quantity => quantity;

    /// <summary>Whether figures draw it against temperature, with a curve for each pressure, and not the other way round.</summary>
    public virtual bool IsDrawnAgainstTemperature(Observation at) => false;

    /// <summary>Whether its curves begin at zero pressure.</summary>
    public virtual bool StartsAtZero => false;

    /// <summary>Binds all that a prediction needs, so that missing parts and parameters show before anything is computed.</summary>
    public abstract void Bind(Model model, Observation at);

    /// <exception cref="NoSolutionException">The model has none at this point.</exception>
    public abstract double Predict(Model model, Observation at);

    /// <summary>False where the model cannot turn an activity into a pressure.</summary>
    public virtual bool HasPressure(Model model, Observation at) => true;

    /// <summary>A warning about the fitted model at this point, or null.</summary>
    public virtual string? Review(Model model, Observation at) => null;

    public virtual Axis Abscissa(Observation at) =>
        IsDrawnAgainstTemperature(at)
            ? new Axis("temperature", "K")
            : new Axis(Exposure.NameOf(at.Exposure.Scale), Exposure.UnitOf(at.Exposure.Scale));

    public virtual double PositionOf(Observation at) => IsDrawnAgainstTemperature(at) ? at.Exposure.Temperature : at.Exposure.Level;

    /// <summary>The same conditions at another place along the abscissa.</summary>
    public virtual Observation MovedTo(Observation at, double position) =>
        at with
        {
            Exposure = IsDrawnAgainstTemperature(at) ? at.Exposure with { Temperature = position } : at.Exposure with { Level = position },
        };

    /// <summary>The prediction, or NaN with the reason.</summary>
    public (double Value, string? Reason) TryPredict(Model model, Observation at)
    {
        try
        {
            var value = Predict(model, at);
            return double.IsFinite(value) ? (value, null) : (double.NaN, $"the model's {Quantity.Name} is not a number");
        }
        catch (NoSolutionException error)
        {
            return (double.NaN, error.Message);
        }
    }
}
