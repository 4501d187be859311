using PolySorb.Data.Json;
using PolySorb.Engine.Fitting;
using PolySorb.Engine.Models;
using PolySorb.Engine.Parameters;
using PolySorb.Engine.Studies;
using static PolySorb.SettingKind;

namespace PolySorb.Engine.Steps;

/// <summary>Fits parameters to measurements, and hands the values to the model's later steps.</summary>
internal sealed class FitStep : StudyStep
{
    private static readonly Setting Data = new("data", Names, "the data sets, or earlier steps, to fit together") { Required = true };
    private static readonly Setting Vary = new(
        "vary",
        Any,
        "the parameters to fit, written as CO2/PMMA.kij; or one such list for each model, by its name. "
            + "Estimated parameters are always fitted too"
    );
    private static readonly Setting Bounds =
        new("bounds", Map, "the limits of a fitted parameter, as {\"from\", \"to\"}; one of the two is enough");

    private static readonly Setting Weights = StudySettings.Weights;

    public override string Id => "fit";

    public override string Summary => "fits parameters to measurements, and gives their standard errors";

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
        var estimated = VariesEstimates(step) ? EstimatedVariables.AddTo(varied, step, points) : [];
        if (counted < Math.Max(1, varied.Count - estimated.Count))
            throw step.Settings[Data]!.Error(
                $"{varied.Count} parameters cannot be fitted to {counted} row{(counted == 1 ? "" : "s")} "
                    + "with a measured value other than zero; vary fewer parameters, or add data"
            );

        var bounds = ReadBounds(step, listed);
        var problem = new FitProblem(
            ActingOnFugacities(step, points.Where(point => HasRealGas(step.Recording, point))),
            points,
            [
                .. varied.Select(pattern => new FitVariable(step.Recording, pattern, points, bounds.GetValueOrDefault(pattern))
                {
                    Prior = estimated.GetValueOrDefault(pattern),
                }),
            ],
            step.Cancellation
        );
        var probe = new Usage();
        var start = problem.ModelAt(problem.Start).Recording(probe);
        var areSubstancesFinal =
            !step.HasPlaceholderValues && problem.Variables.All(variable => variable.Address.Key.Scope != ParameterScope.Substance);
        static string GasesOf(Observation point) => string.Join('/', point.Exposure.Gas.WithoutZeros().Names);
        foreach (var point in points.DistinctBy(point => new { point.Kind, point.Polymer, Gases = GasesOf(point), point.RowParameters }))
        {
            var model = point.ModelFor(start);
            point.Observable.Prepare(model, point);

            // This lets the model refuse a dry polymer that cannot exist.
            if (point.Observable is SorptionObservable && areSubstancesFinal)
                NoSolution.OrNull(() => model.Polymer(point.Polymer!).Sorb(point.Exposure.Gas, point.Exposure.Temperature, 0));
        }

        var consulted = probe.Consulted;
        foreach (var address in consulted)
            step.Usage.Consult(address);
        foreach (var (variable, pattern) in problem.Variables.Zip(varied))
        {
            if (!consulted.Contains(variable.Address))
            {
                var used = consulted.Select(address => address.ToString()).Order(StringComparer.Ordinal);
                var hint = Spelling.Hint(variable.Address.ToString(), used);
                throw pattern.Place.Error($"{variable.Address} has no effect on this data; {hint}");
            }
            if (points.Any(point => point.OwnValues().Any(value => value.Key == variable.Address)))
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
        var model = ActingOnFugacities(step, fits.SelectMany(fit => fit.Problem.Points)).With(values);
        step.Adopt(
            new ModelState(model, [.. step.State.Fitted, .. fits.SelectMany(fit => fit.Problem.Points)]) { Uncertainty = uncertainty }
        );
        if (fits.Count > 0)
            result.Attachments.Add(new FittedLibrary(step, model, fits).Write());
    }

    protected override Func<StepResult> Plan(StepScope step)
    {
        var problems = new Problems();
        FitUncertainty.Check(step.Settings, step.Recording);
        var varied = VariedFor(step)
            .Select(name => problems.Try(() => new AddressPattern(name.Text(), name, step.Recording.Definition)))
            .OfType<AddressPattern>()
            .ToList();
        if (step.Settings[Weights] is { } weights)
            problems.Try(() => weights.RefuseUnknownKeys([.. step.Settings[Data]!.Items.Select(name => name.Text())]));

        // Later steps are checked before this one has run, and must not miss what it will give them.
        var placeholders = varied
            .Select(pattern => pattern.Placeholder)
            .Where(entry => step.Recording.ValueOf(entry.Key, entry.Value.Declaration) is null);
        step.Adopt(step.State with { Model = step.Recording.With(placeholders) });
        var points = problems.Try(() => step.Measurements(step.Settings[Data]!));
        problems.ThrowIfAny();

        if (step.Settings[GroupedFit.Each] is { } each)
        {
            var grouped = new GroupedFit(step, each, varied, points!);
            step.Adopt(step.State with { Model = step.Recording.With(grouped.StartingValues) });
            return grouped.Run;
        }

        var problem = Prepare(step, varied, points!);
        step.Adopt(step.State with { Model = problem.ModelAt(problem.Start) });
        return () => Run(step, problem);
    }

    /// <summary>Constants that an isotherm with no gas phase takes from fugacities must be given fugacities ever after.</summary>
    public static Model ActingOnFugacities(StepScope step, IEnumerable<Observation> points)
    {
        var model = step.Recording;
        if (model.Definition.GasPhase.Eos is not null)
            return model;
        var parameter = CommonParameters.DrivingForce;
        var choice = new ParameterValue(parameter, Origin.Fit, SourceOf(step)) { Choice = DrivingForces.Fugacity };
        var addresses = points
            .Where(point => point is { Exposure.Scale: PressureScale.Fugacity, Polymer: not null })
            .Select(point => $"{point.Exposure.Gas.Label}/{point.Polymer}")
            .Distinct()
            .Select(pair => new Address(ParameterKey.Parse(pair, model.Definition.Names), parameter.Name));
        return model.With(
            addresses.Where(address => model.ValueOf(address, parameter) is null).Select(address => KeyValuePair.Create(address, choice))
        );
    }

    private static bool HasRealGas(Model model, Observation point) =>
        point.Exposure.Scale == PressureScale.Fugacity && !model.MeasuredFluid(point.Exposure.Gas).IsIdeal;

    private static bool VariesEstimates(StepScope step) => step.Recording.Estimates is not null && step.Settings[GroupedFit.Each] is null;

    private static IReadOnlyList<SettingValue> VariedFor(StepScope step)
    {
        var mayBeNone = VariesEstimates(step);
        if ((mayBeNone ? step.Settings[Vary] : step.Settings.Required(Vary)) is not { } vary)
            return [];
        if (vary.IsGroup)
            vary.RefuseUnknownKeys([.. step.Study.Root[StudySettings.Models]!.Members.Select(model => model.Key)]);
        var own = vary.IsGroup ? vary[step.ModelName] : vary;
        return own is { Items.Count: > 0 } || mayBeNone
            ? own?.Items ?? []
            : throw vary.Error($"nothing is varied for the model '{step.ModelName}'; list at least one parameter for it");
    }

    private static StepResult Run(StepScope step, FitProblem problem)
    {
        var fit = new FitSolution(problem, SourceOf(step));
        var result = FitTable.Of(step, [fit]);
        step.PointsOfTables[""] = fit.Problem.Points;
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
        if (fit.ReducedChiSquare is { } chiSquare)
            result.Scalars.Add(new Scalar("reducedChiSquare", "", chiSquare));
        foreach (var notice in fit.Notices())
            result.Notices.Add(notice);
        if (!fit.Covariance.HasErrors)
            result.Warn(NoticeCodes.Undetermined, "There are as many parameters as rows, so the fit gives no standard errors.");
        step.Ranking.Enter(fit, result);
        if (fit.Variables.Count > 1)
            result.Tables.Add(Correlations(fit));

        foreach (var figure in FitFigures.Of(step, [fit]).Concat(VantHoffPlots.Of(fit)))
            result.Figures.Add(figure);
        var carried = fit.FittedValues.Select(entry =>
            KeyValuePair.Create(entry.Key, entry.Value with { Validity = entry.Value.HasPrior ? null : fit.RangeOf(entry.Key) })
        );
        HandOn(step, result, carried, [fit], uncertainty.Ensemble);
        return result;
    }

    private static Table Correlations(FitSolution fit)
    {
        List<Column> columns = [new("parameter", [.. fit.Variables.Select(variable => variable.Name)])];
        foreach (var (j, variable) in fit.Variables.Index())
            columns.Add(new Column(variable.Name, "", [.. fit.Variables.Select((_, k) => fit.Covariance.Correlation(j, k))]));
        return new Table("correlation", columns);
    }

    /// <summary>With a list for each model, bounds may be about a parameter that only another model varies.</summary>
    private static bool IsVariedByOtherModelsOnly(StepScope step, string address)
    {
        if (step.Settings[Vary] is not { IsGroup: true } lists)
            return false;
        bool HasIt(SettingValue? list) => list is not null && list.Items.Any(name => name.Text() == address);
        return !HasIt(lists[step.ModelName]) && lists.Members.Any(list => HasIt(list.Value));
    }

    private static Dictionary<AddressPattern, Interval?> ReadBounds(StepScope step, IReadOnlyList<AddressPattern> varied)
    {
        var bounds = new Dictionary<AddressPattern, Interval?>();
        foreach (var (text, range) in step.Settings[Bounds]?.Members ?? [])
        {
            if (IsVariedByOtherModelsOnly(step, text))
                continue;

            var address = new AddressPattern(text, range, step.Recording.Definition).Placeholder.Key;
            var pattern = varied.FirstOrDefault(pattern => pattern.Placeholder.Key == address)
                ?? throw range.Error($"{address} has bounds, but is not in \"vary\"");
            range.RefuseUnknownKeys(["from", "to"]);
            var unit = pattern.Parameter.Unit;
            bounds[pattern] = new Interval(
                range["from"]?.Quantity(unit) ?? double.NegativeInfinity,
                range["to"]?.Quantity(unit) ?? double.PositiveInfinity
            );
        }

        return bounds;
    }
}
