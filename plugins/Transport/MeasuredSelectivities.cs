using static PolySorb.DataQuantities;

namespace PolySorb.Transport;

/// <summary>The permeabilities of two gases in one sample, in Barrer.</summary>
internal sealed record SelectivityPoint(int Row, string Sample, double Fast, double Slow);

/// <summary>Pairs the permeabilities of two gases in a table.</summary>
internal sealed class MeasuredSelectivities
{
    private const int MostNamed = 5;

    private readonly PropertyTable table;
    private readonly string fast;
    private readonly List<string> unpaired = [];

    public MeasuredSelectivities(PropertyTable table, List<Reading> readings, string fast, string slow)
    {
        this.table = table;
        this.fast = fast;
        var ofPair = readings.FindAll(reading => reading.Gas == fast || reading.Gas == slow);
        if (ofPair.TrueForAll(reading => reading.Gas == fast) && RatiosOf(slow) is { } ratios)
        {
            var known = ofPair.Where(reading => ratios.Values[reading.Row] > 0).ToList();
            ofPair.AddRange(known.Select(reading => reading with { Gas = slow, Value = reading.Value / ratios.Values[reading.Row] }));
        }

        foreach (var sample in ofPair.GroupBy(reading => reading.Sample))
            Pair(sample.Key, [.. sample]);
        if (Points.Count == 0)
        {
            var gases = string.Join(", ", readings.Select(reading => reading.Gas).Distinct());
            throw table.Data.Error($"no sample has a permeability of both {fast} and {slow} at one temperature; the gases are {gases}");
        }

        Points.Sort((a, b) => a.Row != b.Row ? a.Row - b.Row : string.CompareOrdinal(a.Sample, b.Sample));
    }

    public List<SelectivityPoint> Points { get; } = [];

    public IEnumerable<Notice> Notices
    {
        get
        {
            if (unpaired.Count == 0)
                yield break;
            var names = string.Join("; ", unpaired.Take(MostNamed)) + (unpaired.Count > MostNamed ? "; and others" : "");
            yield return Notice.Warning(
                NoticeCodes.LeftOut,
                $"These samples are left out, because they do not have exactly one value for each of the two gases: {names}."
            );
        }
    }

    public static List<Reading> PermeabilitiesIn(PropertyTable table)
    {
        if (table.Read(Permeability) is [_, ..] readings)
            return readings;
        if (table.Read(Permeance).Count > 0)
            throw table.Data.Error(
                "the upper bounds hold for permeabilities, and these are permeances; multiply them by the selective layer's thickness"
            );
        var headings = string.Join(", ", table.Data.Headings.Select(heading => $"'{heading}'"));
        throw table.Data.Error(
            $"no column holds a permeability; the headings are {headings}. A heading needs its unit, as in 'CO2 (Barrer)'"
        );
    }

    /// <summary>Papers often list the faster gas's permeability, and a selectivity.</summary>
    private DataColumn? RatiosOf(string slow)
    {
        static char OnTheLine(char letter) => letter is >= '₀' and <= '₉' ? (char)(letter - '₀' + '0') : letter;
        bool Names(string heading) =>
            string.Concat(heading.Where(letter => letter != ' ').Select(OnTheLine))
                .Contains($"{fast}/{slow}", StringComparison.OrdinalIgnoreCase);
        return table.Data.Headings.Where(Names).ToList() is [var only] ? table.Data.FindNumbers(only, null) : null;
    }

    /// <summary>Splits a sample's readings by further columns until each part has one of each gas.</summary>
    private void Pair(string name, List<Reading> readings)
    {
        static bool HasBoth(IEnumerable<Reading> part) => part.DistinctBy(reading => reading.Gas).Count() == 2;
        if (readings is [var first, var second] && HasBoth(readings) && AreAtOneTemperature(first, second))
        {
            var (ofFast, ofSlow) = first.Gas == fast ? (first, second) : (second, first);
            Points.Add(new SelectivityPoint(ofFast.Row, name, ofFast.Value, ofSlow.Value));
            return;
        }

        var splits = table.Distinctions().Append(reading => $"row {reading.Row + 1}").Select(key => readings.GroupBy(key).ToList());
        if (splits.FirstOrDefault(parts => parts.Count > 1 && parts.Exists(HasBoth)) is not { } chosen)
        {
            unpaired.Add(name.Length > 0 ? name : $"row {readings[0].Row + 1}");
            return;
        }

        foreach (var part in chosen)
            Pair(Series.LabelOf(name, part.Key), [.. part]);
    }

    private bool AreAtOneTemperature(Reading first, Reading second) =>
        !(Math.Abs((table.Temperatures?.Values[first.Row] - table.Temperatures?.Values[second.Row]) ?? 0) > 2);
}
