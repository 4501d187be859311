using PolySorb.Data;

namespace PolySorb.Reporting;

/// <summary>The unit in which a quantity is shown, and the way there from PolySorb's own.</summary>
internal sealed record ShownUnit(string Text, double Factor = 1, double Offset = 0)
{
    /// <summary>A plugin may use a unit that the table lacks, such as absorbance.</summary>
    public static ShownUnit For(DisplayUnits units, string name, string unit) =>
        Unit.TryParse(unit, out var own) ? Between(own, units.For(name, unit)) : new ShownUnit(unit);

    /// <summary>The own unit stays where the other does not suit it.</summary>
    public static ShownUnit Between(string own, string shown) =>
        Unit.TryParse(own, out var from) && Unit.TryParse(shown, out var to) && from.ConvertsTo(to)
            ? Between(from, to)
            : new ShownUnit(own);

    /// <summary>An offset cancels leading digits, so the rounding error that it lays bare (0.10000000000002 °C) is cut off.</summary>
    public double Value(double own) => Offset == 0 ? own * Factor : Math.Round(own * Factor + Offset, 11);

    public double Difference(double own) => own * Factor;

    private static ShownUnit Between(Unit own, Unit shown) => new(shown.Text, own.ConvertDifference(1, shown), own.Convert(0, shown));
}
