using static System.FormattableString;

namespace PolySorb.RawSignals;

/// <summary>Turns the steps of a log into an isotherm, with each step's diffusivity at its mean uptake.</summary>
internal sealed class StepLog
{
    private const int MostCurvesDrawn = 8;

    private readonly StepContext step;
    private readonly DataQuantity signal,
        level,
        quantity;
    private readonly LoggedStep? dry;
    private readonly List<LoggedStep> steps;
    private readonly (UptakeCurve? Curve, string? Reason)[] fits;
    private readonly double? statedMass;

    // The two differ where the balance also weighs a pan, or was tared.
    private readonly double dryReading,
        dryMass;

    /// <summary>Fits every step. Of the dry ones with which a log begins, the last is the dry sample.</summary>
    public StepLog(
        StepContext step,
        CurveLaw law,
        DataQuantity signal,
        DataQuantity level,
        IReadOnlyList<LoggedStep> all,
        ILeastSquaresFitter fitter
    )
    {
        this.step = step;
        this.signal = signal;
        this.level = level;
        quantity = IsMass ? DataQuantities.Uptake : signal;
        dry = all.TakeWhile(logged => logged.Level == 0).LastOrDefault();
        steps = [.. all.SkipWhile(logged => logged.Level == 0)];
        fits = step.Map(steps.Count, k => Fit(steps[k], law, fitter));
        statedMass = step.Settings[KineticsStep.DryMass]?.Quantity("g");
        dryReading = dry?.LastValue ?? statedMass ?? FirstValue;
        dryMass = statedMass ?? dryReading;
        if (IsMass && !(dryMass > 0))
            throw step.Settings.Error(KineticsStep.Tared);
    }

    private bool IsMass => signal == DataQuantities.Mass;

    private double FirstValue => fits[0].Curve?.StartValue ?? steps[0].Trace.Values[0];

    public StepResult Tabulate()
    {
        var table = new ResultTable(step, steps.Count);
        var suffix = step.GasSuffix();
        var levels = new Column(level.Name, level.Unit, steps.ConvertAll(logged => logged.Level));
        if (steps.TrueForAll(logged => double.IsFinite(logged.Temperature)))
            table.Result.Columns.Add(new Column("temperature", "K", steps.ConvertAll(logged => logged.Temperature)));
        table.Result.Columns.Add(levels);
        var amounts = table.Add(quantity.Name + suffix, quantity.Unit);
        var means = table.Add($"mean{char.ToUpperInvariant(quantity.Name[0])}{quantity.Name[1..]}{suffix}", quantity.Unit);
        var diffusivities = table.Add("diffusivity" + suffix, "cm2/s");
        var reached = table.Add("fractionReached", "");
        var branches = table.AddText("branch");
        var result = table.Fill(row =>
        {
            branches[row] = BranchOf(row);
            table.Notify(row, steps[row].Faults(step, signal));
            if (fits[row].Curve is not { } curve)
            {
                // A step that is over too soon to show a diffusivity still has its end value.
                amounts[row] = steps[row].HasSettled ? Amount(steps[row].LastValue) : throw new NoSolutionException(fits[row].Reason!);
                table.Warn(row, NoticeCodes.Undetermined, $"No diffusivity could be calculated: {fits[row].Reason}.");
                return;
            }

            amounts[row] = Amount(curve.EndValue);
            means[row] = Amount((curve.StartValue + curve.EndValue) / 2);
            diffusivities[row] = curve.Diffusivity;
            reached[row] = curve.Reached;
            table.Notify(row, curve.Notices().Concat(JumpBefore(row, curve)));
        });

        if (IsMass)
            result.Scalars.Add(new Scalar("dryMass", "g", dryMass));
        if (DoubtOfDryState() is { } doubt)
            result.Notices.Add(doubt);
        var setAside = steps.Prepend(dry).SelectMany(logged => logged?.SetAside ?? []);
        BadReadings.Report(step, result, setAside.Concat(fits.SelectMany(fit => fit.Curve?.SetAside ?? [])));

        result.Tables.Add(new Table("fits", [levels, .. FitColumns()]));
        var amount = new Axis(quantity.Name, quantity.Unit);
        result.Figures.Add(
            new Figure("isotherm", "The isotherm of the steps", new Axis(level.Name, level.Unit), amount, ByBranch(levels.Values, amounts))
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
            return (UptakeCurve.Fit(logged.Trace, law with { Start = logged.Start }, fitter), null);
        }
        catch (NoSolutionException error)
        {
            return (null, error.Message);
        }
    }

    private double Amount(double value) => IsMass ? (value - dryReading) / dryMass : value;

    /// <summary>A curve must begin where the step before it ended.</summary>
    private IEnumerable<Notice> JumpBefore(int row, UptakeCurve curve)
    {
        if ((row == 0 ? dry : steps[row - 1]) is not { } before)
            return [];
        var end = row > 0 && fits[row - 1].Curve is { Misfits: false } earlier ? earlier.At(curve.StartTime) : before.LastValue;
        var size = curve.StartValue - end;
        var whole = Math.Max(Math.Abs(curve.EndValue - curve.StartValue), Math.Abs(curve.EndValue - (dry?.LastValue ?? FirstValue)));
        var noise = double.Hypot(curve.StartValueError, Glitches.Noise(before.Trace.Values));
        if (!(Math.Abs(size) > 0.05 * whole + 4 * noise))
            return [];
        var causes = IsMass ? "a knock, a wrong correction for buoyancy" : "a shift of the zero";
        var text =
            $"The signal jumps by {step.Format(signal.Name, signal.Unit, size)} from the step before, "
            + Invariant($"which is {100 * Math.Abs(size) / whole:F0} % of the amount, and is counted as sorption. ")
            + $"The cause may be {causes}, or a stage of sorption that is too fast for the readings.";
        return [Notice.Warning(NoticeCodes.Jump, text).About("between steps", Math.Abs(size) / whole)];
    }

    private Notice? DoubtOfDryState()
    {
        var change = Math.Abs((fits[0].Curve?.EndValue ?? steps[0].LastValue) - FirstValue);
        if (dry is not null)
        {
            var toCome = dry.ChangeToCome(steps[0].Duration);
            if (!(Math.Abs(toCome) > 0.02 * change))
                return null;
            return Notice.Warning(
                NoticeCodes.NotSettled,
                "The signal is still changing when gas is first let in: the drying has not finished, or the zero drifts. "
                    + $"It would still change by about {step.Format(signal.Name, signal.Unit, toCome)}, "
                    + Invariant($"which is {100 * Math.Abs(toCome) / change:F0} % of the first step. Dry for longer, or correct the drift.")
            );
        }

        if (!IsMass || (statedMass is not null && Math.Abs(FirstValue - dryMass) <= 0.05 * change))
            return null;
        var text = statedMass is null
            ? "The log does not begin in vacuum, so the mass at the start of its first step is taken as the dry mass; "
                + "if the sample was not dry then, give 'dryMass'."
            : "The log does not begin in vacuum, and its first mass differs from 'dryMass' by "
                + $"{step.Format("mass", "g", FirstValue - dryMass)}. "
                + "This difference is counted as sorbed gas, which is wrong if the readings include a pan or a tare. "
                + "Begin the log in vacuum. If it does begin in vacuum but the gauge does not read zero, give 'gaugeZero'.";
        return Notice.Warning(NoticeCodes.Assumed, text);
    }

    private string BranchOf(int row) => row > 0 && steps[row].Level < steps[row - 1].Level ? "desorption" : "sorption";

    private Column[] FitColumns()
    {
        double[] Each(Func<UptakeCurve, double> read) => Array.ConvertAll(fits, fit => fit.Curve is null ? double.NaN : read(fit.Curve));
        return
        [
            new("start", "s", Each(curve => curve.StartTime)),
            new("diffusivity.stdError", "cm2/s", Each(curve => curve.DiffusivityError)) { IsDifference = true },
            new($"{quantity.Name}.stdError", quantity.Unit, Each(curve => curve.EndValueError / (IsMass ? dryMass : 1)))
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
            var label = $"{k + 1}: {step.Format(level.Name, level.Unit, Math.Round(steps[k].Level, 4))}";
            if (fits[k].Curve is { } curve)
                series.AddRange(KineticsStep.Draw(label, curve, Amount));
        }

        return series;
    }
}
