using PolySorb.Engine.Steps;
using PolySorb.Engine.Studies;
using static PolySorb.PhysicalConstants;

namespace PolySorb.Engine.PressureDecay;

/// <summary>An isotherm from the pressures before and after each expansion of gas onto a sample.</summary>
internal sealed class PressureDecayStep : StandardStep
{
    /// <summary>A gas's partial molar volume in a rubber. It only judges whether swelling could matter.</summary>
    private const double TypicalMolarVolumeCm3 = 45;

    public override string Id => "pressure-decay";

    public override string Summary => "an isotherm with its errors, from the mole balance of expansions out of a reservoir onto a sample";

    public override IReadOnlyList<Setting> Settings => DecayRun.Settings;

    public override bool UsesModel(SettingValue settings) => false;

    protected override Func<StepResult> Plan(StepScope step)
    {
        var run = new DecayRun(step);
        var molarMass = run.Gas.Feed.Count == 1 ? run.Gas.MolarMass : null;
        return () =>
        {
            var (result, balance) = (new StepResult(), new MoleBalance(run));
            var states = Balance(step, run, balance, result);
            var rows = Enumerable.Range(0, run.Count).ToList();
            double[] Each(Func<int, Sorbed, double> read) =>
                [.. states.Select((state, row) => state is null ? double.NaN : read(row, state))];
            void AddAmount(string name, string unit, string quantity, Uncertain perMole)
            {
                result.Columns.Add(new Column(name, unit, Each((_, state) => (state.Moles * perMole).Value)) { Quantity = quantity });
                if (!run.Gauges.KnowsPressureError)
                    return;
                var errors = Each((_, state) => (state.Moles * perMole).StdError);
                result.Columns.Add(new Column($"{name}.stdError", unit, errors) { Quantity = quantity, IsDifference = true });
            }

            var (feed, toConcentration) = (run.Gas.Feed, StpCm3PerMole / run.DryVolumeCm3);
            result.Columns.Add(new Column("temperature", "K", rows.ConvertAll(row => run.SampleThermometer.At(row))));
            result.Columns.Add(new Column("pressure", "MPa", run.Finals));
            var amount = feed.Count == 1 ? $"concentration.{feed.Names[0]}" : "totalConcentration";
            if (molarMass is { } grams)
                AddAmount($"uptake.{feed.Names[0]}", "g/g", "uptake", grams / run.MassG);
            AddAmount(amount, DataQuantities.Concentration.Unit, "concentration", toConcentration);

            // Only a measured dilation may pass for a measurement in a later fit.
            var dilations = Each((_, state) => state.Dilation);
            if (run.HasMeasuredDilation)
                result.Columns.Add(new Column("dilation", "cm3/cm3", dilations));
            else if (dilations.Any(dilation => Math.Abs(dilation) > 0))
                result.Columns.Add(new Column("modelDilation", "cm3/cm3", dilations) { Quantity = "dilation" });
            result.Columns.Add(new Column("molarDensity", "mol/cm3", Each((_, state) => state.MolarDensity)));
            if (feed.Count == 1)
                result.Columns.Add(new Column("gas", rows.ConvertAll(string? (_) => feed.Names[0])));
            else
                AddFeed(result, run, () => Each((row, state) => balance.MolesPerFraction(row, state.Dilation) * toConcentration.Value));
            result.Columns.Add(
                new Column("branch", rows.ConvertAll(string? (row) => run.Finals[row] < run.StartPressure(row) ? "desorption" : "sorption"))
            );

            result.Scalars.Add(new Scalar("sampleVolume", "cm3", run.DryVolumeCm3.Value));
            foreach (var warning in run.Gas.Warnings.Concat(Warnings(run, states)))
                result.Warnings.Add(warning);
            result.Figures.Add(
                Isotherm(result, amount, feed.Count == 1 ? $"Sorption of {feed.Label}" : $"Total sorption from {feed.Label}")
            );
            result.Figures.Add(Steps(run));
            return result;
        };
    }

    private static Sorbed?[] Balance(StepScope step, DecayRun run, MoleBalance balance, StepResult result)
    {
        var states = new Sorbed?[run.Count];
        for (var row = 0; row < run.Count; row++)
        {
            step.Cancellation.ThrowIfCancellationRequested();
            try
            {
                if (!run.IsIntegral && result.Failures.Count > 0)
                    throw new NoSolutionException("the balance of an earlier step is unknown");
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

    private static void AddFeed(StepResult result, DecayRun run, Func<double[]> slopes)
    {
        var feed = run.Gas.Feed;
        foreach (var (i, gas) in feed.Names.Index())
            result.Columns.Add(new Column($"feedFraction.{gas}", "mol/mol", [.. Enumerable.Repeat(feed.Fractions[i], run.Count)]));
        if (feed.Count == 2 && run.Gas.DependsOnComposition)
            result.Columns.Add(
                new Column($"totalPerFraction.{feed.Names[0]}", DataQuantities.Concentration.Unit, slopes()) { Quantity = "concentration" }
            );
        result.Warnings.Add(
            "Pressures give only the total of a mixture, here with the Z of the feed although sorption changes the gas's composition."
                + (
                    run.IsIntegral || run.ReservoirFinals is not null || run.Count == 1
                        ? ""
                        : " The reservoir is taken to hold pure feed before each step."
                )
        );
    }

    private static IEnumerable<string> Warnings(DecayRun run, Sorbed?[] states)
    {
        string? Rows(Func<Sorbed, bool> test) =>
            states.Index().Where(entry => entry.Item is not null && test(entry.Item)).ToList() is [_, ..] found
                ? found.Count == 1
                    ? $"row {found[0].Index + 1}"
                    : $"{found.Count} rows, first in row {found[0].Index + 1}"
                : null;
        if (!run.Gauges.KnowsPressureError)
            yield return "The amounts have no errors; those need at least the \"pressure\" in 'errors'.";
        if (Rows(state => state.Moles.Value < 0) is { } negative)
            yield return $"The amount sorbed is negative in {negative}; check the volumes, the temperatures and the gas's density.";
        if (Rows(state => state.Moles.StdError > 0.2 * Math.Abs(state.Moles.Value)) is { } vague)
            yield return $"The error is above 20 % of the amount in {vague}.";
        if (
            !run.HasMeasuredDilation && Rows(state => state.Dilation == 0 && state.MolarDensity * TypicalMolarVolumeCm3 > 0.01) is { } dense
        )
        {
            yield return $"The sample keeps its dry volume. If it swells as a rubber does, the amounts are too low by more than 1 % in {dense}; "
                + "give a dilation column, or a 'model' whose sorption swells.";
        }
    }

    private static Figure Isotherm(StepResult result, string amount, string title)
    {
        var (pressures, values) = (result["pressure"].Values, result[amount].Values);
        var errors = result.Columns.FirstOrDefault(column => column.Name == $"{amount}.stdError")?.Values;
        var branches = Enumerable.Range(0, values.Count).GroupBy(row => result["branch"].Texts![row]!).ToList();
        var series = branches.Select(rows => new Series(
            branches.Count > 1 ? rows.Key : "",
            SeriesStyle.Measured,
            [.. rows.Select(row => pressures[row])],
            [.. rows.Select(row => values[row])]
        )
        {
            Low = errors is null ? null : [.. rows.Select(row => values[row] - errors[row])],
            High = errors is null ? null : [.. rows.Select(row => values[row] + errors[row])],
        });
        return new Figure(
            "isotherm",
            title,
            new Axis("pressure", "MPa"),
            new Axis("concentration", DataQuantities.Concentration.Unit),
            [.. series]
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
