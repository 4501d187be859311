using PolySorb.Engine.Models;
using PolySorb.Engine.Parameters;

namespace PolySorb.Engine.Fitting;

/// <summary>What a fit does with an observation.</summary>
internal static class Observations
{
    /// <summary>The parameters that the row's own cells supply.</summary>
    public static IReadOnlyList<KeyValuePair<Address, ParameterValue>> OwnValues(this Observation point) =>
        point.RowParameters as IReadOnlyList<KeyValuePair<Address, ParameterValue>> ?? [];

    public static Model ModelFor(this Observation point, Model model) =>
        point.RowParameters is null ? model : model.With(point.OwnValues());

    /// <summary>The prediction, or NaN with the reason.</summary>
    public static (double Value, string? Reason) TryPredict(this Observation point, Model model)
    {
        try
        {
            var value = point.Observable.Predict(model, point);
            return double.IsFinite(value)
                ? (value, null)
                : (double.NaN, $"the {model.Definition.OriginOf(point.Observable)} gives no number for the {point.Quantity.Name}");
        }
        catch (NoSolutionException error)
        {
            return (double.NaN, error.Message);
        }
    }

    /// <summary>NaN where the model cannot turn the row's activity into a pressure.</summary>
    public static double PressureBy(this Observation point, Model model)
    {
        var (gas, temperature, _, scale) = point.Exposure;
        try
        {
            var hasIsotherm = scale == PressureScale.Activity && point.Polymer is not null && model.HasSorption;
            if (hasIsotherm && !model.Polymer(point.Polymer!).PrepareSorption(gas.WithoutZeros().Names, temperature, scale).KnowsPressure)
                return double.NaN;
            return model.PressureOf(point.Exposure, hasIsotherm ? point.Polymer : null);
        }
        catch (Exception error) when (error is InputException or NoSolutionException)
        {
            return double.NaN;
        }
    }
}
