namespace PolySorb.Data;

/// <summary>The three numbers of a date, in the order in which they are written.</summary>
/// <param name="First">The first number.</param>
/// <param name="Second">The second number.</param>
/// <param name="Third">The third number.</param>
/// <param name="Order">Their order where the form shows it, as a value of <c>dateOrder</c>.</param>
internal readonly record struct DateText(int First, int Second, int Third, string? Order)
{
    /// <summary>The number of the day when read in an order, or null where there is no such day.</summary>
    public int? DayNumber(string order)
    {
        var (year, month, day) = (Order ?? order) switch
        {
            "ymd" => (First, Second, Third),
            "dmy" => (Third, Second, First),
            _ => (Third, First, Second),
        };
        if (year < 100)
            year += year < 70 ? 2000 : 1900;
        return month is >= 1 and <= 12 && day >= 1 && day <= DateTime.DaysInMonth(year, month)
            ? new DateOnly(year, month, day).DayNumber
            : null;
    }
}
