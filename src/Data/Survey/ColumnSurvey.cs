using static System.FormattableString;

namespace PolySorb.Data;

/// <summary>How one column was understood.</summary>
/// <param name="Source">The column.</param>
/// <param name="Unit">Its unit as written, known or not.</param>
/// <param name="Role">What it is taken for, in words; empty for a column that steps use only by its heading.</param>
/// <param name="Holds">The quantity that steps read from it.</param>
/// <param name="Values">Its numbers in its own unit; null where it holds anything else.</param>
internal sealed record ColumnSurvey(SourceColumn Source, string Unit, string Role, QuantityFound? Holds, double[]? Values)
{
    private const int MostTextsShown = 3;

    public Interval? Range => Values?.Where(double.IsFinite).ToList() is [_, ..] known ? new Interval(known.Min(), known.Max()) : null;

    public int Gaps => Source.Table.Rows.Count(row => CellText.IsMissing(Source[row]));

    /// <summary>The decimal marks that were taken in numbers that came as text.</summary>
    public string DecimalMarks => Values is null ? "" : string.Join(" and ", MarksTaken().Distinct().Take(2).Order());

    /// <summary>Its range, or its first few texts.</summary>
    public string Summary
    {
        get
        {
            if (Range is { } range)
                return range.From == range.To ? Invariant($"{range.From:G6}") : Invariant($"{range.From:G6} to {range.To:G6}");
            if (Source.Kind == CellKind.Moment)
                return $"{Source[Source.Table.Rows[0]]} to {Source[Source.Table.Rows[^1]]}";
            return CellText.List(Source.Texts().Where(text => text.Length > 0).Distinct(), MostTextsShown);
        }
    }

    private IEnumerable<char> MarksTaken()
    {
        foreach (var (i, row) in Source.Table.Rows.Index())
        {
            if (Source.IsTyped(row) && !Source[row].Contains(','))
                continue;
            if (NumberText.Parse(Source[row]) is not { Mark: not DecimalMark.None } number)
                continue;
            var groups =
                number.Mark is DecimalMark.PointOrGrouping or DecimalMark.CommaOrGrouping
                && Math.Abs(Values![i]) > 999 * Math.Abs(number.Value);
            yield return (number.Mark is DecimalMark.Point or DecimalMark.PointOrGrouping) != groups ? '.' : ',';
        }
    }
}
