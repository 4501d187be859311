using Newtonsoft.Json.Linq;
using static PolySorb.DataQuantities;

namespace PolySorb.Host.Commands;

/// <summary>Studies for an isotherm, from the model that says most to the one that needs least.</summary>
internal sealed class IsothermDrafts(DraftData data, DraftSample sample)
{
    /// <summary>An equation of state that misses by more is being used for the wrong state of the polymer.</summary>
    private const double WorstAard = 5;

    private const string DualMode = "kD * p + capacity * affinity * p / (1 + affinity * p)";

    private DataQuantity Amount => data.Amount!.Quantity;

    public IEnumerable<Draft> All()
    {
        if (sample is { IsInLibrary: true, HasTemperature: true, Polymers.Count: 1, Gases.Count: 1 })
        {
            if (sample.HasDryDensity) yield return Glass(fitsDensity: false);
            yield return Equilibrium();
            if (!sample.HasDryDensity) yield return Glass(fitsDensity: true);
        }

        if (!data.Has(Pressure, PartialPressure, Fugacity))
        {
            yield return Gab();
            yield break;
        }

        yield return Classic("dual-mode", DualMode, "kD", "capacity", "affinity") with { WorstAard = 2 * WorstAard };
        yield return Classic("henry", "kD * p", "kD") with { WorstAard = 2 * WorstAard };
        if (Amount != Concentration) yield return Formula("power law", "k * p^n", "k", "n") with { WorstAard = 2 * WorstAard };
        yield return Classic("dual-mode", DualMode, "kD", "capacity", "affinity");
        yield return Classic("henry", "kD * p", "kD");
    }

    private Draft Equilibrium() => Noting(
        Fit("equilibrium Sanchez-Lacombe", new() { ["eos"] = "sanchez-lacombe", ["sorption"] = "equilibrium" }, ["kij"]) with { WorstAard = WorstAard },
        "a rubber or melt",
        "ASSUMED: the polymer is above its glass transition. For a glass use \"sorption\": \"netgp\" with the sample's dryDensity.");

    private Draft Glass(bool fitsDensity)
    {
        var draft = Fit("NELF", new() { ["eos"] = "sanchez-lacombe", ["sorption"] = "netgp" }, ["kij", "ksw"]) with { WorstAard = WorstAard };
        if (!fitsDensity)
            return Noting(draft, "a glass of the library's density", "ASSUMED: a glass with the library's dryDensity; kij depends on it, so give your own.");
        ((JArray)draft.Step["vary"]!).Add("polymer.dryDensity");
        return Noting(draft, "a glass of unknown density",
            "ASSUMED: a glass. Its dryDensity is not known and is fitted, which leaves kij uncertain; give it under \"parameters\" and do not vary it.");
    }

    private Draft Gab()
    {
        var draft = Fit("GAB", new() { ["sorption"] = "gab" }, ["monolayer", "guggenheim", "multilayer"]);
        if (Amount != Concentration && (Amount != MolarUptake || sample.HasGas)) return draft;
        throw Session.Refusal("GAB is per mass of polymer, and this amount needs the sample's density or the gas's name; start from 'polysorb new study'");
    }

    /// <summary>The part counts per volume. Without a density, the same law is fitted per mass, so that none has to be made up.</summary>
    private Draft Classic(string part, string law, params string[] constants) =>
        Amount == Concentration ? Fit(part, new() { ["sorption"] = part }, constants) : Formula(part, law, constants);

    private Draft Formula(string name, string law, params string[] constants)
    {
        var unit = Amount == MolarUptake ? "mmol/g" : "g/g";
        var typical = Amount == MolarUptake ? 1 : 0.01;
        var parameters = new JObject(constants.Select(constant => new JProperty(constant, new JObject
        {
            ["of"] = "pair",
            ["unit"] = constant switch { "kD" => $"{unit} MPa", "affinity" => "1/MPa", "n" => "", _ => unit },
            ["typical"] = constant is "affinity" or "n" ? 1 : typical,
            ["positive"] = true,
        })));
        var formula = new JObject { ["use"] = "formula", ["unit"] = unit, ["expression"] = law, ["parameters"] = parameters };
        var draft = Fit($"{name} per mass", new() { ["sorption"] = formula }, constants);
        draft.Notes.Add($"The law is written out in {unit}, with p in MPa, because the sample's density is not known.");
        return draft;
    }

    private Draft Fit(string name, JObject slots, string[] constants)
    {
        var gases = data.GasesInHeadings.Count > 1 ? sample.Gases : ["gas"];
        var step = new JObject
        {
            ["run"] = "fit",
            ["data"] = Draft.DataName,
            ["vary"] = new JArray(gases.SelectMany(gas => constants.Select(constant => $"{gas}/polymer.{constant}"))),
        };
        var groups = sample.Groups.Concat(data.HasSeveralTemperatures ? ["temperature"] : []).ToList();
        if (groups.Count > 0) step["each"] = new JArray(groups);
        var draft = new Draft($"{name} isotherm", step) { Model = (name, slots) };
        if (data.Has(Dilation, Permeability, Diffusivity, Tg)) draft.DataKeys["measured"] = Amount.Name;
        return sample.Complete(draft);
    }

    private static Draft Noting(Draft draft, string assumed, string note)
    {
        draft.Assumed.Add(assumed);
        draft.Notes.Add(note);
        return draft;
    }
}
