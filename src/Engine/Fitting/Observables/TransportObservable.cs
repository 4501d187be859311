using PolySorb.Engine.Models;
using PolySorb.Engine.Thermodynamics;
using PolySorb.Engine.Transport;

namespace PolySorb.Engine.Fitting;

/// <summary>A permeability into a vacuum, or a mutual diffusivity at a pressure or at a given amount of sorbed gas.</summary>
internal sealed class TransportObservable(DataQuantity quantity, Observable? amount = null) : Observable(quantity)
{
    public static Observable Permeability { get; } = new TransportObservable(DataQuantities.Permeability);

    public static Observable Diffusivity { get; } = new TransportObservable(DataQuantities.Diffusivity);

    /// <summary>For each of <see cref="SorptionObservable.Amounts"/>.</summary>
    public static IReadOnlyList<Observable> DiffusivityAtAmount { get; } =
    [.. SorptionObservable.Amounts.Select(amount => new TransportObservable(DataQuantities.Diffusivity, amount))];

    public override void Bind(Model model, Observation at)
    {
        (amount ?? SorptionObservable.Amounts.First(kind => kind.Quantity == DataQuantities.Concentration)).Bind(model, at);
        Membrane.Bind(model, at.Polymer!, at.Exposure.Gas.WithoutZeros().Names, at.Exposure.Temperature);
    }

    public override double Predict(Model model, Observation at)
    {
        var (gas, temperature) = (at.Exposure.Gas, at.Exposure.Temperature);
        var pressure = amount is null ? at.Exposure.PressureIn(model, at.Polymer) : PressureOfAmount(model, at);
        if (this == Permeability)
            return new Permeation(model, at.Polymer!, gas, temperature, pressure, Downstream.Vacuum).Permeability(at.Gas!);
        var membrane = new Membrane(model, at.Polymer!, gas, temperature, pressure);
        return membrane.IndexOf(at.Gas!) is >= 0 and var i ? membrane.MutualDiffusivities(membrane.UpstreamFugacities)[i] : 0;
    }

    public override Axis Abscissa(Observation at) =>
        amount is null ? base.Abscissa(at) : new Axis(amount.Quantity.Name, amount.Quantity.Unit);

    public override double PositionOf(Observation at) => amount is null ? base.PositionOf(at) : at.Content;

    public override Observation MovedTo(Observation at, double position) =>
        amount is null ? base.MovedTo(at, position) : at with { Content = position };

    /// <summary>Climbs the model's isotherm to the amount, with shorter strides where it ends, as at a vapour's saturation.</summary>
    private double PressureOfAmount(Model model, Observation at)
    {
        double Excess(double pressure) => amount!.Predict(model, at with { Exposure = at.Exposure with { Level = pressure } }) - at.Content;
        (double X, double Y) below = (0, -at.Content);
        for (
            double pressure = 1e-6, stride = 3;
            at.Content > 0 && pressure < 1000 && stride > 1.0001;
            pressure = Math.Max(below.X, 1e-9) * stride
        )
        {
            var excess = NoSolution.OrNaN(() => Excess(pressure));
            if (excess >= 0)
                return Roots.Between(Excess, below, (pressure, excess), 1e-13 * pressure);
            (below, stride) = double.IsNaN(excess) ? (below, Math.Sqrt(stride)) : ((pressure, excess), stride);
        }

        return at.Content == 0 ? 0 : throw new NoSolutionException("the model's isotherm never reaches this amount of gas");
    }
}
