using Newtonsoft.Json.Linq;
using PolySorb.Data;
using static PolySorb.DataQuantities;

namespace PolySorb.Authoring;

/// <summary>Studies for an isotherm, from the model that says most to the one that needs least.</summary>
internal sealed class IsothermDrafts(DraftData data, DraftSample sample)
{
    /// <summary>An equation of state that misses by more is being used for the wrong state of the polymer.</summary>
    private const double WorstAard = 5;

    private const string DualMode = "kD * p + capacity * affinity * p / (1 + affinity * p)";

    private const string LibraryDensity =
        "the polymer is a glass with the dryDensity from the library. "
            + "The fitted kij depends on this density, so give the value of your own sample under \"parameters\".";
    private const string Rubbery =
        "the polymer is above its glass transition. If it is a glass, use \"sorption\": \"netgp\" and give its dryDensity.";

    private readonly PureGases? pureGases = PureGases.Find(data, sample);

    private DataQuantity Amount => data.Amount!.Quantity;

    private bool CanUseGab => Amount != Concentration && (Amount != MolarUptake || sample.HasGas);

    public IEnumerable<Draft> All()
    {
        if (sample is { IsInLibrary: true, HasTemperature: true, Polymers.Count: 1, Gases.Count: 1 })
        {
            if (sample.HasDryDensity)
                yield return Lattice("NELF", "netgp", ["kij", "ksw"], "the library's density", LibraryDensity);
            yield return Lattice("equilibrium Sanchez-Lacombe", "equilibrium", ["kij"], "a rubber or melt", Rubbery);
        }

        if (!data.Has(Pressure, PartialPressure, Fugacity))
        {
            yield return CanUseGab
                ? Gab()
                : throw Refusal.Of(
                    "the GAB model needs the mass of gas per mass of polymer. To convert the amounts in this table, "
                        + "the name of the gas (on the command line: --gas) or the sample's density is needed"
                );
            yield break;
        }

        // Data that lie on a line leave the Langmuir constants undetermined.
        yield return Classic("henry", "kD * p", "kD") with
        {
            WorstAard = WorstAard / 2,
        };
        yield return Classic("dual-mode", DualMode, "kD", "capacity", "affinity");

        // A vapour's isotherm may bend upwards. A gas above its critical point has only an assumed vapour pressure.
        if (CanUseGab && sample is { HasGas: true, HasTemperature: true })
            yield return Gab() with { WorstAard = WorstAard, IsFallback = true, WrongWith = [NoticeCodes.Assumed, NoticeCodes.Condenses] };
    }

    private Draft Lattice(string name, string sorption, string[] constants, string assumed, string note)
    {
        var draft = Fit(name, new() { ["eos"] = "sanchez-lacombe", ["sorption"] = sorption }, constants);
        draft.Assumed.Add(assumed);
        draft.Notes.Add($"ASSUMED: {note}");
        return draft with
        {
            WorstAard = WorstAard,
            Summary = sorption == "netgp" ? "the lattice-fluid model for a glass" : "the lattice-fluid model for a rubber or melt",
        };
    }

    private Draft Gab() =>
        Fit("GAB", new() { ["sorption"] = "gab" }, ["monolayer", "guggenheim", "multilayer"]) with
        {
            Summary = "for a vapour that is sorbed in several layers",
        };

    /// <summary>The part counts per volume. Without a density, the same law is fitted per mass, so that none has to be made up.</summary>
    private Draft Classic(string part, string law, params string[] constants)
    {
        var draft = Amount == Concentration ? Fit(part, new() { ["sorption"] = part }, constants) : Formula(part, law, constants);
        return draft with
        {
            WorstAard = WorstAard,
            IsFallback = true,
            Summary = part == "henry" ? "a straight line" : "Henry's law plus Langmuir sites",
        };
    }

    private Draft Formula(string name, string law, params string[] constants)
    {
        var unit = Amount == MolarUptake ? "mmol/g" : "g/g";
        var typical = Amount == MolarUptake ? "1" : "0.01";
        string UnitOf(string constant) =>
            constant switch
            {
                "kD" => unit.Replace("/g", "/(g MPa)", StringComparison.Ordinal),
                "affinity" => "1/MPa",
                _ => unit,
            };
        var parameters = new JObject(
            constants.Select(constant => new JProperty(
                constant,
                new JObject
                {
                    ["of"] = "pair",
                    ["unit"] = UnitOf(constant),
                    ["typical"] = $"{(constant == "affinity" ? "1" : typical)} {UnitOf(constant)}",
                    ["positive"] = true,
                }
            ))
        );
        var formula = new JObject
        {
            ["use"] = "formula",
            ["unit"] = unit,
            ["expression"] = law,
            ["parameters"] = parameters,
        };
        var draft = Fit($"{name} per mass", new() { ["sorption"] = formula }, constants);
        draft.Notes.Add($"The model is written as a formula in {unit}, with p in MPa, so that the polymer's density is not needed.");
        return draft;
    }

    private Draft Fit(string name, JObject slots, string[] constants)
    {
        var gases = data.GasesInHeadings.Count > 1 ? pureGases?.Names ?? sample.Gases : ["gas"];
        var groups = sample.Groups.Concat(data.HasSeveralTemperatures ? ["temperature"] : []);
        var step = Draft.FitStep(from gas in gases from constant in constants select $"{gas}/polymer.{constant}", groups);
        var draft = new Draft($"{name} isotherm", step) { Model = (name, slots) };
        if (data.Has([Dilation, Permeability, Diffusivity, Tg, .. SorbedAmounts.All.Except([Amount])]))
            draft.DataKeys["measured"] = Amount.Name;
        if (pureGases is null && data.GasesInHeadings.Count > 1)
            draft.Notes.Add($"Each row is read as a mixture of {string.Join(" and ", sample.Gases)}.");
        return sample.Complete(pureGases?.Split(draft) ?? draft);
    }
}
