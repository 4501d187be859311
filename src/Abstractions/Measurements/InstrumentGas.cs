using static System.FormattableString;

namespace PolySorb;

/// <summary>Says which gas a step has reduced its readings with.</summary>
public static class InstrumentGas
{
    /// <summary>Below this pressure (MPa), any gas that does not condense is ideal to a few tenths of a percent.</summary>
    private const double NearlyIdealMPa = 0.03;

    /// <summary>For a <see cref="IModel.MeasuredFluid"/>, at the highest pressure (MPa) that was read and its temperature (K).</summary>
    public static IReadOnlyList<Notice> NoticesAsMeasured(this IFluid fluid, double temperature, double pressure)
    {
        List<Notice> notices = [.. fluid.Review(temperature, pressure)];
        if (fluid.Source == FluidSource.Reference && !fluid.IsIdeal)
        {
            notices.Add(Notice.Note(NoticeCodes.Method, "The density of the gas was calculated from its reference equation."));
        }
        else if (fluid.Source != FluidSource.GasPhase && pressure > NearlyIdealMPa)
        {
            var used = fluid.IsIdeal ? "it is taken as ideal" : "its density comes from the model's equation of state";
            var text = Invariant(
                $"This gas has no reference equation, so {used}. At {pressure:G3} MPa the amounts may be far off. "
            );
            notices.Add(
                Notice.Warning(NoticeCodes.Assumed, text + "Name a 'model' whose \"gasPhase\" is known to describe this gas well.")
            );
        }

        return notices;
    }
}
