using static PolySorb.PhysicalConstants;

namespace PolySorb.Engine.Thermodynamics;

/// <summary>A point of an isotherm.</summary>
/// <param name="Packing">The density, as a fraction of the model's limit.</param>
/// <param name="Pressure">In MPa.</param>
/// <param name="Slope">dP/dPacking; a state is mechanically stable where it is positive.</param>
/// <param name="Gibbs">Molar Gibbs energy over RT, up to a constant of the composition.</param>
internal readonly record struct IsothermPoint(double Packing, double Pressure, double Slope, double Gibbs);

/// <summary>Pressure against density at one temperature and composition, and its roots.</summary>
internal readonly ref struct Isotherm
{
    /// <summary>Denser than any critical point, and below the spurious loops that some models have near their limit.</summary>
    private const double LiquidPacking = 0.7;

    /// <summary>Narrower than the unstable gap between a true branch and any false one.</summary>
    private const double CautiousStep = 0.025;

    private readonly IEquationOfState eos;
    private readonly double temperature;
    private readonly ReadOnlySpan<double> ray;
    private readonly double molesAtLimit;

    /// <summary>Takes concentrations in any scale and rescales them, in place, to those at the packing limit.</summary>
    public Isotherm(IEquationOfState eos, double temperature, ReadOnlySpan<double> molarMasses, Span<double> concentrations)
    {
        var packing = eos.Packing(temperature, concentrations);
        if (!(packing > 0 && double.IsFinite(packing)))
            throw new NoSolutionException("the parameters give the molecules no positive volume at this temperature");
        for (var i = 0; i < concentrations.Length; i++)
        {
            concentrations[i] /= packing;
            molesAtLimit += concentrations[i] / molarMasses[i];
        }

        this.eos = eos;
        this.temperature = temperature;
        ray = concentrations;
    }

    public IsothermPoint At(double packing)
    {
        var a = Derivatives.AlongRay(eos, temperature, ray, packing);
        var rt = R * temperature;
        return new IsothermPoint(
            packing,
            Pressure: rt * (packing * (molesAtLimit + a.First) - a.Value),
            Slope: rt * (molesAtLimit + packing * a.Second),
            Gibbs: Math.Log(packing) + a.First / molesAtLimit
        );
    }

    /// <summary>The root of a gas or liquid: the stable one of lowest Gibbs energy.</summary>
    public IsothermPoint LowestGibbsRoot(double pressure)
    {
        var vapor = Search(pressure, OnVaporBranch(Math.Min(IdealGasPacking(pressure), 0.05)), 0, 1, StopWhereUnstable.Ascending);
        var liquid = Search(pressure, LiquidPacking, 0, 1, StopWhereUnstable.Descending);
        return (vapor, liquid) switch
        {
            ({ } light, { } dense) => dense.Gibbs < light.Gibbs ? dense : light,
            _ => vapor ?? liquid ?? RootBetween(pressure, 0, 1, 0.5),
        };
    }

    /// <summary>The root of a polymer phase: the densest stable one. The packing of a similar state shortens the search.</summary>
    public IsothermPoint DensestRoot(double pressure, double nearbyPacking = 0)
    {
        if (Search(pressure, Math.Max(nearbyPacking, LiquidPacking), 0, 1, StopWhereUnstable.Descending) is { } root)
            return root;
        return molesAtLimit > 0
            ? RootBetween(pressure, 0, 1, 0.5)
            : throw new NoSolutionException("the model has no liquid or solid polymer at this temperature and pressure");
    }

    /// <summary>A stable root between a packing whose pressure is too low and one whose pressure is too high.</summary>
    public IsothermPoint RootBetween(double pressure, double low, double high, double start) =>
        Search(pressure, start, low, high, StopWhereUnstable.Never)
        ?? throw new NoSolutionException(
            At(0.999).Pressure < pressure
                ? "the equation of state would need a density beyond close packing here, which is outside its range"
                : "the equation of state has no stable density at this pressure"
        );

    public double IdealGasPacking(double pressure) => pressure / (R * temperature * molesAtLimit);

    /// <summary>The unstable packings next to the true vapour and liquid, given any unstable one.</summary>
    public (double NearVapor, double NearLiquid) UnstableEdges(double unstable)
    {
        if (!eos.HasFalseRoots)
            return (unstable, unstable);
        var light = OnVaporBranch(Math.Min(unstable, 0.05));
        while (light < unstable && At(light).Slope > 0)
            light += Math.Min(light, CautiousStep);
        var dense = LiquidPacking;
        while (dense > unstable && At(dense).Slope > 0)
            dense -= CautiousStep;
        return (Math.Min(light, unstable), Math.Max(dense, unstable));
    }

    /// <summary>This packing, or a lower one where the gas is still nearly ideal if there may be false branches.</summary>
    private double OnVaporBranch(double packing)
    {
        if (!eos.HasFalseRoots)
            return packing;
        var idealSlope = R * temperature * molesAtLimit;
        for (; packing > 1e-200; packing /= 4)
        {
            var point = At(packing);
            if (Math.Abs(point.Slope / idealSlope - 1) < 0.5 && Math.Abs(point.Pressure / (idealSlope * packing) - 1) < 0.25)
                break;
        }

        return packing;
    }

    /// <summary>
    /// Newton's method inside a shrinking bracket. The vapour branch is concave and the liquid branch convex, so Newton's
    /// steps from either end never pass that branch's root: meeting an unstable state first proves that it has none.
    /// </summary>
    private IsothermPoint? Search(double pressure, double packing, double low, double high, StopWhereUnstable stop)
    {
        for (var iteration = 0; iteration < 200; iteration++)
        {
            var point = At(packing);
            if (double.IsNaN(point.Pressure + point.Slope))
                return null;
            var tooLow = point.Pressure < pressure;
            (low, high) = tooLow ? (packing, high) : (low, packing);
            var step = (pressure - point.Pressure) / point.Slope;
            if (point.Slope > 0)
            {
                var isClose = Math.Abs(step) <= Math.Max(1e-8 * Math.Min(packing, 1 - packing), 4e-16 * packing);
                var isFlatRoot = high - low <= 1e-15 * high && Math.Abs(point.Pressure - pressure) <= 1e-12 * pressure;
                if (isClose || isFlatRoot)
                {
                    var gibbs = point.Gibbs + (pressure - point.Pressure) / (R * temperature * molesAtLimit * packing);
                    var root = isClose ? Math.Min(packing + step, Math.BitDecrement(1)) : packing;
                    return new IsothermPoint(root, pressure, point.Slope, gibbs);
                }
            }
            else
            {
                var isPastVapor = stop == StopWhereUnstable.Ascending && tooLow && high == 1;
                var isPastLiquid = stop == StopWhereUnstable.Descending && !tooLow && low == 0;
                if (isPastVapor || isPastLiquid)
                    return null;
            }

            var next = packing + step;
            if (point.Slope > 0 && next <= 0 && stop == StopWhereUnstable.Descending && low == 0 && molesAtLimit > 0)
                return null;
            if (stop == StopWhereUnstable.Ascending && eos.HasFalseRoots)
                next = Math.Min(next, packing + Math.Min(packing, CautiousStep));
            if (stop == StopWhereUnstable.Descending && eos.HasFalseRoots)
                next = Math.Max(next, packing - CautiousStep);
            if (point.Slope > 0 && next > low && next < high)
                packing = next;
            else if (high == 1)
                packing = 1 - (1 - low) / 3;
            else
                packing = (low + high) / 2;
            if (packing >= 1 || packing < 1e-300)
                return null;
        }

        return null;
    }

    private enum StopWhereUnstable
    {
        Never,
        Ascending,
        Descending,
    }
}
