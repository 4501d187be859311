using System.Composition;
using static PolySorb.DataQuantities;

namespace PolySorb.Transport;

/// <summary>A permeability, or a mutual diffusivity at a pressure or at a given amount of sorbed gas.</summary>
[ExportPart]
[method: ImportingConstructor]
public sealed class TransportObservable(IRootFinder roots) : ObservablePart
{
    private static readonly (DataQuantity Column, DataQuantity Amount)[] MeanAmounts =
    [
        (MeanUptake, Uptake),
        (MeanConcentration, Concentration),
        (MeanMolarUptake, MolarUptake),
    ];

    public override string Id => "transport";

    public override string Summary => "permeability, and mutual diffusivity at a pressure or at an amount of sorbed gas";

    public override IReadOnlyList<DataQuantity> Quantities { get; } = [Permeability, Diffusivity];

    /// <summary>The same as that of uptakes, so that a table with both is fitted in both.</summary>
    public override int Precedence => 40;

    public override IReadOnlyList<Observation>? Read(MeasuredData data)
    {
        // A sorption model alone can still be fitted to a table that has transport data too.
        if (!data.Model.HasDiffusion && Amounts.All.Any(amount => data.ColumnsOf(amount).Count > 0))
            return null;
        var diffusivities = data.ColumnsOf(Diffusivity);
        var atAmounts = diffusivities.Count == 1 ? AtAmounts(data, diffusivities[0]) : null;
        List<MeasuredColumn> atPressures = [.. data.ColumnsOf(Permeability), .. atAmounts is null ? diffusivities : []];
        if (atPressures.Count == 0)
            return atAmounts;

        var exposures = data.Exposures(atPressures);
        var points = new List<Observation>();
        foreach (var column in atPressures)
        {
            var far = column.Quantity == Permeability ? data.Conditions.Downstreams() : new([], _ => Downstream.Vacuum);
            var withFarSide = exposures with { Columns = [.. exposures.Columns, .. far.Columns] };
            var rows = data.Rows(this, column, withFarSide, data.Conditions.PolymerAt);
            points.AddRange(rows.Select(point => data.OfGas(point, column) with { Downstream = far.At(point.Row) }));
        }

        return [.. points, .. atAmounts ?? []];
    }

    public override void Prepare(IModel model, Observation at)
    {
        Amounts.Prepare(model, at.Condition?.Quantity ?? Concentration, at.Polymer!, at.Exposure);
        model
            .Polymer(at.Polymer!)
            .PrepareTransport([.. at.Exposure.Gas.WithoutZeros().Names.Union(at.Downstream.GasesPresent)], at.Exposure.Temperature);
    }

    public override double Predict(IModel model, Observation at)
    {
        var polymer = model.Polymer(at.Polymer!);
        var (gas, temperature, _, _) = at.Exposure;
        var pressure = PressureOf(model, polymer, at);
        if (at.Quantity == Permeability)
            return polymer.Permeate(gas, temperature, pressure, at.Downstream).Permeability(at.Gas!);
        var membrane = polymer.Membrane(gas, temperature, pressure);
        var slot = membrane.IndexOf(at.Gas!);
        return slot < 0 ? 0 : membrane.MutualDiffusivities(membrane.UpstreamFugacities)[slot];
    }

    public override IReadOnlyList<Notice> Review(IModel model, Observation at)
    {
        var polymer = model.Polymer(at.Polymer!);
        return polymer.Sorb(at.Exposure.Gas, at.Exposure.Temperature, PressureOf(model, polymer, at)).Review();
    }

    private double PressureOf(IModel model, IPolymer polymer, Observation at) =>
        at.Condition is { } amount ? PressureAtAmount(amount, polymer, at) : model.PressureOf(at.Exposure, at.Polymer);

    /// <summary>
    /// A diffusivity belongs to a step's mean amount where the data has one, and to the amount itself where it has no pressure.
    /// </summary>
    private List<Observation>? AtAmounts(MeasuredData data, MeasuredColumn diffusivities)
    {
        var gas = diffusivities.Gas;
        var kinds = data.Conditions.HasLevels ? MeanAmounts : [.. MeanAmounts, .. Amounts.All.Select(amount => (amount, amount))];
        foreach (var (quantity, amount) in kinds)
        {
            if ((data.Data.Find(quantity, gas) ?? data.Data.Find(quantity)) is not { } contents)
                continue;
            var exposures = data.Conditions.AtTemperatures(new([contents], row => gas is null ? data.Conditions.GasAt(row) : gas));
            var points = new List<Observation>();
            foreach (var point in data.Rows(this, diffusivities, exposures, data.Conditions.PolymerAt))
                points.Add(data.OfGas(point, diffusivities) with { Condition = new FurtherCondition(amount, contents.Values[point.Row]) });
            return points;
        }

        return null;
    }

    /// <summary>Climbs the model's isotherm to the amount, with shorter strides where it ends, as at a vapour's saturation.</summary>
    private double PressureAtAmount(FurtherCondition amount, IPolymer polymer, Observation at)
    {
        if (amount.Value == 0)
            return 0;
        double Excess(double pressure) =>
            polymer.Sorb(at.Exposure.Gas, at.Exposure.Temperature, pressure).Amount(amount.Quantity, at.Gas!) - amount.Value;

        (double X, double Y) below = (0, -amount.Value);
        var stride = 3.0;
        for (var pressure = 1e-6; amount.Value > 0 && pressure < 1000 && stride > 1.0001; pressure = Math.Max(below.X, 1e-9) * stride)
        {
            var excess = NoSolution.OrNaN(() => Excess(pressure));
            if (excess >= 0)
                return roots.Root(Excess, below, (pressure, excess), 1e-13 * pressure);
            if (double.IsNaN(excess))
                stride = Math.Sqrt(stride);
            else
                below = (pressure, excess);
        }

        throw new NoSolutionException("the model's isotherm never reaches this amount of gas");
    }
}
