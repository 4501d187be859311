using PolySorb.Data;
using PolySorb.Data.Files;
using PolySorb.Data.Json;
using PolySorb.Engine.Catalog;
using PolySorb.Engine.Models;
using PolySorb.Engine.Parameters;

namespace PolySorb.Engine.Studies;

/// <summary>A step as the study defines it. A step that uses no model has the one entry null in its models.</summary>
internal sealed record StepDefinition(string Id, StepPart Part, SettingValue Json, IReadOnlyList<ModelDefinition?> Models);

/// <summary>A file that a study reads, under the name that the study gives it.</summary>
internal sealed record InputRead(string Name, string Sha256, string FullPath);

/// <summary>A study's text, checked and resolved. What is wrong goes to the problems and is left out, so checking can go on.</summary>
internal sealed class StudyDocument
{
    private readonly string folder;
    private readonly Enclosure? enclosure;
    private readonly Problems problems;
    private readonly Dictionary<string, DataSet?> dataSets = [];
    private readonly Dictionary<DataSet, DataSet> leftOut = [];
    private readonly OrderedDictionary<string, InputRead> inputs = [];
    private readonly List<Notice> notices = [];
    private readonly ModelReader modelReader;

    public StudyDocument(JsonValue root, string folder, PartRegistry catalog, Problems problems, Enclosure? enclosure = null)
    {
        this.enclosure = enclosure;
        Root = root;
        this.folder = folder;
        Catalog = catalog;
        this.problems = problems;
        if (root.Doubt is { } doubt)
            notices.Add(Notice.Warning(NoticeCodes.Data, doubt));
        JsonFile.RequireFormat(root, StudySettings.Format);
        SettingsCheck.Check(root, StudySettings.OfStudy, problems);
        var listed = RequirePlugins();
        Library = new ParameterLibrary([.. catalog.Library, .. ReadLibraries()], listed);
        problems.Try(ReadUnits);
        CheckSubstances(root);

        modelReader = new ModelReader(catalog, Library, name => DataSetNamed(name) ?? throw UnknownData(name, []));
        var models = MembersOf(StudySettings.Models)
            .ToDictionary(model => model.Key, model => problems.Try(() => modelReader.Read(model.Key, model.Value)));
        Models = [.. models.Values.OfType<ModelDefinition>()];
        var steps = root[StudySettings.Steps]?.Items ?? [];
        if (root[StudySettings.Steps] is { } list && steps.Count == 0)
            problems.Add(list, "the study has no steps");
        Steps = [.. steps.Select(step => problems.Try(() => ReadStep(step, models))).OfType<StepDefinition>()];
        foreach (var (name, definition) in MembersOf(StudySettings.Data))
            dataSets[name] = problems.Try(() => ReadDataSet(name, definition)!);
    }

    public JsonValue Root { get; }

    public PartRegistry Catalog { get; }

    public ParameterLibrary Library { get; }

    public DisplayUnits Units { get; } = new();

    public IReadOnlyList<ModelDefinition> Models { get; }

    public IReadOnlyList<StepDefinition> Steps { get; }

    public List<string> StepIds { get; } = [];

    public IReadOnlyList<InputRead> Inputs => inputs.Values;

    /// <summary>What came up while its files were read.</summary>
    public IReadOnlyList<Notice> Notices => notices;

    /// <summary>A data set that has a file or a table of its own; null for any other name.</summary>
    public DataSet? DataSetNamed(SettingValue name) =>
        dataSets.TryGetValue(name.Text(), out var data) && DefinitionOf(name.Text())[StudySettings.FromStep] is null
            ? data ?? throw new InputException([]) // Its problem is already on the list.
            : null;

    /// <summary>The rows that a data set leaves out, as one of their own to draw. Null where it has none.</summary>
    public DataSet? LeftOutOf(DataSet data)
    {
        if (data is not TableDataSet { Table.LeftOut.Length: > 0 } || dataSets.GetValueOrDefault(data.Name) != data)
            return null;
        lock (leftOut)
        {
            if (leftOut.TryGetValue(data, out var known))
                return known;
            var again = (TableDataSet)ReadDataSet(data.Name, data.Settings)!;
            again.Table.Rows = again.Table.LeftOut;
            return leftOut[data] = again;
        }
    }

    public Model BareModel(SettingValue place) => new(modelReader.Bare(place));

    public SettingValue DefinitionOf(string dataSet) => Root[StudySettings.Data]?[dataSet] ?? JsonValue.Empty;

    public static InputException UnknownModel(SettingValue name, IEnumerable<string> models) =>
        name.Error($"there is no model '{name.Text()}'; {Spelling.Hint(name.Text(), models)}");

    public InputException UnknownData(SettingValue name, IEnumerable<string> earlierSteps) =>
        name.Error(
            $"there is no data set or earlier step '{name.Text()}'; {Spelling.Hint(name.Text(), dataSets.Keys.Concat(earlierSteps))}"
        );

    /// <summary>The path of an input file, which is entered in the provenance.</summary>
    public string Locate(string name, SettingValue place)
    {
        RequireEnclosed(name, place);
        var path = DataSetReader.PathOf(name, folder);
        try
        {
            if (!inputs.ContainsKey(name))
                inputs[name] = new InputRead(name, UserFile.Sha256(path, name), Path.GetFullPath(path));
            return path;
        }
        catch (InputException error)
        {
            throw place.Error(error.Message);
        }
    }

    /// <summary>The names that a wildcard in a file's name matches, with run2 before run10.</summary>
    public IReadOnlyList<string> Matching(string pattern, SettingValue place)
    {
        if (!pattern.Contains('*', StringComparison.Ordinal))
            return [pattern];
        var slash = pattern.LastIndexOfAny(['/', '\\']) + 1;
        RequireEnclosed(pattern[..slash], place);
        var parent = Path.Combine(folder, pattern[..slash].Replace('\\', '/'));
        var names = Directory.Exists(parent)
            ? Directory.GetFiles(parent, pattern[slash..]).Select(file => pattern[..slash] + Path.GetFileName(file)).ToList()
            : [];
        return names.Count > 0
            ? [.. names.OrderBy(NaturalOrder.Key, StringComparer.Ordinal)]
            : throw place.Error($"no file matches '{pattern}'");
    }

    private IReadOnlyList<KeyValuePair<string, SettingValue>> MembersOf(Setting map) =>
        Root[map] is { IsGroup: true } group ? group.Members : [];

    private void RequireEnclosed(string name, SettingValue place)
    {
        if (enclosure is not null && !new[] { name, name.Replace('\\', '/') }.All(each => enclosure.Holds(Path.Combine(folder, each))))
            throw place.Error(Enclosure.Refusal);
    }

    private string Locate(SettingValue file) => Locate(file.Text(), file);

    /// <summary>Only names are compared: a study cannot make the host load a plugin that is not installed.</summary>
    private List<string> RequirePlugins()
    {
        var missing = new Problems();
        var names = Root[StudySettings.Plugins]?.Items ?? [];
        foreach (var name in names)
        {
            var loaded = Catalog.Plugins.Select(plugin => plugin.Name).ToList();
            if (!loaded.Contains(Plugin.ShortName(name.Text()), StringComparer.OrdinalIgnoreCase))
                missing.Add(
                    name,
                    $"the study needs the plugin '{name.Text()}', which is missing. "
                        + $"Install it with 'polysorb plugin add' or --plugins; {Spelling.Hint(name.Text(), loaded)}"
                );
        }

        missing.ThrowIfAny();
        return [.. names.Select(name => Plugin.ShortName(name.Text()))];
    }

    private IEnumerable<LibraryEntry> ReadLibraries() =>
        (Root[StudySettings.Libraries]?.Items ?? []).SelectMany(file =>
            problems.Try(() =>
            {
                var entries = LibraryFile.Read(JsonFile.Read(Locate(file), file.Text()));
                LibraryCheck.Check(entries, Catalog, problems);
                return entries;
            }) ?? []
        );

    private void ReadUnits()
    {
        foreach (var (name, value) in MembersOf(StudySettings.Units))
            problems.Try(() => Units.Choose(name, value));
        OfferUnit(Root[CommonSettings.Temperature], "temperature", "K");
    }

    private void OfferUnit(SettingValue? condition, string quantity, string unit)
    {
        if (condition is { IsGroup: true } && condition["from"] is null)
            condition = condition.Members is [var gas, ..] ? gas.Value : null;
        var first = condition?["from"] ?? (condition?.Items is [var item, ..] ? item : null);
        if (first is JsonValue { IsGroup: false } written)
            problems.Try(() => Units.Offer(quantity, written.Written(unit).Unit));
    }

    private void CheckSubstances(SettingValue holder)
    {
        if (holder[CommonSettings.Polymer] is { } polymer)
            problems.Try(() => Library.Names.Polymer(polymer.Text(), polymer.Error));
        if (holder[CommonSettings.Gas] is { } gas)
            problems.Try(() => GasMixture.Read(gas, Library.Names));
    }

    private StepDefinition ReadStep(SettingValue json, Dictionary<string, ModelDefinition?> models)
    {
        if (!json.IsGroup)
            throw json.Error("a step must be an object such as {\"run\": \"sorption\", ...}");
        var id = json[StudySettings.StepId] ?? json.Required(StudySettings.StepRun);
        if (string.IsNullOrWhiteSpace(id.Text()))
            throw id.Error("a step's id cannot be empty");
        if (StepIds.Contains(id.Text()))
            problems.Add(id, $"two steps have the id '{id.Text()}'; give each an \"id\" of its own");
        StepIds.Add(id.Text());

        var part = (StepPart)Catalog.Require(PartKind.Step, json.Required(StudySettings.StepRun));
        var own = new Problems();
        SettingsCheck.Check(json, StudySettings.OfEveryStep.Concat(part.Settings).DistinctBy(setting => setting.Name), own);
        CheckSubstances(json);
        string Known(SettingValue name) =>
            models.ContainsKey(name.Text()) ? name.Text() : throw UnknownModel(name, models.Keys);
        var names = json[StudySettings.StepModels]?.Items.Select(name => own.Try(() => Known(name)));
        var chosen = (names?.OfType<string>().Distinct() ?? models.Keys).Select(name => models[name]).ToList();
        own.ThrowIfAny();

        OfferUnit(json[CommonSettings.Temperature], "temperature", "K");
        OfferUnit(json["pressure"] ?? json["partialPressure"], "pressure", "MPa");
        OfferUnit(json["feedFlow"], "flow", "mol/s");
        if (!part.UsesModel(json))
            return new StepDefinition(id.Text(), part, json, [null]);
        return chosen.Count > 0
            ? new StepDefinition(id.Text(), part, json, [.. chosen.OfType<ModelDefinition>()])
            : throw json.Error($"'{part.Id}' needs a model, and there is none; add one under \"models\"");
    }

    private DataSet? ReadDataSet(string name, SettingValue definition)
    {
        var own = new Problems();
        SettingsCheck.Check(definition, StudySettings.OfDataSet, own);
        own.ThrowIfAny();
        CheckSubstances(definition);
        if (definition[StudySettings.FromStep] is { } step)
            return (definition["file"] ?? definition["table"]) is null
                ? null
                : throw step.Error("give only one of \"file\", \"table\" and \"step\"");
        if (definition["file"] is { } file)
        {
            var readers = new FileReaders(Catalog, notices.Add);
            if (readers.TryRead(new DiskFile(Locate(file), file.Text()), wantsSpectra: false) is { } read)
                return DataSetReader.FromFile(name, read.Reader, read.Content, definition, Library.Names.Matcher());
        }
        return DataSetReader.Read(name, definition, folder, Library.Names.Matcher(), Units);
    }
}
