namespace PolySorb.Engine.Steps;

/// <summary>The bubble pressure of a liquid, or a mole fraction in its vapour. The observation's gas is the liquid.</summary>
internal sealed class BubbleObservable : ObservablePart
{
    public const string Purpose = "a bubble point";

    public override string Id => "bubble-point";

    public override string Summary => "the pressure and the vapour over a liquid of given composition";

    public override IReadOnlyList<DataQuantity> Quantities { get; } = [DataQuantities.Pressure, DataQuantities.VaporFraction];

    public override int Precedence => 30;

    public static GasMixture Binary(GasMixture gases, double firstFraction) => new(gases.Names, [firstFraction, 1 - firstFraction]);

    public override IReadOnlyList<Observation>? Read(MeasuredData data)
    {
        if (data.Conditions.Compositions(DataQuantities.LiquidFraction) is not { } liquids)
            return null;
        var exposures = data.Conditions.AtTemperatures(liquids);
        var points = new List<Observation>();
        if ((data.Find(DataQuantities.Pressure) ?? data.Find(DataQuantities.VaporPressure)) is { } pressures)
            points.AddRange(data.Rows(this, pressures with { Quantity = DataQuantities.Pressure }, exposures, _ => null));
        foreach (var (index, column) in data.ColumnsOf(DataQuantities.VaporFraction).Index())
        {
            foreach (var point in data.Rows(this, column, exposures, _ => null))
            {
                // The last fraction of a vapour follows from the others, so it would count twice.
                var liquid = point.Exposure.Gas;
                if (index < liquid.Count - 1 && liquid.Present.Count > 1)
                    points.Add(data.OfGas(point, column with { Gas = column.Gas ?? liquid.Names[0] }));
            }
        }

        return points.Count > 0 ? points : null;
    }

    public override void Prepare(IModel model, Observation at) => model.Fluid(at.Exposure.Gas).Prepare(Purpose, at.Exposure.Temperature);

    public override double Predict(IModel model, Observation at)
    {
        var point = model.Fluid(at.Exposure.Gas).BubbleAt(at.Exposure.Temperature);
        return at.Gas is null ? point.Pressure : point.VaporFractions[at.Exposure.Gas.IndexOf(at.Gas)];
    }

    public override Axis Abscissa(Observation at) =>
        new("liquidFraction", "") { Label = $"Mole fraction of {at.Exposure.Gas.Names[0]} in the liquid" };

    public override double PositionOf(Observation at) => at.Exposure.Gas.Fractions[0];

    public override Observation MovedTo(Observation at, double position) =>
        at.Exposure.Gas.Count == 2 ? at with { Exposure = at.Exposure with { Gas = Binary(at.Exposure.Gas, position) } } : at;
}
