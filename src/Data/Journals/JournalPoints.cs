using System.Globalization;

namespace PolySorb.Data.Journals;

/// <summary>What steps recorded at their ends. A row is complete when one of its columns comes again.</summary>
internal sealed class JournalPoints
{
    private readonly OrderedDictionary<string, string> units = [];
    private readonly List<Dictionary<string, double>> rows = [];
    private readonly List<JournalEntry> ofOpenStep = [];

    public int Count => rows.Count;

    public void Add(JournalEntry point) => ofOpenStep.Add(point);

    /// <summary>A step that did not end is done again on resuming, so its points do not count.</summary>
    public void DropOpenStep() => ofOpenStep.Clear();

    public void EndStep()
    {
        foreach (var point in ofOpenStep)
        {
            var words = point.Text.Split(' ');
            units.TryAdd(point.Subject, words[^1]);
            if (rows.Count == 0 || rows[^1].ContainsKey(point.Subject))
                rows.Add([]);
            rows[^1][point.Subject] = double.TryParse(words[0], CultureInfo.InvariantCulture, out var value) ? value : double.NaN;
        }

        ofOpenStep.Clear();
    }

    /// <summary>A last row that a stopped run left half done is not one.</summary>
    public List<Column> Columns()
    {
        var whole = rows.Count > 1 && rows[^1].Count < rows[^2].Count ? rows[..^1] : rows;
        return
        [
            .. units.Select(unit => new Column(unit.Key, unit.Value, whole.ConvertAll(row => row.GetValueOrDefault(unit.Key, double.NaN)))),
        ];
    }
}
