using static PolySorb.ParameterScope;

namespace PolySorb.Prediction;

/// <summary>The parameters of other plugins that the estimator reads or supplies. Parts share a value by its name.</summary>
internal static class LatticeParameters
{
    public const string Expansivity = "expansivity",
        DensityTemperature = "densityTemperature",
        PartialVolume = "partialVolume",
        TStarName = "tStar",
        PStarName = "pStar",
        RhoStarName = "rhoStar";

    private static readonly Parameter TStar = new(TStarName, Substance, "K", "characteristic temperature")
    {
        Typical = 400,
        Positive = true,
    };
    private static readonly Parameter PStar = new(PStarName, Substance, "MPa", "characteristic pressure")
    {
        Typical = 450,
        Positive = true,
    };
    private static readonly Parameter RhoStar = new(RhoStarName, Substance, "g/cm3", "close-packed density") { Positive = true };

    /// <summary>The user's values, and for the rest the estimated ones. Without those, all must be given.</summary>
    public static LatticeFluid Read(ModelContext context, string name, LatticeFluid? estimated)
    {
        double Of(Parameter parameter, double? estimate) =>
            estimate is null || context.IsStated(parameter, name) ? context.Value(parameter, name) : estimate.Value;
        return new LatticeFluid(Of(TStar, estimated?.TStar), Of(PStar, estimated?.PStar), Of(RhoStar, estimated?.RhoStar));
    }

    public static double ValueIn(LatticeFluid fluid, string name) =>
        name switch
        {
            TStarName => fluid.TStar,
            PStarName => fluid.PStar,
            _ => fluid.RhoStar,
        };
}
