namespace PolySorb.Engine.Steps;

/// <summary>The specific volume or density of a pure polymer or, where there is none, of a gas or liquid.</summary>
internal sealed class VolumeObservable : ObservablePart
{
    public override string Id => "volume";

    public override string Summary => "the specific volume or density of a pure polymer, or of a gas or liquid";

    public override IReadOnlyList<DataQuantity> Quantities { get; } = [DataQuantities.SpecificVolume, DataQuantities.Density];

    public override int Precedence => 10;

    public override IReadOnlyList<Observation>? Read(MeasuredData data)
    {
        if (Quantities.SelectMany(data.ColumnsOf).FirstOrDefault() is not { } column)
            return null;
        var conditions = data.Conditions;
        return conditions.IsAboutGasAlone || column.Gas is not null
            ? data.Rows(this, column, conditions.Exposures(column.Gas), _ => null)
            : data.Rows(this, column, conditions.DryExposures(), conditions.PolymerAt);
    }

    public override void Prepare(IModel model, Observation at)
    {
        if (at.Polymer is not null)
            model.Polymer(at.Polymer).PrepareVolume(at.Exposure.Temperature);
        else
            model.Fluid(at.Exposure.Gas).Prepare("a fit to densities", at.Exposure.Temperature);
    }

    public override double Predict(IModel model, Observation at)
    {
        var temperature = at.Exposure.Temperature;
        var pressure = model.PressureOf(at.Exposure);
        var volume = at.Polymer is not null
            ? model.Polymer(at.Polymer).SpecificVolume(temperature, pressure)
            : 1 / model.Fluid(at.Exposure.Gas).At(temperature, pressure).Density;
        return at.Quantity == DataQuantities.Density ? 1 / volume : volume;
    }

    protected override bool IsDrawnAgainstTemperature(Observation at) => at.Polymer is not null;
}
