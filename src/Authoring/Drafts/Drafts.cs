using Newtonsoft.Json.Linq;
using static PolySorb.DataQuantities;

namespace PolySorb.Authoring;

/// <summary>The studies that suit the kind of data in a table, the most fitting first.</summary>
internal sealed class Drafts(DraftData data, DraftSample sample, DraftHints hints)
{
    /// <summary>A table with times and pressures that is no longer is a list of equilibrium points, not a log.</summary>
    private const int LongestIsotherm = 60;

    public IEnumerable<Draft> All()
    {
        var isIsotherm = data.Amount is not null && data.Has(Pressure, PartialPressure, Fugacity, Activity);
        var isLog = data.Has(Time) && !(isIsotherm && data.Survey.Data.RowCount <= LongestIsotherm);
        if (isLog)
            return new SignalDrafts(data, sample, hints).All();
        if (isIsotherm)
            return new IsothermDrafts(data, sample).All();
        if (data.Has(VaporPressure) || (data.Has(Temperature) && data.Has(Pressure) && data.Survey.Data.Headings.Count == 2))
            return [VaporPressures()];
        if (data.Has(SpecificVolume, Density) && data.Has(Pressure) && !data.Has(Permeability, Permeance, Diffusivity, Dilation, Tg))
            return Volumes();
        return new MembraneDrafts(data, sample).All().Concat(Trends());
    }

    private static Draft ByPengRobinson(string subject, JObject step) =>
        new($"{subject} by Peng-Robinson", step) { Model = ("Peng-Robinson", new() { ["eos"] = "peng-robinson" }) };

    private Draft VaporPressures()
    {
        var step = Draft.FitStep(["gas.criticalTemperature", "gas.criticalPressure", "gas.acentricFactor"], sample.Groups);
        var draft = ByPengRobinson("vapour pressures", step);
        if (data.Has(VaporPressure))
            draft.DataKeys["measured"] = VaporPressure.Name;
        draft.Notes.Add("The fitted critical constants reproduce these pressures; they are not a measurement of the critical point.");
        return sample.Complete(draft, needsPolymer: false);
    }

    private IEnumerable<Draft> Volumes()
    {
        // The volumes of a gas are not those of a polymer, whatever would fit them.
        if (!sample.HasPolymer && sample.HasGas)
        {
            var fluid = ByPengRobinson("densities of a fluid", Draft.FitStep(["gas.acentricFactor"]));
            if (sample.HasTemperature)
                yield return sample.Complete(fluid, needsPolymer: false);
            yield break;
        }

        if (!data.HasSeveralTemperatures)
            yield break;
        var groups = sample.Groups.Concat(data.Texts("state").Count > 1 ? ["state"] : []);
        var step = Draft.FitStep(["polymer.a0", "polymer.a1", "polymer.a2", "polymer.b0", "polymer.b1"], groups);
        var draft = new Draft("PVT by Tait's law", step) { Model = ("Tait", new() { ["eos"] = "tait" }) };
        if (data.Texts("state").Count == 0)
        {
            draft.Assumed.Add("one state throughout");
            draft.Notes.Add(
                "ASSUMED: the polymer is in the same state in all rows. "
                    + "If the data crosses a glass transition or a melting point, use \"where\" to keep the rows on one side of it."
            );
        }

        yield return sample.Complete(draft, needsGas: false);
    }

    /// <summary>A model of these needs an isotherm as well, which one table does not have.</summary>
    private IEnumerable<Draft> Trends()
    {
        if (data.First(Permeability, Permeance, Diffusivity, Dilation, Tg, SpecificVolume, Density) is not { } y)
            yield break;
        if (data.First(Pressure, PartialPressure, Fugacity, Activity, Uptake, MassFraction, Concentration, Temperature) is not { } x)
            yield break;
        var step = new JObject
        {
            ["run"] = "trend",
            ["data"] = Draft.DataName,
            ["x"] = data.HeadingOf(x),
            ["y"] = data.HeadingOf(y),
        };
        var draft = new Draft($"{y.Key} against {x.Key}, as a straight line", step);
        draft.Notes.Add(
            $"A model of the {y.Quantity.Name} needs more data than this table, such as an isotherm that is fitted in the same study."
        );
        var where = new JObject(sample.Groups.Select(heading => new JProperty(heading, data.Texts(heading)[0])));
        if (x.Quantity != Temperature && data.HasSeveralTemperatures)
        {
            var first = data.Kelvins[0];
            where["temperature"] = new JObject { ["from"] = Kelvin(first - 0.5), ["to"] = Kelvin(first + 0.5) };
        }

        if (where.Count > 0)
        {
            draft.DataKeys["where"] = where;
            draft.Notes.Add("The table has several series, and only the first is used. To use another series, change \"where\".");
        }

        yield return draft;

        static string Kelvin(double value) => FormattableString.Invariant($"{value:F2} K");
    }
}
