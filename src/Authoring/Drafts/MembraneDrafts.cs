using Newtonsoft.Json.Linq;
using static PolySorb.DataQuantities;

namespace PolySorb.Authoring;

/// <summary>Studies for a table of permeabilities or diffusivities, of several gases or at several temperatures.</summary>
internal sealed class MembraneDrafts(DraftData data, DraftSample sample)
{
    private static readonly string[] UsualPairs = ["CO2/CH4", "CO2/N2", "O2/N2", "H2/CH4", "H2/N2", "H2/CO2", "He/CH4", "He/N2", "N2/CH4"];

    /// <summary>
    /// A table may list several temperatures and still have no series over them, so each kind of step is also tried alone.
    /// </summary>
    public IEnumerable<Draft> All()
    {
        List<JObject> bounds = data.Has(Permeability) ? [.. Pairs().Select(UpperBound)] : [];
        var hasEnergies = data.HasSeveralTemperatures && data.Has(Permeability, Permeance, Diffusivity);
        JObject energies = new() { ["run"] = "arrhenius", ["data"] = Draft.DataName };
        if (hasEnergies && bounds.Count > 0)
            yield return Of("activation energies and upper bounds", [energies, .. bounds]);
        if (hasEnergies)
            yield return Of("activation energies", [energies]);
        if (bounds.Count > 0)
            yield return Of("selectivities and upper bounds", bounds);
    }

    private static JObject UpperBound(string pair) =>
        new()
        {
            ["id"] = pair.Replace('/', '-'),
            ["run"] = "upper-bound",
            ["data"] = Draft.DataName,
            ["pair"] = pair,
        };

    private List<string> Pairs()
    {
        bool IsInTable(string pair) =>
            pair.Split('/').All(sample.Gases.Contains)
            || (
                sample.Gases.Contains(pair.Split('/')[0])
                && data.Survey.Data.Headings.Any(heading => heading.Contains(pair, StringComparison.Ordinal))
            );
        var usual = UsualPairs.Where(IsInTable).ToList();
        return usual.Count == 0 && sample.Gases is [var first, var second, ..] ? [$"{first}/{second}"] : usual;
    }

    private Draft Of(string subject, List<JObject> steps)
    {
        var draft = new Draft(subject, steps[0]) { LaterSteps = steps[1..] };
        if (data.Texts("gas").Count + data.GasesInHeadings.Count == 0)
            sample.AddKnown(draft);
        return draft;
    }
}
