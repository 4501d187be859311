using PolySorb.Engine.Data;
using PolySorb.Engine.Models;
using PolySorb.Engine.Parameters;

namespace PolySorb.Engine.Studies;

/// <summary>One step for one model. The standard steps see all of it; a plugin's step sees the <see cref="StepContext"/>.</summary>
internal sealed class StepScope(StudyRun run, StepDefinition step, ModelState? state) : StepContext
{
    private readonly List<DataSet> dataUsed = [];
    private Model? model;
    private GasMixture? gas;

    public StudyDocument Study => run.Study;

    public StepDefinition Step => step;

    public SubstanceNames Names => Study.Library.Names;

    public Usage Usage { get; } = new();

    public IReadOnlyList<DataSet> DataUsed => dataUsed;

    public bool UsesPolymer { get; set; }

    /// <summary>Whether this is one of the repeats that give a result its bands, in which only the numbers count.</summary>
    public bool IsForBands { get; init; }

    /// <summary>False where the model chooses the rows, so that those of another model cannot be matched with them.</summary>
    public bool HasFixedRows { get; set; } = true;

    public Uncertainty.ModelRanking Ranking => run.Ranking;

    public Action<ModelState>? OnAdopt { get; init; }

    public string ModelName => state?.Model.Definition.Name ?? StudyRun.NoModel;

    public ModelState State => state ?? throw new InvalidOperationException($"The step '{step.Part.Id}' declares that it uses no model.");

    public Model Model => model ??= State.Model.Recording(Usage);

    /// <summary>Whether the model holds a fit's starting values, not its results, so that no number from it means anything.</summary>
    public bool HasPlaceholderValues => run.IsCheckOnly && !State.Model.Adjusted.IsEmpty;

    public override SettingValue Settings => step.Json;

    public override CancellationToken Cancellation => run.Cancellation;

    public override IReadOnlyList<string> Gases => Gas.Names;

    public override IReadOnlyList<double> Temperatures =>
        Default(StudySettings.Temperature)?.Sweep("K") ?? throw Missing(StudySettings.Temperature);

    public GasMixture Gas => gas ??= Default(StudySettings.Gas) is { } json ? GasMixture.Read(json, Names) : GasMixture.None;

    public GasMixture RequiredGas => Gas.Count > 0 ? Gas : throw Missing(StudySettings.Gas);

    public string OneGas =>
        RequiredGas.WithoutZeros().Names is [var only]
            ? only
            : throw Default(StudySettings.Gas)!.Error($"'{step.Part.Id}' takes one gas, not a mixture");

    public string Polymer
    {
        get
        {
            UsesPolymer = true;
            var json = Default(StudySettings.Polymer) ?? throw Missing(StudySettings.Polymer);
            return Names.InRole(json.Text(), "polymer", json.Error);
        }
    }

    /// <summary>The step's value, or else the study's.</summary>
    public SettingValue? Default(Setting setting) => Settings[setting] ?? Study.Root[setting];

    /// <summary>The data set's own value, or else the step's, or else the study's.</summary>
    public SettingValue? Stated(DataSet data, Setting setting) => Study.DefinitionOf(data.Name)[setting] ?? Default(setting);

    /// <summary>Makes this the state that the model's later steps start from.</summary>
    public void Adopt(ModelState next) => OnAdopt?.Invoke(next with { Model = next.Model.Recording(null) });

    public override DataSet Data(SettingValue name)
    {
        var data = Study.DataSetNamed(name) ?? FromEarlierStep(name);
        if (!dataUsed.Contains(data))
            dataUsed.Add(data);
        return data;
    }

    public override StatedConditions ConditionsOf(DataSet data)
    {
        var gases = Stated(data, StudySettings.Gas) is { } json ? GasMixture.Read(json, Names) : GasMixture.None;
        return new StatedConditions(
            Stated(data, StudySettings.Temperature)?.Sweep("K") ?? [],
            gases.Names,
            Stated(data, StudySettings.Polymer)?.Text()
        );
    }

    public override IReadOnlyList<Spectrum> Spectra(string path, SettingValue place) =>
        [
            .. Study
                .Matching(path, place)
                .SelectMany(name => FileReaders.Spectra(Study.Catalog, new DiskFile(Study.Locate(name, place), name), Usage.Warn)),
        ];

    public override Scalar EarlierScalar(SettingValue address)
    {
        var (result, name) = EarlierResult(address);
        return result.Scalars.FirstOrDefault(scalar => scalar.Name == name)
            ?? throw address.Error(
                $"that step has no scalar '{name}'; {Json.Spelling.Hint(name, result.Scalars.Select(scalar => scalar.Name))}"
            );
    }

    /// <summary>For a step that reduces data, and needs just one model for gas densities and swelling.</summary>
    public Model ModelNamed(SettingValue name) => run.StateOf(name).Model.Recording(Usage);

    public DataSet OneDataSet(SettingValue names) =>
        names.Items is [var only] ? Data(only) : throw names.Error($"'{step.Part.Id}' takes one data set; add a step for each");

    public override SorptionPoint Sorb(double temperature, double pressure)
    {
        var sorbed = new SorbedState(Model, Polymer, Gas, temperature, pressure);
        double[] Each(Func<int, double> amount, SorptionBasis unknownOn) =>
            [.. Enumerable.Range(0, Gas.Count).Select(i => sorbed.Sorption.Basis == unknownOn ? double.NaN : amount(i))];
        return new SorptionPoint(
            Each(sorbed.Uptake, SorptionBasis.Volume),
            Each(sorbed.Concentration, SorptionBasis.Mass),
            [.. Enumerable.Range(0, Gas.Count).Select(sorbed.Fugacity)],
            sorbed.Dilation
        );
    }

    public override double GasDensity(double temperature, double pressure)
    {
        var present = RequiredGas.WithoutZeros();
        return Model
            .Mixture(present.Names, null)
            .GasPhase.Solve(temperature, pressure, present.Fractions, stackalloc double[present.Count])
            .Density;
    }

    public override void ReportProgress(double fraction)
    {
        if (!IsForBands)
            run.Report(this, fraction);
    }

    /// <summary>The number of rows that conditions of these lengths make together.</summary>
    public int RowCount(params IEnumerable<int> lengths) =>
        lengths.Aggregate(1.0, (product, length) => product * length) is var rows && rows <= Limits.RowsOfAStep
            ? (int)rows
            : throw Settings.Error($"the conditions make {rows:F0} rows, and the limit is {Limits.RowsOfAStep}");

    public string Format(string quantity, string unit, double value) => Study.Units.Format(quantity, unit, value);

    private InputException Missing(Setting setting) =>
        Settings.Error($"'{step.Part.Id}' needs a {setting.Name}; give \"{setting.Name}\" here or at the top of the study");

    /// <summary>The result that an address begins with, and the rest of the address.</summary>
    private (StepResult Result, string Name) EarlierResult(SettingValue source)
    {
        var earlier = Study.StepIds.TakeWhile(id => id != step.Id).ToList();
        var id = earlier.Contains(source.Text())
            ? source.Text()
            : earlier.FindLast(id => source.Text().StartsWith(id + ".", StringComparison.Ordinal))
                ?? throw Study.UnknownData(source, earlier);
        if (run.IsCheckOnly)
            throw new NotYetComputedException();

        var results = run.Outcomes.Where(outcome => outcome.Id == id).ToList();
        var result = (results.Find(outcome => outcome.Model == ModelName) ?? (results is [var only] ? only : null))?.Result
            ?? throw source.Error(
                $"the step '{id}' ran for several models, none of them '{ModelName}'; give it \"models\" with one of them"
            );
        return result.Columns.Count + result.Scalars.Count > 0
            ? (result, source.Text()[id.Length..].TrimStart('.'))
            : throw new NoSolutionException($"the step '{id}' gave no result");
    }

    private DataSet FromEarlierStep(SettingValue name)
    {
        var definition = Study.DefinitionOf(name.Text());
        var source = definition[StudySettings.FromStep] ?? name;
        var (result, table) = EarlierResult(source);
        var columns =
            table.Length == 0
                ? [.. result.Columns]
                : result.Tables.FirstOrDefault(candidate => candidate.Name == table)?.Columns
                    ?? throw source.Error(
                        $"that step has no table '{table}'; {Json.Spelling.Hint(table, result.Tables.Select(candidate => candidate.Name))}"
                    );
        return DataSetReader.FromColumns(name.Text(), columns, definition, Names.KnownGas);
    }
}
