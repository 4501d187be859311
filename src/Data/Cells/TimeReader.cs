namespace PolySorb.Data;

/// <summary>Reads a column of clock times or dates as seconds from its first row.</summary>
internal static class TimeReader
{
    private const double Day = 86400;

    public static double[] Read(SourceColumn column)
    {
        var moments = Moments(column);
        var dateColumn = moments.Any(moment => moment?.Date is not null) ? column : DatesBeside(column);
        var seconds = dateColumn is null ? ByClock(column, moments) : ByCalendar(column, moments, dateColumn);
        var origin = Array.Find(seconds, double.IsFinite);
        return Array.ConvertAll(seconds, time => time - origin);
    }

    public static bool HoldsDatesOnly(SourceColumn column) =>
        column.Kind == CellKind.Moment && column.Table.AllRows.All(row => MomentText.Parse(column[row]) is not { Seconds: not null });

    /// <summary>A clock that falls back by more than half a day has passed midnight.</summary>
    private static double[] ByClock(SourceColumn column, MomentText?[] moments)
    {
        var rows = column.Table.Rows;
        var unclear = Array.FindIndex(moments, moment => moment?.CouldBeMinutes == true);
        var inMinutes = unclear >= 0 && ShortTimesAreMinutes(column, rows[unclear]);
        var seconds = new double[rows.Length];
        var previous = double.NegativeInfinity;
        var midnights = 0;
        for (var i = 0; i < rows.Length; i++)
        {
            seconds[i] = double.NaN;
            if (moments[i] is not { Seconds: { } clock } moment)
                continue;
            if (inMinutes && moment.CouldBeMinutes)
                clock /= 60;
            if (previous - (clock + midnights * Day) > Day / 2)
                midnights++;
            seconds[i] = clock + midnights * Day;
            if (seconds[i] < previous)
                throw column.Error(
                    "this time is earlier than the one in the row above; add dates to the times, or use a 24-hour clock",
                    rows[i]
                );
            previous = seconds[i];
        }

        return seconds;
    }

    private static double[] ByCalendar(SourceColumn column, MomentText?[] moments, SourceColumn dateColumn)
    {
        var rows = column.Table.Rows;
        var dates = Array.ConvertAll(dateColumn == column ? moments : Moments(dateColumn), moment => moment?.Date);
        var order = DateOrder(dateColumn, dates);
        var seconds = new double[rows.Length];
        int? firstDay = null;
        for (var i = 0; i < rows.Length; i++)
        {
            seconds[i] = double.NaN;
            if (moments[i] is not { } moment)
                continue;
            if (dates[i]?.DayNumber(order) is not { } day)
                throw dateColumn.Error($"{CellText.Quote(dateColumn[rows[i]])} is not a valid date", rows[i]);
            firstDay ??= day;
            seconds[i] = Day * (day - firstDay.Value) + (moment.Seconds ?? 0);
            if (i > 0 && seconds[i] < seconds[i - 1])
                column.Table.Warn(
                    $"the time in {column} runs backwards in some rows; check whether the clock was changed, as at the end of summer time"
                );
        }

        return seconds;
    }

    private static MomentText?[] Moments(SourceColumn column) => Array.ConvertAll(column.Table.Rows, row => Moment(column, row));

    private static MomentText? Moment(SourceColumn column, int row)
    {
        var moment = MomentText.Parse(column[row]);
        if (moment is null && !CellText.IsMissing(column[row]))
            throw column.Error($"{CellText.Quote(column[row])} is not a clock time or a date", row);
        return moment;
    }

    private static SourceColumn? DatesBeside(SourceColumn clock) => clock.Table.Named("date").Find(HoldsDatesOnly);

    private static bool ShortTimesAreMinutes(SourceColumn column, int row)
    {
        var form = column.Table.Definition.Choice(DataSettings.Clock) ?? column.Heading.UnitText?.ToUpperInvariant();
        return form switch
        {
            "mm:ss" or "MM:SS" or "M:SS" or "MIN:S" or "MIN:SEC" => true,
            "hh:mm" or "HH:MM" or "H:MM" or "H:MIN" => false,
            _ => throw column.Error(
                $"{CellText.Quote(column[row])} could be hours and minutes, or minutes and seconds; "
                    + "state \"clock\": \"hh:mm\" or \"mm:ss\"",
                row
            ),
        };
    }

    /// <summary>Only differences of time matter, so orders that give the same differences are as good as each other.</summary>
    private static string DateOrder(SourceColumn column, DateText?[] dates)
    {
        if (column.Table.Definition.Choice(DataSettings.DateOrder) is { } stated)
            return stated;
        var distinct = dates.OfType<DateText>().Distinct().ToList();
        bool FitsEveryDate(string order) => distinct.All(date => date.DayNumber(order) is not null);
        var possible = DataSettings.DateOrder.Choices.Where(FitsEveryDate).ToList();
        if (possible.Count == 0)
            return "dmy";

        var unclear = distinct.FindIndex(date =>
            possible.Select(order => date.DayNumber(order) - distinct[0].DayNumber(order)).Distinct().Count() > 1
        );
        if (unclear < 0)
            return possible[0];
        var row = column.Table.Rows[Array.IndexOf(dates, distinct[unclear])];
        throw column.Error(
            $"the date in {CellText.Quote(column[row])} can be read in several ways; "
                + $"state \"dateOrder\": \"{string.Join("\" or \"", possible)}\"",
            row
        );
    }
}
