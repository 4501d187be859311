using Microsoft.AspNetCore.Http;
using Newtonsoft.Json;
using PolySorb.Data.Json;
using PolySorb.Engine;
using PolySorb.Engine.Catalog;
using PolySorb.Engine.Models;
using PolySorb.Engine.Parameters;
using PolySorb.Engine.Studies;

namespace PolySorb.Workbench;

/// <summary>What the parts declare, from which the page makes its forms, and what the library holds.</summary>
internal sealed class CatalogView(PartCatalog catalog)
{
    private readonly IReadOnlyList<Part> parts = catalog.Parts;
    private readonly ParameterLibrary library = new([.. catalog.Registry.WholeLibrary]);

    public object Declarations() =>
        new
        {
            study = StudySettings.OfStudy,
            everyStep = StudySettings.OfEveryStep,
            dataSet = StudySettings.OfDataSet,
            slots = ModelReader.SlotKinds.Select(slot => new { slot.Name, kind = slot.Kind.Name, slot.Kind.Noun }),
            parts = parts.Select(part => new
            {
                kind = PartKind.Of(part).Name,
                part.Id,
                part.Summary,
                part.Settings,
                parameters = part.Parameters.Select(Declaration),
                slots = (part as PresetPart)?.Slots,
            }),
            quantities = DataQuantities
                .All.Concat(parts.OfType<ObservablePart>().SelectMany(part => part.Quantities))
                .DistinctBy(each => each.Name)
                .Select(each => new
                {
                    each.Name,
                    each.Unit,
                    units = UsualUnits.Like(each.Unit),
                }),
            substances = library
                .Names.InLibrary.Where(name => library.Names.KindOf(name) is not null)
                .Order(StringComparer.OrdinalIgnoreCase)
                .Select(name => new
                {
                    name,
                    kind = library.Names.KindOf(name),
                    aliases = EntriesOf(name).SelectMany(entry => entry.Aliases).Distinct(),
                }),
        };

    public static object Declaration(Parameter parameter) =>
        new { parameter.Name, parameter.Scope, parameter.Unit, parameter.Help, parameter.Kind, parameter.Choices };

    public object Substance(string name)
    {
        if (library.Names.Known(name) is not { } known || library.Names.KindOf(known) is not { } kind)
            throw new RefusedException(StatusCodes.Status404NotFound, library.Names.NotInLibrary(name));
        var hasEstimator = parts.OfType<EstimatorPart>().Any();
        bool HasStructure(string substance) => EntriesOf(substance).Any(entry => entry.Values[CommonParameters.Smiles.Name] is not null);
        object Pair(string partner)
        {
            var entries = Entries($"{partner}/{known}");
            var status =
                entries.Count > 0 ? "measured"
                : hasEstimator && HasStructure(known) && HasStructure(partner) ? "estimated"
                : "unknown";
            return new
            {
                partner,
                status,
                entries,
            };
        }

        var partners = kind == "gas" ? library.Names.Polymers : library.Names.Gases;
        return new { name = known, kind, entries = Entries(known), pairs = partners.Order(StringComparer.OrdinalIgnoreCase).Select(Pair) };
    }

    private static string Words(SettingValue value) =>
        value["from"] is { } from && value["to"] is { } to ? $"{Words(from)} to {Words(to)}"
        : value.IsGroup ? string.Join(", ", value.Members.Select(member => $"{member.Key}: {Words(member.Value)}"))
        : value.IsText ? value.Text()
        : ((JsonValue)value).Token.ToString(Formatting.None);

    private IEnumerable<LibraryEntry> EntriesOf(string key) => library.EntriesOf(ParameterKey.Parse(key, library.Names));

    private List<object> Entries(string key) =>
        [
            .. EntriesOf(key).Reverse().Where(entry => entry.Values.Members.Count > 0).Select(entry => new
            {
                models = entry.ForParts,
                set = entry.Set ?? string.Join(", ", entry.MemberSets.Select(set => set.Value.Text()).Distinct()),
                entry.Source,
                values = entry.Values.Members.Select(member => new { name = member.Key, value = Words(member.Value) }),
                range = entry.Json["range"] is { } range ? Words(range) : null,
                entry.Warning,
            }),
        ];
}
