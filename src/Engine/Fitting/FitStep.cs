using PolySorb.Engine.Json;
using PolySorb.Engine.Models;
using PolySorb.Engine.Parameters;
using PolySorb.Engine.Steps;
using PolySorb.Engine.Studies;
using PolySorb.Engine.Uncertainty;
using static PolySorb.SettingKind;

namespace PolySorb.Engine.Fitting;

/// <summary>Fits parameters to measurements, and hands the values to the model's later steps.</summary>
internal sealed class FitStep : StandardStep
{
    private static readonly Setting Data = new("data", Names, "the data sets, or earlier steps, to fit at once") { Required = true };
    private static readonly Setting Vary = new(
        "vary",
        Any,
        "the addresses of the parameters, as CO2/PMMA.kij; or such a list for each model, by its name"
    )
    {
        Required = true,
    };
    private static readonly Setting Bounds = new("bounds", Map, "for an address, {\"from\", \"to\"} or one of them");

    public static Setting Weights { get; } =
        new("weights", Map, "for a data set, the factor on its squared residuals") { Item = StudySettings.Weight };

    public override string Id => "fit";

    public override string Summary => "parameters from measurements, with standard errors";

    public override IReadOnlyList<Setting> Settings { get; } = [Data, Vary, Bounds, Weights, GroupedFit.Each, .. FitUncertainty.Settings];

    public static string SourceOf(StepScope step) => $"the fit '{step.Step.Id}'";

    /// <summary>Sets up the fit of some observations, and checks that it can be done.</summary>
    public static FitProblem Prepare(
        StepScope step,
        IReadOnlyList<AddressPattern> listed,
        IReadOnlyList<Observation> points,
        int? mostVaried = null
    )
    {
        var varied = listed.Take(mostVaried ?? listed.Count).ToList();
        var counted = points.Count(point => point.Counts);
        if (counted < varied.Count)
            throw step.Settings[Data]!.Error(
                $"{varied.Count} parameters cannot be fitted to {counted} row{(counted == 1 ? "" : "s")} with a measured value other than zero"
            );

        var bounds = ReadBounds(step, listed);
        var problem = new FitProblem(
            step.Model,
            points,
            [.. varied.Select(pattern => new FitVariable(step.Model, pattern, points, bounds.GetValueOrDefault(pattern)))],
            step.Cancellation
        );
        var probe = new Usage();
        var start = problem.ModelAt(problem.Start).Recording(probe);
        foreach (
            var point in points.DistinctBy(point =>
                (point.Observable, point.Polymer, string.Join('/', point.Exposure.Gas.WithoutZeros().Names), point.RowValues)
            )
        )
        {
            point.Observable.Bind(point.ModelFor(start), point);
            if (
                point.Observable is SorptionObservable
                && !step.HasPlaceholderValues
                && problem.Variables.All(variable => variable.Address.Key.Scope != ParameterScope.Substance)
            )
                SorptionObservable.CheckDryPolymer(point.ModelFor(start), point.Polymer!, point.Exposure.Gas, point.Exposure.Temperature);
        }

        var consulted = probe.Consulted;
        foreach (var address in consulted)
            step.Usage.Consult(address);
        foreach (var (variable, pattern) in problem.Variables.Zip(varied))
        {
            if (!consulted.Contains(variable.Address))
                throw pattern.Place.Error(
                    $"{variable.Address} has no effect on this data; {Spelling.Hint(variable.Address.ToString(), consulted.Select(address => address.ToString()).Order(StringComparer.Ordinal))}"
                );
            if (points.Any(point => point.RowValues?.Any(value => value.Key == variable.Address) == true))
                throw pattern.Place.Error($"{variable.Address} is supplied by a column of the data, so it cannot be varied too");
            if (problem.Variables.Count(other => other.Address == variable.Address) > 1)
                throw pattern.Place.Error($"{variable.Address} is listed twice");
        }

        return problem;
    }

    /// <summary>Gives fitted values to the model's later steps, and to later studies as a library.</summary>
    public static void HandOn(
        StepScope step,
        StepResult result,
        IEnumerable<KeyValuePair<Address, ParameterValue>> values,
        IReadOnlyList<FitSolution> fits,
        Ensemble uncertainty
    )
    {
        var model = step.Model.With(values);
        step.Adopt(
            new ModelState(model, [.. step.State.Fitted, .. fits.SelectMany(fit => fit.Problem.Points)]) { Uncertainty = uncertainty }
        );
        if (fits.Count > 0)
            result.Attachments.Add(new FittedLibrary(step, model, fits).Write());
    }

    protected override Func<StepResult> Plan(StepScope step)
    {
        var problems = new Problems();
        FitUncertainty.Check(step.Settings);
        var varied = VariedFor(step)
            .Items.Select(name => problems.Try(() => new AddressPattern(name.Text(), name, step.Model.Definition)))
            .OfType<AddressPattern>()
            .ToList();
        if (step.Settings[Weights] is { } weights)
            problems.Try(() => SettingsCheck.RefuseUnknownKeys(weights, [.. step.Settings[Data]!.Items.Select(name => name.Text())]));

        // Later steps are checked before this one has run, and must not miss what it will give them.
        step.Adopt(
            step.State with
            {
                Model = step.Model.With(
                    varied
                        .Select(pattern => pattern.Placeholder)
                        .Where(entry => step.Model.ValueOf(entry.Key, entry.Value.Declaration) is null)
                ),
            }
        );
        var points = problems.Try(() => ObservationReader.Read(step, step.Settings[Data]!));
        problems.ThrowIfAny();

        if (step.Settings[GroupedFit.Each] is { } each)
            return new GroupedFit(step, each, varied, points!).Run;
        var problem = Prepare(step, varied, points!);
        step.Adopt(step.State with { Model = problem.ModelAt(problem.Start) });
        return () => Run(step, problem);
    }

    private static SettingValue VariedFor(StepScope step)
    {
        var vary = step.Settings[Vary]!;
        if (vary.IsGroup)
            SettingsCheck.RefuseUnknownKeys(vary, [.. step.Study.Root[StudySettings.Models]!.Members.Select(model => model.Key)]);
        var own = vary.IsGroup ? vary[step.ModelName] : vary;
        return own is { Items.Count: > 0 } ? own : throw vary.Error($"nothing is varied for the model '{step.ModelName}'");
    }

    private static StepResult Run(StepScope step, FitProblem problem)
    {
        var fit = new FitSolution(problem, SourceOf(step));
        var result = FitTable.Of(step, [fit]);
        if (fit.Failure is { } reason)
        {
            foreach (var variable in fit.Variables)
                result.Scalars.Add(new Scalar(variable.Name, variable.Parameter.Unit, double.NaN) { StdError = double.NaN });
            result.Scalars.Add(new Scalar("aard", "%", double.NaN));
            result.Failures.Add(new Failure(null, reason));
            step.Adopt(step.State with { Broken = $"it needs the values of {SourceOf(step)}, which failed" });
            return result;
        }

        var uncertainty = new FitUncertainty(step, fit);
        foreach (var (j, variable) in fit.Variables.Index())
        {
            var value = new Scalar(variable.Name, variable.Parameter.Unit, fit.Values[j]);
            result.Scalars.Add(value with { StdError = fit.StdError(j), Interval95 = uncertainty.Interval95(j) });
        }

        result.Scalars.Add(new Scalar("aard", "%", fit.Aard));
        foreach (var warning in fit.Warnings())
            result.Warnings.Add(warning);
        if (fit.Covariance.DegreesOfFreedom == 0)
            result.Warnings.Add("There are as many parameters as rows, so the fit gives no standard errors.");
        step.Ranking.Enter(fit, result);
        if (fit.Variables.Count > 1)
        {
            result.Tables.Add(
                new Table(
                    "correlation",
                    [
                        new Column("parameter", [.. fit.Variables.Select(variable => variable.Name)]),
                        .. fit.Variables.Select(
                            (variable, j) =>
                                new Column(variable.Name, "", [.. fit.Variables.Select((_, k) => fit.Covariance.Correlation(j, k))])
                        ),
                    ]
                )
            );
        }

        foreach (var figure in FitFigures.Of(step, [fit]))
            result.Figures.Add(figure);
        var carried = fit.FittedValues.Select(entry => KeyValuePair.Create(entry.Key, entry.Value with { Validity = fit.Range }));
        HandOn(step, result, carried, [fit], uncertainty.Ensemble);
        return result;
    }

    private static Dictionary<AddressPattern, Interval?> ReadBounds(StepScope step, IReadOnlyList<AddressPattern> varied)
    {
        var bounds = new Dictionary<AddressPattern, Interval?>();
        foreach (var (text, range) in step.Settings[Bounds]?.Members ?? [])
        {
            // With a list for each model, bounds may be about a parameter that only another model varies.
            if (
                step.Settings[Vary] is { IsGroup: true } lists
                && !lists[step.ModelName]!.Items.Any(name => name.Text() == text)
                && lists.Members.Any(list => list.Value.Items.Any(name => name.Text() == text))
            )
                continue;

            var address = new AddressPattern(text, range, step.Model.Definition).Placeholder.Key;
            var pattern = varied.FirstOrDefault(pattern => pattern.Placeholder.Key == address)
                ?? throw range.Error($"{address} has bounds, but is not in \"vary\"");
            SettingsCheck.RefuseUnknownKeys(range, ["from", "to"]);
            var unit = pattern.Parameter.Unit;
            bounds[pattern] = new Interval(
                range["from"]?.Quantity(unit) ?? double.NegativeInfinity,
                range["to"]?.Quantity(unit) ?? double.PositiveInfinity
            );
        }

        return bounds;
    }
}
