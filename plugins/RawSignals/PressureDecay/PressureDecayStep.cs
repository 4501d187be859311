using static System.FormattableString;
using static PolySorb.PhysicalConstants;

namespace PolySorb.RawSignals;

/// <summary>An isotherm from the pressures before and after each expansion of gas onto a sample.</summary>
[ExportPart]
public sealed class PressureDecayStep : StepPart
{
    /// <summary>A gas's partial molar volume in a rubber. It only judges whether swelling could matter.</summary>
    private const double TypicalMolarVolumeCm3 = 45;

    public override string Id => "pressure-decay";

    public override string Summary =>
        "an isotherm with its errors, from the mole balance of gas that expands from a reservoir into the sample's cell";

    public override IReadOnlyList<Setting> Settings => DecayRun.Settings;

    public override bool UsesModel(SettingValue settings) => false;

    public override Func<StepResult> Plan(StepContext context)
    {
        var run = new DecayRun(context);
        var molarMass = run.Gas.Feed.Count == 1 ? run.Gas.MolarMass : null;
        return () => Run(context, run, molarMass);
    }

    private static StepResult Run(StepContext step, DecayRun run, double? molarMass)
    {
        var result = new StepResult();
        var balance = new MoleBalance(run);
        var states = Balance(step, run, balance, result);
        if (run.Blank is { } blank)
            SubtractBlank(run, blank, states);
        var rows = Enumerable.Range(0, run.Count).ToList();
        double[] Each(Func<int, Sorbed, double> read) => [.. states.Select((state, row) => state is null ? double.NaN : read(row, state))];
        void AddAmount(string name, DataQuantity quantity, Uncertain perMole)
        {
            result.Columns.Add(
                new Column(name, quantity.Unit, Each((_, state) => (state.Moles * perMole).Value)) { Quantity = quantity.Name }
            );
            if (!run.Gauges.KnowsPressureError)
                return;
            var errors = Each((_, state) => (state.Moles * perMole).StdError);
            result.Columns.Add(new Column($"{name}.stdError", quantity.Unit, errors) { Quantity = quantity.Name, IsDifference = true });
        }

        var feed = run.Gas.Feed;
        var toConcentration = StpCm3PerMole / run.DryVolumeCm3;
        var amount = feed.Count == 1 ? $"concentration.{feed.Names[0]}" : "totalConcentration";
        result.Columns.Add(new Column("temperature", "K", rows.ConvertAll(row => run.SampleThermometer.At(row))));
        result.Columns.Add(new Column("pressure", "MPa", run.Finals));
        if (molarMass is { } grams)
            AddAmount($"uptake.{feed.Names[0]}", DataQuantities.Uptake, grams / run.MassG);
        AddAmount(amount, DataQuantities.Concentration, toConcentration);

        // Only a measured dilation may pass for a measurement in a later fit.
        var dilations = Each((_, state) => state.Dilation);
        if (run.HasMeasuredDilation)
            result.Columns.Add(new Column("dilation", "cm3/cm3", dilations));
        else if (dilations.Any(dilation => Math.Abs(dilation) > 0))
            result.Columns.Add(new Column("modelDilation", "cm3/cm3", dilations) { Quantity = "dilation" });
        result.Columns.Add(new Column("molarDensity", "mol/cm3", Each((_, state) => state.MolarDensity)));
        double Slope(int row, Sorbed state) => balance.MolesPerFraction(row, state.Dilation) * toConcentration.Value;
        if (feed.Count == 1)
            result.Columns.Add(new Column("gas", [.. rows.Select(_ => feed.Names[0])]));
        else
            AddFeed(result, run, feed.Count == 2 && run.Gas.DependsOnComposition ? Each(Slope) : null);
        result.Columns.Add(
            new Column("branch", [.. rows.Select(row => run.IsDesorption(row) ? "desorption" : "sorption")])
        );
        result.Scalars.Add(new Scalar("sampleVolume", "cm3", run.DryVolumeCm3.Value));

        run.Gas.Explain(result, run.SampleThermometer.At(0), run.Finals.Max());
        AddWarnings(result, run, states);
        result.Figures.Add(Isotherm(result, amount, feed.Count == 1 ? $"Sorption of {feed.Label}" : $"Total sorption from {feed.Label}"));
        result.Figures.Add(Steps(run));
        return result;
    }

    private static Sorbed?[] Balance(StepContext step, DecayRun run, MoleBalance balance, StepResult result)
    {
        var states = new Sorbed?[run.Count];
        for (var row = 0; row < run.Count; row++)
        {
            step.Cancellation.ThrowIfCancellationRequested();
            try
            {
                if (!run.IsIntegral && result.Failures.Count > 0)
                    throw new NoSolutionException("this step cannot be calculated, because the mole balance of an earlier step failed");
                states[row] = balance.Next(row);
            }
            catch (NoSolutionException error)
            {
                result.Failures.Add(new Failure(row, error.Message));
            }

            step.ReportProgress((row + 1.0) / run.Count);
        }

        return states;
    }

    private static void SubtractBlank(DecayRun run, DecayRun blank, Sorbed?[] states)
    {
        var balance = new MoleBalance(blank);
        var apparent = new DecayBranches(blank, Enumerable.Range(0, blank.Count).Select(balance.Next));
        for (var row = 0; row < run.Count; row++)
        {
            if (states[row] is { } state)
                states[row] = state with { Moles = state.Moles - apparent.At(run.Finals[row], run.IsDesorption(row)) };
        }
    }

    private static void AddFeed(StepResult result, DecayRun run, double[]? slopes)
    {
        var feed = run.Gas.Feed;
        foreach (var (i, gas) in feed.Names.Index())
            result.Columns.Add(new Column($"feedFraction.{gas}", "mol/mol", [.. Enumerable.Repeat(feed.Fractions[i], run.Count)]));
        if (slopes is not null)
            result.Columns.Add(
                new Column($"totalPerFraction.{feed.Names[0]}", DataQuantities.Concentration.Unit, slopes) { Quantity = "concentration" }
            );
        result.Warn(
            NoticeCodes.Assumed,
            "For a mixture, pressures give only the total amount sorbed. "
                + "The Z of the feed is used, although sorption changes the gas's composition."
                + (
                    run.IsIntegral || run.ReservoirFinals is not null || run.Count == 1
                        ? ""
                        : " The reservoir is assumed to contain gas of the feed's composition before each step."
                )
        );
    }

    private static void AddWarnings(StepResult result, DecayRun run, Sorbed?[] states)
    {
        void WarnWhere(Func<Sorbed, bool> test, string code, string text)
        {
            var rows = Enumerable.Range(0, states.Length).Where(row => states[row] is { } state && test(state)).ToList();
            if (rows.Count > 0)
                result.Notices.Add(Notice.Warning(code, text) with { Rows = rows });
        }

        if (new DecayBranches(run, states).Opening() is > 0.02 and var opening)
        {
            result.Warn(
                NoticeCodes.Leak,
                Invariant($"The loop does not close: desorption lies above sorption by {100 * opening:F0} % of the highest amount. ")
                    + "The cause may be a leak, which makes every amount too high, or the hysteresis of a glass. "
                    + "Give the rig's 'leak' or a 'blank' run to tell them apart."
            );
        }

        if (!run.Gauges.KnowsPressureError)
            result.Warn(
                NoticeCodes.LeftOut,
                "There are no errors for the amounts. To calculate them, give at least the \"pressure\" in 'errors'."
            );
        WarnWhere(
            state => state.Moles.Value < 0,
            NoticeCodes.Implausible,
            "The amount sorbed is negative; check the volumes, the temperatures and the gas's density."
        );
        WarnWhere(
            state => state.Moles.StdError > 0.2 * Math.Abs(state.Moles.Value),
            NoticeCodes.Undetermined,
            "The error is above 20 % of the amount."
        );
        WarnWhere(
            state => !run.HasMeasuredDilation && state.Dilation == 0 && state.MolarDensity * TypicalMolarVolumeCm3 > 0.01,
            NoticeCodes.Assumed,
            "It is assumed that the sample keeps its dry volume. If it swells as a rubber does, the amounts are too low by more than 1 %; "
                + "give a dilation column, or a 'model' that predicts swelling."
        );
    }

    private static Figure Isotherm(StepResult result, string amount, string title)
    {
        var pressures = result["pressure"].Values;
        var values = result[amount].Values;
        var errors = result.Columns.FirstOrDefault(column => column.Name == $"{amount}.stdError")?.Values;
        var branches = Enumerable.Range(0, values.Count).GroupBy(row => result["branch"].Texts![row]!).ToList();
        var series = new List<Series>();
        foreach (var rows in branches)
        {
            double[] Moved(int side) => [.. rows.Select(row => values[row] + side * errors![row])];
            var points = new Series(
                branches.Count > 1 ? rows.Key : "",
                SeriesStyle.Measured,
                [.. rows.Select(row => pressures[row])],
                [.. rows.Select(row => values[row])]
            );
            series.Add(errors is null ? points : points with { Low = Moved(-1), High = Moved(1) });
        }

        return new Figure(
            "isotherm",
            title,
            new Axis("pressure", "MPa"),
            new Axis("concentration", DataQuantities.Concentration.Unit),
            series
        );
    }

    private static Figure Steps(DecayRun run)
    {
        double[] numbers = [.. Enumerable.Range(1, run.Count).Select(number => (double)number)];
        return new Figure(
            "steps",
            "The pressures of each step",
            new Axis("step", ""),
            new Axis("pressure", "MPa"),
            [
                new Series("reservoir, before", SeriesStyle.Measured, numbers, run.Charges),
                new Series("cell, after", SeriesStyle.Measured, numbers, run.Finals),
            ]
        );
    }
}
