using PolySorb.Engine.Models;
using PolySorb.Engine.Thermodynamics;

namespace PolySorb.Engine.Fitting;

/// <summary>The vapour pressure of one gas, or a density at saturation.</summary>
internal sealed class SaturationObservable(DataQuantity quantity, Func<Saturation, double> read) : Observable(quantity)
{
    private const string Purpose = "a fit to saturation data";

    public static Observable Pressure { get; } = new SaturationObservable(DataQuantities.VaporPressure, saturation => saturation.Pressure);

    public static IReadOnlyList<Observable> Densities { get; } =
    [
        new SaturationObservable(DataQuantities.LiquidDensity, saturation => saturation.LiquidDensity),
        new SaturationObservable(DataQuantities.VaporDensity, saturation => saturation.VaporDensity),
    ];

    public override bool IsDrawnAgainstTemperature(Observation at) => true;

    public override void Bind(Model model, Observation at) =>
        model.Mixture([at.Gas!], null).RealGasPhase(Purpose).EquationAt(at.Exposure.Temperature);

    public override double Predict(Model model, Observation at) =>
        read(model.Mixture([at.Gas!], null).PureFluid(Purpose).SaturationAt(at.Exposure.Temperature));
}
