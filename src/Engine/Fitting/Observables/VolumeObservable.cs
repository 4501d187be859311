using PolySorb.Engine.Models;

namespace PolySorb.Engine.Fitting;

/// <summary>The specific volume or density of a pure polymer or, where there is none, of a gas or liquid.</summary>
internal sealed class VolumeObservable(DataQuantity quantity) : Observable(quantity)
{
    public static IReadOnlyList<Observable> All { get; } =
    [new VolumeObservable(DataQuantities.SpecificVolume), new VolumeObservable(DataQuantities.Density)];

    public override bool IsDrawnAgainstTemperature(Observation at) => at.Polymer is not null;

    public override void Bind(Model model, Observation at)
    {
        if (at.Polymer is not null)
            model.Mixture([], at.Polymer).Volume.At(at.Exposure.Temperature);
        else
            model
                .Mixture(at.Exposure.Gas.WithoutZeros().Names, null)
                .RealGasPhase("a fit to densities")
                .EquationAt(at.Exposure.Temperature);
    }

    public override double Predict(Model model, Observation at)
    {
        var (gas, temperature, pressure) = (at.Exposure.Gas.WithoutZeros(), at.Exposure.Temperature, at.Exposure.PressureIn(model));
        var volume = at.Polymer is not null
            ? model.Mixture([], at.Polymer).Volume.At(temperature).SpecificVolume<Real>(temperature, pressure).Value
            : 1 / model.Mixture(gas.Names, null).GasPhase.Solve(temperature, pressure, gas.Fractions, stackalloc double[gas.Count]).Density;
        return Quantity == DataQuantities.Density ? 1 / volume : volume;
    }
}
