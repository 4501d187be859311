using PolySorb.Engine.Models;

namespace PolySorb.Engine.Fitting;

/// <summary>The bubble pressure of a liquid, or a mole fraction in its vapour. The observation's gas is the liquid.</summary>
internal sealed class BubbleObservable(DataQuantity quantity) : Observable(quantity)
{
    public static Observable Pressure { get; } = new BubbleObservable(DataQuantities.Pressure);

    public static Observable VaporFraction { get; } = new BubbleObservable(DataQuantities.VaporFraction);

    public override void Bind(Model model, Observation at) => Boiling.Bind(model, at.Exposure.Gas, at.Exposure.Temperature);

    public override double Predict(Model model, Observation at)
    {
        var point = Boiling.Of(model, at.Exposure.Gas, at.Exposure.Temperature);
        return this == Pressure ? point.Pressure : point.VaporFractions[at.GasIndex];
    }

    public override Axis Abscissa(Observation at) =>
        new("liquidFraction", "") { Label = $"Mole fraction of {at.Exposure.Gas.Names[0]} in the liquid" };

    public override double PositionOf(Observation at) => at.Exposure.Gas.Fractions[0];

    public override Observation MovedTo(Observation at, double position) =>
        at.Exposure.Gas.Count == 2 ? at with { Exposure = at.Exposure with { Gas = Boiling.Binary(at.Exposure.Gas, position) } } : at;
}
