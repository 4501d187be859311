using Newtonsoft.Json.Linq;
using PolySorb.Data;
using static PolySorb.DataQuantities;

namespace PolySorb.Authoring;

/// <summary>A table whose columns for several gases are isotherms of each alone, and no mixture.</summary>
internal sealed class PureGases(DraftData data, DraftSample sample)
{
    /// <summary>Those to fit: all, or the one that the user named.</summary>
    public IReadOnlyList<string> Names => sample.GivenGas is { } gas && sample.Gases.Contains(gas) ? [gas] : sample.Gases;

    /// <summary>
    /// A mixture's table has its composition or total pressure, or calls its pressures partial, or has them side by side.
    /// </summary>
    public static PureGases? Find(DraftData data, DraftSample sample)
    {
        if (data.GasesInHeadings.Count < 2 || data.Has(VaporFraction))
            return null;
        var own = data.Survey.Found.Where(found => found.Quantity == PartialPressure).ToList();
        var hasTotal = data.Survey.Found.Any(found => found.Quantity == Pressure && found.Gas is null);
        if (own.Count == 0)
            return new PureGases(data, sample);
        var columns = own.ConvertAll(found => data.ChosenOf(found).Column);
        if (
            hasTotal
            || own.Count < 2
            || columns.Exists(column => column.Heading.Name.Contains("partial", StringComparison.OrdinalIgnoreCase))
        )
            return null;

        // One feed gives one ratio of the pressures, and equal pressures are more often set than mixed.
        var ratios = data.ValuesOf(own[0]).Zip(data.ValuesOf(own[1]), (first, second) => first / second).ToList();
        var isOneFeed = ratios.TrueForAll(ratio => Math.Abs(ratio / ratios[^1] - 1) < 0.02) && Math.Abs(ratios[^1] - 1) > 0.02;
        var areNeighbours = Math.Abs(columns[0].Index - columns[1].Index) == 1;
        return isOneFeed || (areNeighbours && ratios.TrueForAll(double.IsFinite)) ? null : new PureGases(data, sample);
    }

    /// <summary>The draft with a data set for each gas, in which the columns of the others hold nothing.</summary>
    public Draft Split(Draft draft)
    {
        JObject KeysOf(string gas)
        {
            var others = data.Survey.Found.Where(found => found.Gas is not null && sample.ShortName(found.Gas) != gas);
            return new JObject
            {
                ["gas"] = gas,
                ["columns"] = new JObject(others.Select(found => new JProperty(found.Key, JValue.CreateNull()))),
            };
        }

        draft.Step["data"] = new JArray(Names);
        draft.Assumed.Add("pure gases");
        draft.Notes.Add(
            $"ASSUMED: {string.Join(" and ", sample.Gases)} were each measured alone. "
                + "If each row is a mixture of them, keep only one data set, and remove its \"gas\" and \"columns\"."
        );
        return draft with { DataSets = Names.ToDictionary(gas => gas, KeysOf) };
    }
}
