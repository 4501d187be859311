using PolySorb.Engine.Steps;
using PolySorb.Engine.Studies;

namespace PolySorb.Engine.Kinetics;

/// <summary>The readings at one pressure (MPa) and temperature (K, or NaN), and the range of times (s) in which the step to it was made.</summary>
internal sealed record LoggedStep(Trace Trace, Interval Start, double Pressure, double Temperature)
{
    /// <summary>The mean of the last tenth of the time.</summary>
    public double LastValue => Mean(0.9, 1);

    /// <summary>Whether the second half of the time adds nothing that stands out from the noise.</summary>
    public bool HasSettled =>
        Trace.Count >= 10
        && Trace.Values[(Trace.Count / 2)..] is var late
        && Math.Abs(LastValue - Mean(0.4, 0.6)) <= 2 * late.Skip(1).Zip(late, (after, before) => Math.Abs(after - before)).Average();

    private double Mean(double fromShare, double toShare)
    {
        var times = new Interval(
            double.Lerp(Trace.Times[0], Trace.Times[^1], fromShare),
            Trace.Times[^1] - (1 - toShare) * (Trace.Times[^1] - Trace.Times[0])
        );
        var inside = Enumerable.Range(0, Trace.Count).Where(i => times.Contains(Trace.Times[i])).ToList();
        return inside.Sum(i => Trace.Values[i] * Trace.Weights[i]) / inside.Sum(i => Trace.Weights[i]);
    }
}

/// <summary>Turns the steps of a log into an isotherm, with each step's diffusivity at its mean uptake.</summary>
internal sealed class StepLog(StepScope step, CurveLaw law, DataQuantity signal, IReadOnlyList<LoggedStep> all)
{
    private const int MostCurvesDrawn = 8;

    public StepResult Run()
    {
        var isDry = all[0].Pressure == 0;
        var steps = all.Skip(isDry ? 1 : 0).ToList();
        var fits = Cores.Select(steps.Count, k => Fit(steps[k]), step.Cancellation, step.ReportProgress);
        var dryMass = step.Settings[KineticsStep.DryMass]?.Quantity("g")
            ?? (isDry ? all[0].LastValue : fits[0].Curve?.StartValue ?? steps[0].Trace.Values[0]);
        var (quantity, isMass) = (signal == DataQuantities.Mass ? DataQuantities.Uptake : signal, signal == DataQuantities.Mass);
        double Amount(double value) => isMass ? value / dryMass - 1 : value;

        var table = new ResultTable(steps.Count);
        var suffix = step.Gases is [var gas] ? $".{gas}" : "";
        if (steps.TrueForAll(logged => double.IsFinite(logged.Temperature)))
            table.Result.Columns.Add(new Column("temperature", "K", steps.ConvertAll(logged => logged.Temperature)));
        table.Result.Columns.Add(new Column("pressure", "MPa", steps.ConvertAll(logged => logged.Pressure)));
        var (amounts, means) = (
            table.Add(quantity.Name + suffix, quantity.Unit),
            table.Add($"mean{char.ToUpperInvariant(quantity.Name[0])}{quantity.Name[1..]}{suffix}", quantity.Unit)
        );
        var (diffusivities, reached, branches) = (
            table.Add("diffusivity" + suffix, "cm2/s"),
            table.Add("fractionReached", ""),
            table.AddText("branch")
        );
        var result = table.Fill(step, row =>
        {
            branches[row] = row > 0 && steps[row].Pressure < steps[row - 1].Pressure ? "desorption" : "sorption";
            if (fits[row].Curve is not { } curve)
            {
                // A step that is over too soon to show a diffusivity still has its end value.
                amounts[row] = steps[row].HasSettled ? Amount(steps[row].LastValue) : throw new NoSolutionException(fits[row].Reason!);
                table.Warn(row, $"There is no diffusivity: {fits[row].Reason}.");
                return;
            }

            (amounts[row], means[row]) = (Amount(curve.EndValue), Amount((curve.StartValue + curve.EndValue) / 2));
            (diffusivities[row], reached[row]) = (curve.Diffusivity, curve.Reached);
            foreach (var warning in curve.Warnings())
                table.Warn(row, warning);
        });

        if (isMass)
            result.Scalars.Add(new Scalar("dryMass", "g", dryMass));
        if (isMass && !isDry && step.Settings[KineticsStep.DryMass] is null)
            result.Warnings.Add(
                "The log does not begin in vacuum, so the mass at the start of its first step is taken as the dry mass; give 'dryMass' if it was not."
            );
        result.Tables.Add(
            new Table(
                "fits",
                [
                    new Column("pressure", "MPa", steps.ConvertAll(logged => logged.Pressure)),
                    new Column("start", "s", Array.ConvertAll(fits, fit => fit.Curve?.StartTime ?? double.NaN)),
                    new Column("diffusivity.stdError", "cm2/s", Array.ConvertAll(fits, fit => fit.Curve?.DiffusivityError ?? double.NaN))
                    {
                        IsDifference = true,
                    },
                    new Column(
                        $"{quantity.Name}.stdError",
                        quantity.Unit,
                        Array.ConvertAll(fits, fit => (fit.Curve?.EndValueError ?? double.NaN) / (isMass ? dryMass : 1))
                    )
                    {
                        IsDifference = true,
                    },
                ]
            )
        );

        IEnumerable<Series> ByBranch(IReadOnlyList<double> x, double[] y) =>
            Enumerable
                .Range(0, steps.Count)
                .GroupBy(row => branches[row]!)
                .Select(rows => new Series(
                    rows.Key,
                    SeriesStyle.Measured,
                    [.. rows.Select(row => x[row])],
                    [.. rows.Select(row => y[row])]
                ));
        var amountAxis = new Axis(quantity.Name, quantity.Unit);
        result.Figures.Add(
            new Figure(
                "isotherm",
                "The isotherm of the steps",
                new Axis("pressure", "MPa"),
                amountAxis,
                [.. ByBranch(result["pressure"].Values, amounts)]
            )
        );
        result.Figures.Add(
            new Figure(
                "diffusivity",
                "Diffusivity at each step's mean amount",
                amountAxis,
                new Axis("diffusivity", "cm2/s"),
                [.. ByBranch(means, diffusivities)]
            )
        );
        result.Figures.Add(
            new Figure(
                "curves",
                "Kinetics of the steps",
                KineticsStep.RootOfTime,
                amountAxis,
                [
                    .. steps
                        .Index()
                        .Where(entry => fits[entry.Index].Curve is not null && entry.Index % (1 + (steps.Count - 1) / MostCurvesDrawn) == 0)
                        .SelectMany(entry =>
                            KineticsStep.Draw(
                                $"{entry.Index + 1}: {step.Format("pressure", "MPa", Math.Round(entry.Item.Pressure, 4))}",
                                entry.Item.Trace,
                                fits[entry.Index].Curve!,
                                Amount
                            )
                        ),
                ]
            )
        );
        return result;
    }

    private (UptakeCurve? Curve, string? Reason) Fit(LoggedStep logged)
    {
        try
        {
            return (new UptakeCurve(logged.Trace, law with { Start = logged.Start }), null);
        }
        catch (NoSolutionException error)
        {
            return (null, error.Message);
        }
    }
}
