using PolySorb.Engine;

namespace PolySorb.Reporting;

/// <summary>In the order in which they are shown.</summary>
internal enum RemarkKind
{
    Failure,
    Warning,
    Note,
}

/// <summary>A notice or a failure, said once however many rows, models and steps it concerns.</summary>
/// <param name="Kind">Which of them it is.</param>
/// <param name="Text">The notice or the reason.</param>
/// <param name="Where">As <c>predict (nrhb, nelf), rows 3-7; fit (nrhb)</c>, with rows counted from 1.</param>
internal sealed record Remark(RemarkKind Kind, string Text, string Where)
{
    private const int MostReasonsOfAResult = 10,
        MostRowRanges = 4;

    /// <summary>The notice's code; empty for a failure.</summary>
    public string Code { get; init; } = "";

    public static List<Remark> Of(StudyResult result) => Of(result.Steps);

    public static List<Remark> Of(IReadOnlyList<StepOutcome> outcomes)
    {
        var mentions = outcomes.SelectMany(Failures).Concat(outcomes.SelectMany(Notices)).OrderBy(mention => mention.Kind);
        return
        [
            .. mentions
                .GroupBy(mention => new { mention.Kind, mention.Text })
                .Select(same => new Remark(same.Key.Kind, same.Key.Text, Places(same)) { Code = same.First().Code }),
        ];
    }

    /// <summary>The sentence, and then its place.</summary>
    public override string ToString() => $"{Text} [{Where}]";

    private static string Places(IEnumerable<Mention> mentions)
    {
        var places = new List<string>();
        foreach (var place in mentions.GroupBy(mention => new { mention.Outcome.Id, mention.Rows }, mention => mention.Outcome.Model))
            places.Add($"{place.Key.Id} ({string.Join(", ", place.Distinct())}){place.Key.Rows}");
        return string.Join("; ", places);
    }

    private static IEnumerable<Mention> Notices(StepOutcome outcome)
    {
        var hasOneRow = outcome.Result.Columns is [{ Length: 1 }, ..];
        foreach (var notice in outcome.Result.Notices)
        {
            // In a long table only a sample of the rows is looked at.
            var rows = hasOneRow && notice.Table is null ? "" : Rows(notice.Rows, "at least ");
            var kind = notice.Level == NoticeLevel.Warning ? RemarkKind.Warning : RemarkKind.Note;
            yield return new Mention(
                kind,
                notice.Text,
                outcome,
                notice.Table is null ? rows : $", table '{notice.Table}'{rows}",
                notice.Code
            );
        }
    }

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
        foreach (var (reason, failures) in byReason)
            yield return new Mention(RemarkKind.Failure, reason, outcome, Rows(failures.Select(failure => failure.Row).OfType<int>(), ""));
    }

    private static string Rows(IEnumerable<int> fromZero, string beforeCount)
    {
        var rows = fromZero.Select(row => row + 1).Distinct().Order().ToList();
        if (rows.Count == 0)
            return "";
        var ranges = new List<string>();
        for (var first = 0; first < rows.Count;)
        {
            if (ranges.Count == MostRowRanges)
                return FormattableString.Invariant($", {beforeCount}{rows.Count} rows from {rows[0]} to {rows[^1]}");
            var last = first;
            while (last + 1 < rows.Count && rows[last + 1] == rows[last] + 1)
                last++;
            ranges.Add(last == first ? NumberText.Count(rows[first]) : $"{NumberText.Count(rows[first])}-{NumberText.Count(rows[last])}");
            first = last + 1;
        }

        return $", {(rows.Count == 1 ? "row" : "rows")} {string.Join(", ", ranges)}";
    }

    private sealed record Mention(RemarkKind Kind, string Text, StepOutcome Outcome, string Rows, string Code = "");
}
