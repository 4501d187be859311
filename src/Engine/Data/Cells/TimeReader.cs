namespace PolySorb.Engine.Data;

/// <summary>Reads a column of clock times or dates as seconds from its first row.</summary>
internal static class TimeReader
{
    private const double Day = 86400;

    public static double[] Read(SourceColumn column)
    {
        var rows = column.Table.Rows;
        var moments = Array.ConvertAll(rows, row => Moment(column, row));
        var dateColumn = moments.Any(moment => moment?.Date is not null) ? column : DatesBeside(column);
        var dates = dateColumn is null ? null : Array.ConvertAll(dateColumn == column ? moments : Array.ConvertAll(rows, row => Moment(dateColumn, row)), moment => moment?.Date);
        var order = dates is null ? "" : DateOrder(dateColumn!, dates);
        var shortTimesAreMinutes = dates is null && Array.FindIndex(moments, moment => moment?.CouldBeMinutes == true) is >= 0 and var unclear &&
            ShortTimesAreMinutes(column, rows[unclear]);

        var seconds = new double[rows.Length];
        double? origin = null;
        var (previous, midnights, firstDay) = (double.NegativeInfinity, 0, dates?.FirstOrDefault(date => date is not null)?.DayNumber(order) ?? 0);
        for (var i = 0; i < rows.Length; i++)
        {
            seconds[i] = double.NaN;
            if (moments[i] is not { } moment) continue;
            var time = (moment.Seconds ?? 0) / (moment.CouldBeMinutes && shortTimesAreMinutes ? 60 : 1);
            if (dates is not null)
            {
                time += Day * ((dates[i]?.DayNumber(order) ?? throw dateColumn!.Error($"{CellText.Quote(dateColumn[rows[i]])} holds no valid date", rows[i])) - firstDay);
                if (time < previous) column.Table.Warn($"the time in {column} runs backwards in places; a change of the clocks would do that");
            }
            else
            {
                if (previous - (time + midnights * Day) > Day / 2) midnights++;
                time += midnights * Day;
                if (time < previous) throw column.Error($"{CellText.Quote(column[rows[i]])} is earlier than the row above; give the times a date, or use a 24-hour clock", rows[i]);
            }

            seconds[i] = (previous = time) - (origin ??= time);
        }

        return seconds;
    }

    public static bool HoldsDatesOnly(SourceColumn column) => column.Kind == CellKind.Moment &&
        column.Table.AllRows.All(row => MomentText.Parse(column[row]) is not { Seconds: not null });

    private static MomentText? Moment(SourceColumn column, int row) => MomentText.Parse(column[row]) ??
        (CellText.IsMissing(column[row]) ? null : throw column.Error($"{CellText.Quote(column[row])} is not a clock time or a date", row));

    private static SourceColumn? DatesBeside(SourceColumn clock) => clock.Table.Named("date").Find(HoldsDatesOnly);

    private static bool ShortTimesAreMinutes(SourceColumn column, int row)
    {
        var form = column.Table.Definition.Choice(DataSettings.Clock) ?? column.Heading.UnitText?.ToUpperInvariant();
        return form switch
        {
            "mm:ss" or "MM:SS" or "M:SS" or "MIN:S" or "MIN:SEC" => true,
            "hh:mm" or "HH:MM" or "H:MM" or "H:MIN" => false,
            _ => throw column.Error($"{CellText.Quote(column[row])} could be hours and minutes, or minutes and seconds; state \"clock\": \"hh:mm\" or \"mm:ss\"", row),
        };
    }

    /// <summary>Only differences of time matter, so orders that give the same differences are as good as each other.</summary>
    private static string DateOrder(SourceColumn column, DateText?[] dates)
    {
        if (column.Table.Definition.Choice(DataSettings.DateOrder) is { } stated) return stated;
        var distinct = dates.OfType<DateText>().Distinct().ToList();
        var possible = DataSettings.DateOrder.Choices.Where(order => distinct.All(date => date.DayNumber(order) is not null)).ToList();
        if (possible.Count == 0) return "dmy";

        var unclear = distinct.FindIndex(date => possible.Select(order => date.DayNumber(order) - distinct[0].DayNumber(order)).Distinct().Count() > 1);
        if (unclear < 0) return possible[0];
        var row = column.Table.Rows[Array.IndexOf(dates, distinct[unclear])];
        throw column.Error($"the date in {CellText.Quote(column[row])} can be read in several ways; state \"dateOrder\": \"{string.Join("\" or \"", possible)}\"", row);
    }
}
