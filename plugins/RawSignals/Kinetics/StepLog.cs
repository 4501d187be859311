namespace PolySorb.RawSignals;

/// <summary>Turns the steps of a log into an isotherm, with each step's diffusivity at its mean uptake.</summary>
internal sealed class StepLog
{
    private const int MostCurvesDrawn = 8;

    private readonly StepContext step;
    private readonly bool isMass,
        beginsDry;
    private readonly DataQuantity quantity;
    private readonly List<LoggedStep> steps;
    private readonly (UptakeCurve? Curve, string? Reason)[] fits;
    private readonly double dryMass;

    /// <summary>Fits every step.</summary>
    public StepLog(StepContext step, CurveLaw law, DataQuantity signal, IReadOnlyList<LoggedStep> all, ILeastSquaresFitter fitter)
    {
        this.step = step;
        isMass = signal == DataQuantities.Mass;
        quantity = isMass ? DataQuantities.Uptake : signal;
        beginsDry = all[0].Pressure == 0;
        steps = [.. all.Skip(beginsDry ? 1 : 0)];
        fits = step.Map(steps.Count, k => Fit(steps[k], law, fitter));
        dryMass = step.Settings[KineticsStep.DryMass]?.Quantity("g")
            ?? (beginsDry ? all[0].LastValue : fits[0].Curve?.StartValue ?? steps[0].Trace.Values[0]);
    }

    public StepResult Tabulate()
    {
        var table = new ResultTable(step, steps.Count);
        var suffix = step.Gases.Count == 1 ? $".{step.Gases[0]}" : "";
        var pressures = new Column("pressure", "MPa", steps.ConvertAll(logged => logged.Pressure));
        if (steps.TrueForAll(logged => double.IsFinite(logged.Temperature)))
            table.Result.Columns.Add(new Column("temperature", "K", steps.ConvertAll(logged => logged.Temperature)));
        table.Result.Columns.Add(pressures);
        var amounts = table.Add(quantity.Name + suffix, quantity.Unit);
        var means = table.Add($"mean{char.ToUpperInvariant(quantity.Name[0])}{quantity.Name[1..]}{suffix}", quantity.Unit);
        var diffusivities = table.Add("diffusivity" + suffix, "cm2/s");
        var reached = table.Add("fractionReached", "");
        var branches = table.AddText("branch");
        var result = table.Fill(row =>
        {
            branches[row] = BranchOf(row);
            if (fits[row].Curve is not { } curve)
            {
                // A step that is over too soon to show a diffusivity still has its end value.
                amounts[row] = steps[row].HasSettled ? Amount(steps[row].LastValue) : throw new NoSolutionException(fits[row].Reason!);
                table.Warn(row, NoticeCodes.Undetermined, $"There is no diffusivity: {fits[row].Reason}.");
                return;
            }

            amounts[row] = Amount(curve.EndValue);
            means[row] = Amount((curve.StartValue + curve.EndValue) / 2);
            diffusivities[row] = curve.Diffusivity;
            reached[row] = curve.Reached;
            table.Notify(row, curve.Notices());
        });

        if (isMass)
            result.Scalars.Add(new Scalar("dryMass", "g", dryMass));
        if (isMass && !beginsDry && step.Settings[KineticsStep.DryMass] is null)
        {
            result.Warn(
                NoticeCodes.Assumed,
                "The log does not begin in vacuum, so the mass at the start of its first step is taken as the dry mass; give 'dryMass' if it was not."
            );
        }

        result.Tables.Add(new Table("fits", [pressures, .. FitColumns()]));
        var amount = new Axis(quantity.Name, quantity.Unit);
        result.Figures.Add(
            new Figure("isotherm", "The isotherm of the steps", new Axis("pressure", "MPa"), amount, ByBranch(pressures.Values, amounts))
        );
        var diffusivity = new Axis("diffusivity", "cm2/s");
        result.Figures.Add(
            new Figure("diffusivity", "Diffusivity at each step's mean amount", amount, diffusivity, ByBranch(means, diffusivities))
        );
        result.Figures.Add(new Figure("curves", "Kinetics of the steps", KineticsStep.RootOfTime, amount, SomeCurves()));
        return result;
    }

    private static (UptakeCurve? Curve, string? Reason) Fit(LoggedStep logged, CurveLaw law, ILeastSquaresFitter fitter)
    {
        try
        {
            return (new UptakeCurve(logged.Trace, law with { Start = logged.Start }, fitter), null);
        }
        catch (NoSolutionException error)
        {
            return (null, error.Message);
        }
    }

    private double Amount(double signal) => isMass ? signal / dryMass - 1 : signal;

    private string BranchOf(int row) => row > 0 && steps[row].Pressure < steps[row - 1].Pressure ? "desorption" : "sorption";

    private Column[] FitColumns()
    {
        double[] Each(Func<UptakeCurve, double> read) => Array.ConvertAll(fits, fit => fit.Curve is null ? double.NaN : read(fit.Curve));
        return
        [
            new("start", "s", Each(curve => curve.StartTime)),
            new("diffusivity.stdError", "cm2/s", Each(curve => curve.DiffusivityError)) { IsDifference = true },
            new($"{quantity.Name}.stdError", quantity.Unit, Each(curve => curve.EndValueError / (isMass ? dryMass : 1)))
            {
                IsDifference = true,
            },
        ];
    }

    private List<Series> ByBranch(IReadOnlyList<double> x, double[] y)
    {
        var series = new List<Series>();
        foreach (var rows in Enumerable.Range(0, steps.Count).GroupBy(BranchOf))
            series.Add(new Series(rows.Key, SeriesStyle.Measured, [.. rows.Select(row => x[row])], [.. rows.Select(row => y[row])]));
        return series;
    }

    private List<Series> SomeCurves()
    {
        var series = new List<Series>();
        for (var k = 0; k < steps.Count; k += 1 + (steps.Count - 1) / MostCurvesDrawn)
        {
            var label = $"{k + 1}: {step.Format("pressure", "MPa", Math.Round(steps[k].Pressure, 4))}";
            if (fits[k].Curve is { } curve)
                series.AddRange(KineticsStep.Draw(label, steps[k].Trace, curve, Amount));
        }

        return series;
    }
}
