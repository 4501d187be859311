using PolySorb.Data;
using PolySorb.Data.Files;
using PolySorb.Data.Json;
using PolySorb.Engine.Catalog;
using PolySorb.Engine.Fitting;
using PolySorb.Engine.Models;
using PolySorb.Engine.Parameters;

namespace PolySorb.Engine.Studies;

/// <summary>One step for one model.</summary>
internal sealed class StepScope(StudyRun run, StepDefinition step, ModelState? state) : StepContext
{
    private readonly List<DataSet> dataUsed = [];
    private readonly List<Outcome> outcomesRead = [];
    private readonly List<ModelState> otherModels = [];

    public StudyDocument Study => run.Study;

    public StepDefinition Step => step;

    public Usage Usage { get; } = new();

    public IReadOnlyList<DataSet> DataUsed => dataUsed;

    /// <summary>The earlier results that it has read.</summary>
    public IReadOnlyList<Outcome> OutcomesRead => outcomesRead;

    /// <summary>In a repeat for bands, the member of the ensemble that it runs for.</summary>
    public int? Member { get; init; }

    /// <summary>The ensemble whose repeats of earlier results it is then given.</summary>
    public Ensemble? MemberOf { get; init; }

    /// <summary>In such a repeat, the member itself. It may belong to another model than the step's own.</summary>
    public Model? MovedModel { get; init; }

    /// <summary>The models that it has asked for by name, besides its own.</summary>
    public IEnumerable<ModelState> OtherModels =>
        otherModels.DistinctBy(other => other.Model.Name).OrderBy(other => other.Model.Name, StringComparer.Ordinal);

    /// <summary>Whether it only draws the step again with other values, and so must change nothing.</summary>
    public bool IsPreview { get; init; }

    /// <summary>Set by a step that can draw itself for a moved model without solving again, as a fit does.</summary>
    public Func<Func<Model, Model>, StepResult>? Redraw { get; set; }

    /// <summary>The measurements that the rows of its result stand for, by the name of the table; empty for the main one.</summary>
    public Dictionary<string, IReadOnlyList<Observation>> PointsOfTables { get; } = [];

    /// <summary>Whether it has changed what the model's later steps start from.</summary>
    public bool HasAdopted { get; private set; }

    public FirstUses FirstUses => run.FirstUsesOf(ModelName);

    public ModelRanking Ranking => run.Ranking;

    public string ModelName => state?.Model.Name ?? StudyRun.NoModel;

    public ModelState State => state ?? throw new InvalidOperationException($"The step '{step.Part.Id}' declares that it uses no model.");

    /// <summary>The model, noting here what its parts read.</summary>
    public Model Recording => field ??= (state?.Model ?? Study.BareModel(Settings)).Recording(Usage);

    public override IModel Model => Recording;

    public override string PartId => step.Part.Id;

    public override IReadOnlyList<string> EarlierSteps => [.. Study.StepIds.TakeWhile(id => id != step.Id)];

    public override ISubstances Substances => Study.Library.Names;

    public override bool IsForBands => Member is not null;

    public bool IsCheckOnly => run.IsCheckOnly;

    public override bool HasPlaceholderValues => run.IsCheckOnly && !Recording.Adjusted.IsEmpty;

    public override IReadOnlyList<Observation> FittedMeasurements => state?.Fitted ?? [];

    public override SettingValue Settings => step.Json;

    public override CancellationToken Cancellation => run.Cancellation;

    public override IReadOnlyList<string> Gases => Gas.Names;

    public override IReadOnlyList<double> Temperatures =>
        Stated(CommonSettings.Temperature)?.Sweep("K") ?? throw Missing(CommonSettings.Temperature);

    public override SettingValue? Stated(Setting setting) => Settings[setting] ?? Study.Root[setting];

    public override IConditionGrid Grid() => new ConditionGrid(this);

    public override IModel ModelNamed(SettingValue name)
    {
        var named = run.StateOf(name);
        if (named.Model.Definition == state?.Model.Definition)
            return Recording;
        lock (otherModels)
            otherModels.Add(named);
        return (named.Model.Definition == MovedModel?.Definition ? MovedModel : named.Model).Recording(Usage);
    }

    /// <summary>Makes this the state that the model's later steps start from.</summary>
    public void Adopt(ModelState next)
    {
        HasAdopted = true;
        if (!IsForBands && !IsPreview)
            run.Adopt(next with { Model = next.Model.Recording(null) });
    }

    public override void CarryOn(string address, double value)
    {
        var setting = State.Model.Setting(address, value, $"the step '{step.Id}'");
        var latest = run.StateOf(State.Model.Definition);
        Adopt(latest with { Model = latest.Model.With([setting]), Uncertainty = latest.Uncertainty.With(setting) });
    }

    public override IReadOnlyList<double[]> Deviations(Func<IModel, double[]> compute)
    {
        var probe = new Usage(Usage);
        var values = compute(State.Model.Recording(probe));
        return [.. State.Uncertainty.WithEstimates(State.Model, probe).Deviations(values, compute)];
    }

    public override DataSet Data(SettingValue name)
    {
        var data = Study.DataSetNamed(name) ?? FromEarlierStep(name);
        if (!dataUsed.Contains(data))
            dataUsed.Add(data);
        return data;
    }

    public override IReadOnlyList<Observation> Measurements(SettingValue names)
    {
        var problems = new Problems();
        var observations = new List<Observation>();
        foreach (var name in names.Items.DistinctBy(name => name.Text()))
            problems.Try(() => observations.AddRange(new ObservationReader(this, Data(name)).ReadAll()));
        problems.ThrowIfAny();
        return observations;
    }

    public override StatedConditions ConditionsOf(DataSet data)
    {
        SettingValue? Of(Setting setting) => data.Settings[setting] ?? Stated(setting);
        var gases = Of(CommonSettings.Gas) is { } json ? GasMixture.Read(json, Substances) : GasMixture.None;
        return new StatedConditions(Of(CommonSettings.Temperature)?.Sweep("K") ?? [], gases.Names, Of(CommonSettings.Polymer)?.Text());
    }

    public override IReadOnlyList<Spectrum> Spectra(string path, SettingValue place)
    {
        var readers = new FileReaders(Study.Catalog, Usage.Notify);
        return [.. Study.Matching(path, place).SelectMany(name => readers.Spectra(new DiskFile(Study.Locate(name, place), name)))];
    }

    public override Scalar EarlierScalar(SettingValue address) => EarlierScalar(address, EarlierResult(address).Name);

    public override Scalar EarlierScalar(SettingValue address, string name)
    {
        var scalars = EarlierResult(address).Result.Scalars;
        return scalars.FirstOrDefault(scalar => scalar.Name == name)
            ?? throw address.Error($"that step has no scalar '{name}'; {Spelling.Hint(name, scalars.Select(scalar => scalar.Name))}");
    }

    public override SorptionPoint Sorb(double temperature, double pressure)
    {
        var sorbed = RequirePolymer().Sorb(Gas, temperature, pressure);
        return new SorptionPoint(
            [.. Gases.Select(sorbed.Uptake)],
            [.. Gases.Select(sorbed.Concentration)],
            [.. Gases.Select(sorbed.Fugacity)],
            sorbed.Dilation
        );
    }

    public override double GasDensity(double temperature, double pressure) => Model.Fluid(RequireGas()).At(temperature, pressure).Density;

    public override void ReportProgress(double fraction)
    {
        if (!IsForBands && !IsPreview)
            run.Report(this, fraction);
    }

    public override string Format(string quantity, string unit, double value) => Study.Units.Format(quantity, unit, value);

    /// <summary>A row may have been left out because it cannot be read, and is then not drawn.</summary>
    internal override IEnumerable<Observation> LeftOutBeside(IEnumerable<Observation> points)
    {
        var sets = points.Select(point => point.Data).Distinct().OfType<DataSet>().Select(Study.LeftOutOf).OfType<DataSet>();
        return sets.SelectMany(data => new Problems().Try(() => new ObservationReader(this, data).ReadAll()) ?? [])
            .Select(point => point with { IsLeftOut = true });
    }

    /// <summary>The result that an address begins with, and the rest of the address.</summary>
    private (StepResult Result, string Name) EarlierResult(SettingValue source)
    {
        var text = source.Text();
        var earlier = EarlierSteps;
        var id = earlier.Contains(text) ? text : earlier.LastOrDefault(id => text.StartsWith(id + ".", StringComparison.Ordinal));
        if (id is null)
            throw Study.UnknownData(source, earlier);
        if (run.IsCheckOnly)
            throw new NotYetComputedException();

        var outcomes = run.Outcomes.Where(outcome => outcome.Step.Id == id).ToList();
        var outcome = outcomes.Count == 1 ? outcomes[0] : outcomes.Find(outcome => outcome.Model == ModelName);
        if (outcome is null)
            throw source.Error($"the step '{id}' ran for several models, none of them '{ModelName}'; give it \"models\" with one of them");
        lock (outcomesRead)
            outcomesRead.Add(outcome);
        var result = Member is { } member && outcome.Repeats?.Ensemble == MemberOf ? outcome.Repeats!.Runs[member] : outcome.Result;
        return result is not null && result.Columns.Count + result.Scalars.Count > 0
            ? (result, text[id.Length..].TrimStart('.'))
            : throw new NoSolutionException($"the step '{id}' gave no result");
    }

    private DataSet FromEarlierStep(SettingValue name)
    {
        var definition = Study.DefinitionOf(name.Text());
        var source = definition[StudySettings.FromStep] ?? name;
        var (result, table) = EarlierResult(source);
        var columns = table.Length == 0 ? [.. result.Columns] : result.Tables.FirstOrDefault(other => other.Name == table)?.Columns;
        if (columns is null)
            throw source.Error($"that step has no table '{table}'; {Spelling.Hint(table, result.Tables.Select(other => other.Name))}");
        return DataSetReader.FromColumns(name.Text(), columns, definition, Study.Library.Names.Matcher());
    }
}
