namespace PolySorb;

/// <summary>
/// A kind of measurement that models can be fitted to. It says which columns it explains, and computes them. The fit, its
/// errors, the bootstrap and the figures follow. Its own <see cref="Part.Parameters"/> can be varied like a model's.
/// </summary>
public abstract class ObservablePart : Part
{
    /// <summary>The quantities that it can compute.</summary>
    public abstract IReadOnlyList<DataQuantity> Quantities { get; }

    /// <summary>
    /// A data set is read by the parts of the highest precedence that find something in it. A part with 0 also adds its
    /// columns to theirs where the study asks for that.
    /// </summary>
    public virtual int Precedence => 0;

    /// <summary>Whether every model gives zero without gas. Its curves then begin at zero pressure.</summary>
    public virtual bool StartsAtZero => false;

    /// <summary>The model's value of a point's quantity. It is called very often, and from several threads at once.</summary>
    /// <exception cref="NoSolutionException">The model has none at this point.</exception>
    public abstract double Predict(IModel model, Observation at);

    /// <summary>Its points in a data set, or null where it has no column there. Unless overridden: each column of its quantities.</summary>
    public virtual IReadOnlyList<Observation>? Read(MeasuredData data)
    {
        var columns = Quantities.SelectMany(data.ColumnsOf).ToList();
        if (columns.Count == 0)
            return null;
        var conditions = data.Conditions;
        var exposures = data.AnyExposures(columns);
        var points = new List<Observation>();
        foreach (var column in columns)
        {
            foreach (var point in data.Rows(this, column, exposures, row => conditions.HasPolymer ? conditions.PolymerAt(row) : null))
                points.Add(column.Gas is null && point.Exposure.Gas.Present.Count != 1 ? point : data.OfGas(point, column));
        }

        return points;
    }

    /// <summary>Asks the model for all that a prediction needs, so that missing parts and parameters show before the fit.</summary>
    public virtual void Prepare(IModel model, Observation at) => NoSolution.OrNaN(() => Predict(model, at));

    /// <summary>What the user should know about the fitted model at this point.</summary>
    public virtual IReadOnlyList<Notice> Review(IModel model, Observation at) => [];

    /// <summary>What figures draw a point against.</summary>
    public virtual Axis Abscissa(Observation at)
    {
        var quantity = at.Condition?.Quantity ?? (IsDrawnAgainstTemperature(at) ? DataQuantities.Temperature : at.Exposure.LevelQuantity);
        return new Axis(quantity.Name, quantity.Unit);
    }

    /// <summary>A point's place along that axis.</summary>
    public virtual double PositionOf(Observation at) =>
        at.Condition?.Value ?? (IsDrawnAgainstTemperature(at) ? at.Exposure.Temperature : at.Exposure.Level);

    /// <summary>The same conditions at another place along that axis, for a smooth curve.</summary>
    public virtual Observation MovedTo(Observation at, double position)
    {
        if (at.Condition is { } condition)
            return at with { Condition = condition with { Value = position } };
        var exposure = IsDrawnAgainstTemperature(at) ? at.Exposure with { Temperature = position } : at.Exposure with { Level = position };
        return at with { Exposure = exposure };
    }

    /// <summary>Whether figures draw it against temperature, with a curve for each pressure, and not the other way round.</summary>
    protected virtual bool IsDrawnAgainstTemperature(Observation at) => double.IsNaN(at.Exposure.Level);
}
