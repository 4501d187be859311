using PolySorb.Data;

namespace PolySorb.Reporting;

/// <summary>The unit in which a quantity is shown, and the way there from PolySorb's own.</summary>
internal sealed record ShownUnit(string Text, double Factor = 1, double Offset = 0)
{
    public static ShownUnit For(DisplayUnits units, string name, string unit)
    {
        // A plugin may use a unit that the table lacks, such as absorbance.
        if (!Unit.TryParse(unit, out var own))
            return new ShownUnit(unit);
        var shown = units.For(name, unit);
        return new ShownUnit(shown.Text, own.ConvertDifference(1, shown), own.Convert(0, shown));
    }

    /// <summary>An offset cancels leading digits, so the rounding error that it lays bare (0.10000000000002 °C) is cut off.</summary>
    public double Value(double own) => Offset == 0 ? own * Factor : Math.Round(own * Factor + Offset, 11);

    public double Difference(double own) => own * Factor;
}
