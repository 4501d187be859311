namespace PolySorb.GlassTransition;

/// <summary>The pressure of the transition: at the step's temperatures, or along the whole curve.</summary>
internal sealed class TransitionPressures(TgSearch search, IRootFinder roots)
{
    private readonly StepContext step = search.Step;

    public StepResult AtTemperatures()
    {
        var temperatures = step.Temperatures;
        TransitionState At(int row) =>
            search.At(temperatures[row], search.Surface.TransitionPressure(temperatures[row], search.HighestPressure));
        var result = search.Tabulate(new ResultTable(step, temperatures.Count), At);
        result.Columns.Insert(0, new Column("temperature", "K", temperatures));
        Series[] series = [new Series("", SeriesStyle.Line, temperatures, result["pressure"].Values), .. search.MeasuredTransitions()];
        result.Figures.Add(new Figure("pressure", search.Title, new Axis("temperature", "K"), new Axis("pressure", "MPa"), series));
        return result;
    }

    public StepResult AtTemperaturesWithCurve()
    {
        var result = AtTemperatures();
        if (NoSolution.OrNull(WholeCurve) is not { } curve)
            return result;
        result.Tables.Add(new Table("curve", [.. curve.Columns]));
        result.Figures[0] = curve.Figures[0];
        foreach (var scalar in curve.Scalars)
            result.Scalars.Add(scalar);
        foreach (var notice in curve.Notices)
            result.Notices.Add(notice);
        return result;
    }

    public StepResult WholeCurve()
    {
        var surface = search.Surface;
        var curve = new TransitionCurve(surface, search.Temperatures, search.HighestPressure, roots);
        var points = curve.Points;
        var result = search.Tabulate(new ResultTable(step, points.Count), row => search.At(points[row].Temperature, points[row].Pressure));
        result.Scalars.Add(new Scalar("dryTg", "K", points[0].Temperature));
        result.Figures.Add(TransitionMap.Draw(curve, surface, search.Temperatures, search.Title, search.MeasuredTransitions()));
        if (!curve.IsComplete)
            result.Warn(
                NoticeCodes.LeftOut,
                "The curve ends early, because the model finds no equilibrium state of the polymer beyond its last point."
            );
        if (surface.IsDry)
            return result;

        string? GasPhase(int row) => points[row].Pressure > surface.SaturationPressure(points[row].Temperature) ? "liquid" : "gas";
        result.Columns.Add(new Column("gasPhase", step.Map(points.Count, GasPhase)));
        result.Scalars.Add(new Scalar("retrograde", curve.TurningPoint is not null));
        result.Scalars.Add(new Scalar("highestTransitionPressure", "MPa", curve.TurningPoint?.Pressure ?? double.NaN));
        result.Scalars.Add(new Scalar("turningTemperature", "K", curve.TurningPoint?.Temperature ?? double.NaN));
        var end = step.Format("pressure", "MPa", points[^1].Pressure);
        if (curve.TurningPoint is null)
            result.Warn(
                NoticeCodes.LeftOut,
                $"The curve has no turning point at pressures up to {end}, so no highest transition pressure is given."
            );
        return result;
    }
}
