using PolySorb.Engine;

namespace PolySorb.Host.Output;

/// <summary>A warning or a failure, said once however many rows, models and steps it concerns.</summary>
/// <param name="IsFailure">Whether something has no solution.</param>
/// <param name="Where">As <c>predict (nrhb, nelf), rows 3-7; fit (nrhb)</c>, with rows counted from 1.</param>
/// <param name="Text">The warning or the reason.</param>
internal sealed record Notice(bool IsFailure, string Where, string Text)
{
    private const int MostReasonsOfAResult = 10,
        MostRowRanges = 4;

    /// <summary>Failures first, then warnings.</summary>
    public static List<Notice> Of(StudyResult result) =>
        [.. Merge(isFailure: true, result.Steps.SelectMany(Failures)), .. Merge(isFailure: false, result.Steps.SelectMany(Warnings))];

    private static IEnumerable<Notice> Merge(bool isFailure, IEnumerable<Mention> mentions) =>
        from mention in mentions
        group mention by mention.Text into same
        let places = same.GroupBy(mention => mention.Step + mention.Rows)
            .Select(place => $"{place.First().Step} ({string.Join(", ", place.Select(mention => mention.Model))}){place.First().Rows}")
        select new Notice(isFailure, string.Join("; ", places), same.Key);

    /// <summary>The rows that end a warning go to its place, so that the same warning about other rows is said once.</summary>
    private static IEnumerable<Mention> Warnings(StepOutcome outcome) =>
        from warning in outcome.Result.Warnings.Distinct()
        let at = warning.LastIndexOf(" (First in row ", StringComparison.Ordinal)
        let rows = at > 0 && warning.EndsWith(".)", StringComparison.Ordinal) ? $", f{warning[(at + " (F".Length)..^2]}" : ""
        select new Mention(outcome.Id, outcome.Model, rows, rows.Length > 0 ? warning[..at] : warning);

    /// <summary>Reasons that quote each row's conditions all differ, so beyond the first few they are only counted.</summary>
    private static IEnumerable<Mention> Failures(StepOutcome outcome)
    {
        var byReason = new Dictionary<string, List<Failure>>();
        var others = new List<Failure>();
        foreach (var failure in outcome.Result.Failures)
        {
            if (byReason.Count < MostReasonsOfAResult)
                byReason.TryAdd(failure.Reason, []);
            byReason.GetValueOrDefault(failure.Reason, others).Add(failure);
        }

        if (others.Count > 0)
            byReason[$"Further reasons are in {ResultsFolder.ResultsName} and the step's CSV file."] = others;
        return byReason.Select(reason => new Mention(outcome.Id, outcome.Model, Rows(reason.Value), reason.Key));
    }

    private static string Rows(List<Failure> failures)
    {
        var rows = failures.Where(failure => failure.Row is not null).Select(failure => failure.Row!.Value + 1).Distinct().ToList();
        if (rows.Count == 0)
            return "";
        rows.Sort();
        var ranges = new List<string>();
        for (var first = 0; first < rows.Count;)
        {
            if (ranges.Count == MostRowRanges)
                return FormattableString.Invariant($", {rows.Count} rows from {rows[0]} to {rows[^1]}");
            var last = first;
            while (last + 1 < rows.Count && rows[last + 1] == rows[last] + 1)
                last++;
            ranges.Add(last == first ? NumberText.Count(rows[first]) : $"{NumberText.Count(rows[first])}-{NumberText.Count(rows[last])}");
            first = last + 1;
        }

        return $", {(rows.Count == 1 ? "row" : "rows")} {string.Join(", ", ranges)}";
    }

    private sealed record Mention(string Step, string Model, string Rows, string Text);
}
