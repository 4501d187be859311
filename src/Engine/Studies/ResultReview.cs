using PolySorb.Engine.Parameters;
using static System.FormattableString;

namespace PolySorb.Engine.Studies;

/// <summary>Adds to any step's result the notices that follow from its data, its parameters and its conditions.</summary>
internal static class ResultReview
{
    private const double ColdestPlausibleKelvin = 150;

    public static void Complete(StepResult result, StepScope scope)
    {
        List<Notice> notices = [.. result.Notices, .. result.Warnings.Select(text => Notice.Warning(NoticeCodes.Other, text))];
        notices.AddRange(Unexplained(result, notices, scope));
        foreach (var data in scope.DataUsed)
            notices.AddRange(data.Notices.Concat(Contradictions.Of(data, scope)));
        var reach = scope.Usage.Reach.Whole.Temperature is null ? ReachOf(result) : scope.Usage.Reach;
        notices.AddRange(scope.Usage.NoticesWithin(reach, scope.FirstUses, scope.Study.Units));
        notices.AddRange(ImplausibleSettings(scope));
        if (scope.Usage.HasPolymer && Extent(result, "temperature") is { From: < ColdestPlausibleKelvin } extent)
        {
            var text = Invariant(
                $"A temperature of {extent.From:G5} K is far colder than polymers are usually studied at. Was it meant in °C?"
            );
            notices.Add(Notice.Warning(NoticeCodes.Implausible, text));
        }

        result.Notices.Clear();
        foreach (var notice in notices.Distinct())
            result.Notices.Add(notice);
    }

    /// <summary>The warnings as plain text with their rows, for programs that read those.</summary>
    public static void WriteWarnings(StepResult result)
    {
        result.Warnings.Clear();
        foreach (var notice in result.Notices.Where(notice => notice.Level == NoticeLevel.Warning))
        {
            var text = notice.Text + RowsInWords(notice, result);
            result.Warnings.Add(notice.Table is null ? text : $"In the table '{notice.Table}': {text}");
        }
    }

    private static string RowsInWords(Notice notice, StepResult result)
    {
        var columns = notice.Table is null
            ? [.. result.Columns]
            : result.Tables.FirstOrDefault(table => table.Name == notice.Table)?.Columns;
        if (notice.Rows.Count == 0 || columns is [{ Length: 1 }, ..])
            return "";
        var (first, last) = (notice.Rows[0] + 1, notice.Rows[^1] + 1);
        return first == last ? Invariant($" (Row {first}.)") : Invariant($" (First in row {first}, last in row {last}.)");
    }

    /// <summary>Names the step that left a number out with no failure or notice to say why.</summary>
    private static List<Notice> Unexplained(StepResult result, List<Notice> own, StepScope scope)
    {
        if (result.Failures.Any(failure => failure.Row is null) || own.Exists(notice => notice.Rows.Count == 0))
            return [];
        var explained = own.SelectMany(notice => notice.Rows).Concat(result.Failures.Select(failure => failure.Row!.Value)).ToHashSet();
        Notice Missing(string name) =>
            Notice.Warning(
                NoticeCodes.Plugin,
                $"The {scope.Study.Catalog.OriginOf(scope.Step.Part)} gave no number for '{name}', and no reason."
            );

        var found = new List<Notice>();
        foreach (var column in result.Columns.Where(column => !column.MayBeMissing))
        {
            var rows = new List<int>();
            for (var row = 0; row < column.Values.Count; row++)
            {
                if (!double.IsFinite(column.Values[row]) && !explained.Contains(row))
                    rows.Add(row);
            }

            if (rows.Count > 0)
                found.Add(Missing(column.Name) with { Rows = rows });
        }

        var numbers = result.Scalars.Where(scalar => scalar is { Text: null, Flag: null, MayBeMissing: false });
        if (explained.Count == 0)
            found.AddRange(numbers.Where(scalar => !double.IsFinite(scalar.Value)).Select(scalar => Missing(scalar.Name)));
        return found;
    }

    /// <summary>For a step that does not tell its states: the extremes of its table.</summary>
    private static Reach ReachOf(StepResult result)
    {
        var temperatures = Extent(result, "temperature", "tg");
        var pressures = Extent(result, "pressure");
        var reach = new Reach();
        reach.Add(temperatures?.From ?? double.NaN, pressures?.From ?? double.NaN);
        reach.Add(temperatures?.To ?? double.NaN, pressures?.To ?? double.NaN);
        return reach;
    }

    private static IEnumerable<Notice> ImplausibleSettings(StepScope scope)
    {
        foreach (var setting in scope.Step.Part.Settings.Where(setting => setting.Plausible is not null))
        {
            var value = scope.Settings[setting]?.Quantity(setting.Unit) ?? double.NaN;
            if (PlausibleValues.Check($"The step's {setting.Name}", value, 0, setting.Plausible!.Value, setting.Unit) is { } notice)
                yield return notice;
        }
    }

    private static Interval? Extent(StepResult result, params string[] names)
    {
        var values = result.Columns.Where(column => names.Contains(column.Name)).SelectMany(column => column.Values);
        values = values
            .Concat(result.Scalars.Where(scalar => names.Contains(scalar.Name)).Select(scalar => scalar.Value))
            .Where(double.IsFinite);
        return values.Any() ? new Interval(values.Min(), values.Max()) : null;
    }
}
