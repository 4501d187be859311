namespace PolySorb.Engine.Steps;

/// <summary>An amount of sorbed gas, or the dilation that it causes.</summary>
internal sealed class SorptionObservable : ObservablePart
{
    public override string Id => "sorbed-amount";

    public override string Summary => "uptake in any of its units, and dilation";

    public override IReadOnlyList<DataQuantity> Quantities { get; } = [.. Amounts.All, DataQuantities.Dilation];

    public override int Precedence => 40;

    public override bool StartsAtZero => true;

    public static ISorbedState StateAt(IModel model, Observation at) =>
        model.Polymer(at.Polymer!).Sorb(at.Exposure.Gas, at.Exposure.Temperature, model.PressureOf(at.Exposure, at.Polymer));

    public override IReadOnlyList<Observation>? Read(MeasuredData data)
    {
        var amounts = Amounts.All.Select(data.ColumnsOf).FirstOrDefault(columns => columns.Count > 0) ?? [];

        // Without pressures, the amounts beside diffusivities are the conditions of those.
        if (
            amounts.Count > 0
            && data.Model.HasDiffusion
            && !data.Conditions.HasLevels
            && data.ColumnsOf(DataQuantities.Diffusivity).Count == 1
        )
            amounts = [];
        var dilations = data.ColumnsOf(DataQuantities.Dilation);
        if (amounts.Count + dilations.Count == 0)
            return null;

        var exposures = data.Exposures([.. amounts, .. dilations]);
        var points = new List<Observation>();
        foreach (var column in amounts)
            points.AddRange(data.Rows(this, column, exposures, data.Conditions.PolymerAt).Select(point => data.OfGas(point, column)));
        foreach (var column in dilations)
            points.AddRange(data.Rows(this, column, exposures, data.Conditions.PolymerAt));
        return points;
    }

    public override void Prepare(IModel model, Observation at)
    {
        if (at.Quantity == DataQuantities.Dilation)
            model.Polymer(at.Polymer!).PrepareSorption(at.Exposure.Gas.WithoutZeros().Names, at.Exposure.Temperature, at.Exposure.Scale);
        else
            Amounts.Prepare(model, at.Quantity, at.Polymer!, at.Exposure);
    }

    public override double Predict(IModel model, Observation at)
    {
        var state = StateAt(model, at);
        return at.Gas is null ? state.Dilation : state.Amount(at.Quantity, at.Gas);
    }

    public override IReadOnlyList<Notice> Review(IModel model, Observation at) => StateAt(model, at).Review();
}
