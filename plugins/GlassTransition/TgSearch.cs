namespace PolySorb.GlassTransition;

/// <summary>A glass transition at a temperature (K) and pressure (MPa), with each gas's uptake there.</summary>
internal readonly record struct TransitionState(double Tg, double Pressure, IReadOnlyList<double> Uptakes);

/// <summary>What the step's ways of looking for transitions have in common.</summary>
internal sealed class TgSearch
{
    public TgSearch(StepContext step, Interval? temperatures, double? highestPressure)
    {
        Step = step;
        Polymer = step.RequirePolymer();
        Surface = Polymer.GlassTransition(step.Gas, temperatures?.From ?? 300);
        Temperatures = temperatures ?? new Interval(200, 600);
        HighestPressure = highestPressure;
        Measured = new MeasuredPoints(step);
    }

    public StepContext Step { get; }

    public IPolymer Polymer { get; }

    public IGlassTransition Surface { get; }

    public Interval Temperatures { get; }

    public double? HighestPressure { get; }

    public MeasuredPoints Measured { get; }

    public string Title => $"Glass transition of {Polymer.Name}{(Surface.IsDry ? "" : $" with {Step.Gas.Label}")}";

    public TransitionState At(double tg, double pressure) => new(tg, pressure, Surface.At(tg, pressure).Uptakes);

    public StepResult Tabulate(ResultTable table, Func<int, TransitionState> transitionAt)
    {
        var tgs = table.Add("tg", "K");
        var pressures = table.Add("pressure", "MPa");
        var uptakes = table.AddPerGas("uptake", "g/g", Step.Gases);
        var fractions = table.AddPerGas("massFraction", "g/g", Step.Gases);
        return table.Fill(row =>
        {
            var transition = transitionAt(row);
            tgs[row] = transition.Tg;
            pressures[row] = transition.Pressure;
            if (!Surface.IsDry && table.IsReviewed(row))
                table.Notify(row, Step.Model.Fluid(Step.Gas).Review(transition.Tg, transition.Pressure));
            for (var i = 0; i < uptakes.Length; i++)
            {
                uptakes[i][row] = transition.Uptakes[i];
                fractions[i][row] = transition.Uptakes[i] / (1 + transition.Uptakes.Sum());
            }
        });
    }

    public bool IsMeasuredTransition(Observation point) => point.Observable is TgObservable && point.Polymer == Polymer.Name;

    /// <summary>As pressure against temperature, whichever of the two a fit compares.</summary>
    public IEnumerable<Series> MeasuredTransitions()
    {
        var compared = Surface.IsDry ? DataQuantities.Tg : DataQuantities.Pressure;
        var points = Measured
            .All.Where(point => IsMeasuredTransition(point) && point.Quantity == compared && point.Exposure.Gas.Label == Step.Gas.Label)
            .ToList();
        var temperatures = points.ConvertAll(point => point.Exposure.Temperature);
        var pressures = points.ConvertAll(point => Surface.IsDry ? point.Exposure.Level : point.Measured);
        return points.Count == 0 ? [] : [new Series("", SeriesStyle.Measured, temperatures, pressures)];
    }
}
