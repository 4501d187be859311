using static PolySorb.DataQuantities;

namespace PolySorb.Engine.Steps;

/// <summary>The vapour pressure of one gas, or a density at saturation.</summary>
internal sealed class SaturationObservable : ObservablePart
{
    public override string Id => "saturated-fluid";

    public override string Summary => "the vapour pressure of one gas, and its densities at saturation";

    public override IReadOnlyList<DataQuantity> Quantities { get; } = [VaporPressure, LiquidDensity, VaporDensity];

    public override int Precedence => 20;

    public override IReadOnlyList<Observation>? Read(MeasuredData data)
    {
        List<MeasuredColumn> densities = [.. data.ColumnsOf(LiquidDensity), .. data.ColumnsOf(VaporDensity)];
        List<MeasuredColumn> pressures = [.. data.ColumnsOf(VaporPressure)];
        if (pressures.Count == 0 && (densities.Count > 0 || HasOnlyTemperatureAndPressure(data)) && data.Find(Pressure) is { } plain)
            pressures.Add(plain with { Quantity = VaporPressure });
        if (densities.Count == 0 && pressures.Count > 0 && data.Find(Density) is { } density)
            densities.Add(density with { Quantity = LiquidDensity });
        if (pressures.Count + densities.Count == 0)
            return null;

        var points = new List<Observation>();
        foreach (var column in pressures.Concat(densities))
        {
            var exposures = data.Conditions.AtTemperatures(new([], row => column.Gas is null ? data.Conditions.GasAt(row) : column.Gas));
            points.AddRange(data.Rows(this, column, exposures, _ => null).Select(point => data.OfGas(point, column)));
        }

        return points;
    }

    public override void Prepare(IModel model, Observation at) =>
        model.Fluid(at.Gas!).Prepare("a fit to saturation data", at.Exposure.Temperature);

    public override double Predict(IModel model, Observation at)
    {
        var saturation = model.Fluid(at.Gas!).SaturationAt(at.Exposure.Temperature);
        if (at.Quantity == VaporPressure)
            return saturation.Pressure;
        return at.Quantity == LiquidDensity ? saturation.LiquidDensity : saturation.VaporDensity;
    }

    /// <summary>A gas with nothing but temperatures and pressures can only be at saturation.</summary>
    private static bool HasOnlyTemperatureAndPressure(MeasuredData data) =>
        data.Conditions.IsAboutGasAlone && data.Data.Headings.Count == 2 && data.Data.Find(Temperature) is not null;
}
