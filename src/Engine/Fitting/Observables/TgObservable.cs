using PolySorb.Engine.GlassTransition;
using PolySorb.Engine.Models;

namespace PolySorb.Engine.Fitting;

/// <summary>
/// A measured glass transition. Under a gas one pressure can have two transitions, so there the pressure or activity at
/// the measured temperature is compared; otherwise the temperature is.
/// </summary>
internal sealed class TgObservable(DataQuantity quantity) : Observable(quantity)
{
    private static readonly Interval Searched = new(120, 800);

    public static Observable Dry { get; } = new TgObservable(DataQuantities.Tg);

    public static Observable AtMassFraction { get; } = new TgObservable(DataQuantities.Tg);

    public static Observable PressureUnderGas { get; } = new TgObservable(DataQuantities.Pressure);

    public static Observable ActivityUnderGas { get; } = new TgObservable(DataQuantities.Activity);

    public override bool IsDrawnAgainstTemperature(Observation at) => Quantity != DataQuantities.Tg;

    public override void Bind(Model model, Observation at) => Surface(model, at);

    public override double Predict(Model model, Observation at)
    {
        var (surface, temperature) = (Surface(model, at), at.Exposure.Temperature);
        if (Quantity != DataQuantities.Tg)
        {
            var pressure = Transitions.FirstPressure(surface, temperature, Transitions.DefaultHighestPressure(surface));
            return this == PressureUnderGas ? pressure : pressure / surface.PressureOf(temperature, 1, PressureScale.Activity);
        }

        var crossings = Transitions.InTemperature(
            trial =>
                this == Dry
                    ? surface.EntropyAt(trial, at.Exposure.Level)
                    : NoSolution.OrNaN(() => surface.AtMassFraction(trial, at.Content).Entropy),
            Searched
        );
        return crossings.Zeros.Count > 0
            ? crossings.Zeros.MinBy(zero => Math.Abs(zero.At - at.Measured)).At
            : throw new NoSolutionException(Transitions.Explain(crossings, $"from {Searched.From} to {Searched.To} K"));
    }

    public override Axis Abscissa(Observation at) => this == AtMassFraction ? new Axis("massFraction", "g/g") : base.Abscissa(at);

    public override double PositionOf(Observation at) => this == AtMassFraction ? at.Content : base.PositionOf(at);

    public override Observation MovedTo(Observation at, double position)
    {
        if (Quantity != DataQuantities.Tg)
            return base.MovedTo(at, position);

        // Here the temperature is the measurement, so it must not tell one curve from another.
        var anywhere = at with { Exposure = at.Exposure with { Temperature = 300 } };
        return this == AtMassFraction ? anywhere with { Content = position } : base.MovedTo(anywhere, position);
    }

    private static EntropySurface Surface(Model model, Observation at) => new(model, at.Polymer!, at.Exposure.Gas, at.Exposure.Temperature);
}
