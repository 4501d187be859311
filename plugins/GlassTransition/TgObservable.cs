using static PolySorb.DataQuantities;

namespace PolySorb.GlassTransition;

/// <summary>
/// A measured glass transition. Under a gas one pressure can have two transitions, so there the pressure or activity at
/// the measured temperature is compared; otherwise the temperature is.
/// </summary>
[ExportPart]
public sealed class TgObservable : ObservablePart
{
    private static readonly Interval Searched = new(120, 800);

    public override string Id => "glass-transition";

    public override string Summary => "glass transitions: dry, under a gas, or at a given content of gas";

    public override IReadOnlyList<DataQuantity> Quantities { get; } = [Tg];

    public override int Precedence => 50;

    public override IReadOnlyList<Observation>? Read(MeasuredData data)
    {
        // Beside an isotherm's temperatures, a Tg column describes the samples and is not what was measured.
        if (data.Chosen is null && data.Data.Find(Temperature) is not null && Amounts.All.Any(amount => data.ColumnsOf(amount).Count > 0))
            return null;
        if (data.Find(Tg) is not { } tgs)
            return null;
        var pressures = data.Data.Find(Pressure);
        if (data.Conditions.HasGas && (pressures ?? data.Data.Find(Activity)) is { } levels)
            return UnderGas(data, tgs.Column, levels);
        return ContentColumn(data) is { } contents ? AtContents(data, tgs, contents) : Dry(data, tgs, pressures);
    }

    public override void Prepare(IModel model, Observation at) => Surface(model, at);

    public override double Predict(IModel model, Observation at)
    {
        var surface = Surface(model, at);
        if (at.Quantity != Tg)
        {
            var pressure = surface.TransitionPressure(at.Exposure.Temperature);
            return at.Quantity == Pressure
                ? pressure
                : pressure / model.PressureOf(at.Exposure with { Level = 1, Scale = PressureScale.Activity });
        }

        var found = at.Condition is { } content
            ? surface.FindAtMassFraction(content.Value, Searched)
            : surface.Find(at.Exposure.Level, PressureScale.Pressure, Searched);
        return found.Transitions.Count > 0
            ? found.Transitions.MinBy(transition => Math.Abs(transition.At - at.Measured)).At
            : throw new NoSolutionException(found.Explain($"from {Searched.From} to {Searched.To} K"));
    }

    /// <summary>Where the temperature is the measurement, it must not tell one curve from another.</summary>
    public override Observation MovedTo(Observation at, double position) =>
        base.MovedTo(at.Quantity == Tg ? at with { Exposure = at.Exposure with { Temperature = 300 } } : at, position);

    private static IGlassTransition Surface(IModel model, Observation at) =>
        model.Polymer(at.Polymer!).GlassTransition(at.Exposure.Gas, at.Exposure.Temperature);

    private static MeasuredColumn? ContentColumn(MeasuredData data)
    {
        foreach (var quantity in new[] { MassFraction, Uptake })
        {
            if (data.Data.Find(quantity) is { } column)
                return new MeasuredColumn(quantity, null, column);
            if (data.Conditions.PerGas(quantity) is [var first, ..])
                return first;
        }

        return null;
    }

    /// <summary>A row at zero pressure is the dry transition.</summary>
    private List<Observation> UnderGas(MeasuredData data, DataColumn tgs, DataColumn levels)
    {
        var exposures = new RowValues<Exposure>([tgs], row => new Exposure(data.Conditions.GasAt(row), tgs.Values[row], double.NaN));
        var points = new List<Observation>();
        foreach (var point in data.Rows(this, new MeasuredColumn(levels.Quantity, null, levels), exposures, data.Conditions.PolymerAt))
        {
            var tg = point.Exposure.Temperature;
            points.Add(point.Counts ? point : point with { Quantity = Tg, Measured = tg, Exposure = new Exposure(GasMixture.None, tg, 0) });
        }

        return points;
    }

    private IReadOnlyList<Observation> Dry(MeasuredData data, MeasuredColumn tgs, DataColumn? pressures)
    {
        Exposure At(int row) => new(GasMixture.None, tgs.Column.Values[row], pressures?.Values[row] ?? PhysicalConstants.AtmosphereMPa);
        return data.Rows(this, tgs, new([pressures ?? tgs.Column], At), data.Conditions.PolymerAt);
    }

    private List<Observation> AtContents(MeasuredData data, MeasuredColumn tgs, MeasuredColumn contents)
    {
        Exposure At(int row) =>
            new(contents.Gas is null ? data.Conditions.GasAt(row) : contents.Gas, tgs.Column.Values[row], PhysicalConstants.AtmosphereMPa);
        var points = new List<Observation>();
        foreach (var point in data.Rows(this, tgs, new([contents.Column], At), data.Conditions.PolymerAt))
        {
            var content = contents.Column.Values[point.Row];
            var massFraction = contents.Quantity == Uptake ? content / (1 + content) : content;
            points.Add(data.OfGas(point, contents) with { Condition = new FurtherCondition(MassFraction, massFraction) });
        }

        return points;
    }
}
