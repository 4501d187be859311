using System.Text;
using Newtonsoft.Json;
using Newtonsoft.Json.Linq;
using PolySorb.Data;

namespace PolySorb.Authoring;

/// <summary>One way to analyse a table, as the parts of a study.</summary>
/// <param name="Subject">What it does, for the title.</param>
/// <param name="Step">Its step.</param>
internal sealed record Draft(string Subject, JObject Step)
{
    public const string DataName = "measured";

    /// <summary>The study's polymer, gas and temperature.</summary>
    public JObject Conditions { get; init; } = [];

    public IReadOnlyList<JObject> LaterSteps { get; init; } = [];

    public (string Name, JObject Slots)? Model { get; init; }

    /// <summary>What its model is, in a line.</summary>
    public string Summary { get; init; } = "";

    /// <summary>Other models for the same fit.</summary>
    public IReadOnlyList<Draft> Rivals { get; init; } = [];

    /// <summary>Values for every model.</summary>
    public JObject Parameters { get; init; } = [];

    /// <summary>Further keys of the data set.</summary>
    public JObject DataKeys { get; init; } = [];

    /// <summary>What the user must know, as sentences.</summary>
    public List<string> Notes { get; init; } = [];

    /// <summary>What was assumed, in a few words each.</summary>
    public List<string> Assumed { get; init; } = [];

    /// <summary>The mean error, in percent, above which the model does not describe the data and the next draft is tried.</summary>
    public double WorstAard { get; init; } = double.PositiveInfinity;

    /// <summary>The codes of the notices that show its model to be the wrong one.</summary>
    public IReadOnlyList<string> WrongWith { get; init; } = [NoticeCodes.WrongState];

    /// <summary>Whether it is still offered where no draft describes the data, if it comes nearest.</summary>
    public bool IsFallback { get; init; }

    /// <summary>Several data sets that read the one table, by name, each with its own further keys.</summary>
    public Dictionary<string, JObject>? DataSets { get; init; }

    /// <summary>What it has in common with a draft that only writes the same law in another way.</summary>
    public string Kind => Model?.Name.Split(' ')[0] ?? Subject;

    /// <summary>The step that fits the data set, apart for each value of some columns.</summary>
    public static JObject FitStep(IEnumerable<string> vary, params IEnumerable<string> groups)
    {
        var step = new JObject
        {
            ["run"] = "fit",
            ["data"] = DataName,
            ["vary"] = new JArray(vary),
        };
        var each = new JArray(groups);
        if (each.Count > 0)
            step["each"] = each;
        return step;
    }

    public static double AardOf(StepResult result) => result.Scalars.FirstOrDefault(scalar => scalar.Name == "aard")?.Value ?? 0;

    public bool IsRuledOutBy(StepResult result) => result.Notices.Any(notice => WrongWith.Contains(notice.Code));

    public string Write(string fileName, JObject dataSet, IEnumerable<string> notes)
    {
        var sets = new List<string>();
        foreach (var (setName, keys) in DataSets ?? new() { [DataName] = [] })
        {
            var data = new JObject(dataSet);
            var withNulls = new JsonMergeSettings { MergeNullValueHandling = MergeNullValueHandling.Merge };
            data.Merge(DataKeys, withNulls);
            data.Merge(keys, withNulls);
            sets.Add($"    {OneLine(setName)}: {Lines(data, "    ")}");
        }

        var text = new StringBuilder();
        foreach (var note in notes)
            text.Append("// ").Append(PlainText.From(note)).Append('\n');
        var title = $"{fileName}: {(Rivals.Count > 0 ? "models compared" : Subject)}";
        if (Assumed.Count > 0)
            title += $" (ASSUMED: {string.Join(", ", Assumed)})";
        List<string> members = ["\"format\": 1", $"\"title\": {OneLine(title)}", .. Conditions.Properties().Select(OneLine)];
        var drafts = Rivals.Prepend(this).Where(draft => draft.Model is not null).ToList();
        var models = drafts.Select(draft => $"    {OneLine(draft.Model!.Value.Name)}: {Lines(SlotsOf(draft), "    ")}");
        if (drafts.Count > 0)
            members.Add($"\"models\": {{\n{string.Join(",\n", models)}\n  }}");
        var step = new JObject(Step);
        if (Rivals.Count > 0)
            step["vary"] = new JObject(drafts.Select(draft => new JProperty(draft.Model!.Value.Name, draft.Step["vary"])));
        members.Add($"\"data\": {{\n{string.Join(",\n", sets)}\n  }}");
        members.Add($"\"steps\": [\n    {string.Join(",\n    ", LaterSteps.Prepend(step).Select(OneLine))}\n  ]");
        return text.Append("{\n  ").AppendJoin(",\n  ", members).Append("\n}\n").ToString();
    }

    private JObject SlotsOf(Draft draft)
    {
        var slots = new JObject(draft.Model!.Value.Slots);
        if (Parameters.Count > 0)
            slots.Merge(new JObject { ["parameters"] = Parameters });
        return slots;
    }

    private static string Lines(JObject group, string indent) =>
        $"{{\n{string.Join(",\n", group.Properties().Select(member => $"{indent}  {OneLine(member)}"))}\n{indent}}}";

    private static string OneLine(JToken token) =>
        token switch
        {
            JProperty member => $"{OneLine(member.Name)}: {OneLine(member.Value)}",
            JObject group => $"{{ {string.Join(", ", group.Properties().Select(OneLine))} }}",
            JArray list => $"[{string.Join(", ", list.Select(OneLine))}]",
            _ => token.ToString(Formatting.None),
        };
}
