using Newtonsoft.Json.Linq;
using PolySorb.Data;
using PolySorb.Engine.Fitting;
using PolySorb.Engine.Models;
using PolySorb.Engine.Parameters;
using PolySorb.Engine.Studies;
using static System.FormattableString;

namespace PolySorb.Engine.Steps;

/// <summary>
/// Writes a fit as a parameter library. Fitted values mean nothing without the others that they were fitted with, so the
/// file also holds the study's own values and those of earlier fits, and names the sets that were in use.
/// </summary>
internal sealed class FittedLibrary(StepScope step, Model model, IReadOnlyList<FitSolution> fits)
{
    private readonly ModelDefinition definition = model.Definition;

    public Attachment Write()
    {
        var consulted = step.Usage.Consulted;
        var stated = definition.Overrides.Values.Keys.Where(address => consulted.Contains(address) && !model.Adjusted.ContainsKey(address));
        var values = stated
            .Select(address => new UsedValue(address, definition.Overrides.Values[address]))
            .Concat(model.Adjusted.Keys.Select(address => new UsedValue(address, model.Adjusted[address])))
            .OrderBy(entry => entry.Address.Key.Scope)
            .ThenBy(entry => entry.Address.ToString(), StringComparer.Ordinal)
            .ToList();
        values.AddRange(UnstatedProfiles(values));
        var entries = values
            .GroupBy(entry => new EntryHead(entry.Address.Key, entry.Value.Source, string.Join(' ', PartsOf(entry.Address, entry.Value))))
            .Select(Entry);
        var chosenSets = consulted
            .SelectMany(address => address.Key.Substances)
            .Distinct()
            .Order(StringComparer.Ordinal)
            .Where(substance => SetOf(substance) is not null && definition["eos"] is not null)
            .Select(substance => new JObject
            {
                ["key"] = substance,
                ["for"] = definition["eos"]!.Part.Id,
                ["source"] = "the study",
                ["set"] = SetOf(substance),
                ["default"] = true,
            });
        var library = new JObject { ["format"] = LibraryFile.Format, ["entries"] = new JArray(chosenSets.Concat(entries)) };
        return new Attachment("library.json", library.ToString().ReplaceLineEndings("\n") + "\n");
    }

    /// <summary>
    /// A mobility holds only with the profile that it was fitted under, so that is written even where it was the default.
    /// </summary>
    private List<UsedValue> UnstatedProfiles(List<UsedValue> values)
    {
        var profile = CommonParameters.Profile;
        var ofLaw = values.Where(entry => entry.Address.Key.Scope == ParameterScope.Pair && OwnerOf(entry.Value)?.Name == "diffusion");
        var stated = values.Where(entry => entry.Address.Name == profile.Name).Select(entry => entry.Address.Key);
        var added = new List<UsedValue>();
        foreach (var pair in ofLaw.Select(entry => entry.Address.Key).Except(stated))
        {
            var choice = model.Recording(null).Read([], null, 300, context => context.Choice(profile, pair.Text))
                ?? SwellingProfiles.Upstream;
            added.Add(
                new(new Address(pair, profile.Name), new ParameterValue(profile, Origin.Study, ModelReader.StudySource) { Choice = choice })
            );
        }

        return added;
    }

    private Slot? OwnerOf(ParameterValue value) =>
        value.Declaration == CommonParameters.Profile
            ? definition["diffusion"]
            : definition.Slots.FirstOrDefault(slot => slot.Parameters.Any(parameter => parameter.Name == value.Declaration.Name));

    private string? SetOf(string substance) => definition.Main.Resolver.SetOf(substance);

    /// <summary>
    /// A value belongs to its equation of state, a pair's to the mixing rule too, and any other to the part that declares it.
    /// </summary>
    private IEnumerable<string> PartsOf(Address address, ParameterValue value)
    {
        var owner = OwnerOf(value);
        if (owner?.Name is "gasPhase" or "gasPhaseMixing")
            return [definition["gasPhase"]!.Part.Id];
        Slot?[] slots =
        [
            definition["eos"] ?? definition["sorption"],
            address.Key.Scope == ParameterScope.Pair ? definition["mixing"] : null,
            owner?.Name == "diffusion" ? owner : null,
            definition["estimator"],
        ];
        return slots.OfType<Slot>().Select(slot => slot.Part.Id).Distinct();
    }

    private JObject Entry(IGrouping<EntryHead, UsedValue> group)
    {
        var key = group.Key.Key;
        var first = group.First();
        var entry = new JObject
        {
            ["key"] = key.Text,
            ["for"] = new JArray(PartsOf(first.Address, first.Value)),
            ["source"] = PlainText.From(Source(first.Address, first.Value)),
        };
        if (key.Scope == ParameterScope.Substance && SetOf(key.Text) is { } set)
            entry["set"] = set;
        if (key.Scope == ParameterScope.Pair && key.Members.Any(member => SetOf(member) is not null))
            entry["sets"] = new JObject(
                key.Members.Where(member => SetOf(member) is not null).Select(member => new JProperty(member, SetOf(member)))
            );
        if (first.Value.Validity is { } range)
            entry["range"] = new JObject(Range("temperature", range.Temperature, "K").Concat(Range("pressure", range.Pressure, "MPa")));
        entry["values"] = new JObject(group.Select(value => new JProperty(value.Address.Name, Json(value.Value))));
        var errors = group
            .Where(value => value.Value.StdError is >= 0)
            .Select(value => new JProperty(value.Address.Name, value.Value.StdError))
            .ToList();
        if (errors.Count > 0)
            entry["stdErrors"] = new JObject(errors);
        return entry;
    }

    private string Source(Address address, ParameterValue value)
    {
        var study = $"'{step.Study.Root["title"]?.Text() ?? Path.GetFileName(step.Study.Root.Location.File)}'";
        var own = fits.Where(fit => fit.FittedValues.Any(entry => entry.Key == address)).ToList();
        if (own.Count == 0)
            return value.Origin == Origin.Fit ? $"{value.Source} of the study {study}" : $"the study {study}";
        var data = string.Join(
            ", ",
            own.SelectMany(fit => fit.Problem.Points)
                .Select(point => point.Data!.Name)
                .Distinct()
                .Select(name => step.Study.DefinitionOf(name)["file"]?.Text() ?? name)
        );
        var rows = own.Sum(fit => fit.SolvedRows);
        var aard = own.Average(fit => fit.Aard);
        return Invariant($"{value.Source} of the study {study}, to {rows} rows of {data} with a mean error of {aard:G3} %");
    }

    private static IEnumerable<JProperty> Range(string name, Interval? range, string unit) =>
        range is var (from, to) ? [new JProperty(name, new JObject { ["from"] = Quantity(from, unit), ["to"] = Quantity(to, unit) })] : [];

    private static JToken Json(ParameterValue value) =>
        value switch
        {
            { Choice: { } choice } => choice,
            { Counts: { } counts } => JObject.FromObject(counts),
            { Table: var (temperatures, values) } => new JObject(
                temperatures.Zip(values, (t, number) => new JProperty(Invariant($"{t:R} K"), Quantity(number, value.Declaration.Unit)))
            ),
            _ => Quantity(value.Number, value.Declaration.Unit),
        };

    private static JToken Quantity(double number, string unit) => unit.Length == 0 ? number : Invariant($"{number:R} {unit}");

    private sealed record EntryHead(ParameterKey Key, string Source, string Parts);
}
