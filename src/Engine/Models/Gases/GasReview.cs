using PolySorb.Engine.Thermodynamics;
using static System.FormattableString;

namespace PolySorb.Engine.Models;

/// <summary>Compares a model's gas with the real one. None of the gases is at zero.</summary>
internal readonly struct GasReview(Model model, GasMixture gas, double temperature, double pressure)
{
    private const double Tolerance = 0.05;

    /// <summary>Densities that differ by more belong to different phases.</summary>
    private const double PhaseRatio = 1.5;

    /// <summary>No mixture condenses while the activities of its vapours sum to less.</summary>
    private const double SafeActivity = 0.8;

    private const string Remedy = "A fitted kij corrects this error only near the conditions of the fit.";

    private Mixture Mixture => model.Mixture(gas.Names, null);

    public static Notice Splits { get; } =
        Notice.Warning(NoticeCodes.Condenses, "The gas mixture would condense in part here; it was computed as one phase.");

    /// <summary>Null where the model's vapour pressure (MPa) is near the real one, or that is not known.</summary>
    public static Notice? OfVaporPressure(Mixture pure, double temperature, double inModel)
    {
        if (pure.Reference?.TrySaturation(temperature) is not { Pressure: var real } || Math.Abs(inModel / real - 1) <= Tolerance)
            return null;
        var name = pure.Components[0].Name;
        var text =
            Invariant($"The vapour pressure of {name} is {1000 * inModel:G4} kPa in this model ")
            + Invariant($"and {1000 * real:G4} kPa in reality at {temperature:0.##} K. ");
        return Notice
            .Warning(
                NoticeCodes.GasPhase,
                text + "A conversion between a pressure and an activity or a humidity has the same relative error."
            )
            .About($"vapour pressure of {name}", Math.Abs(inModel / real - 1));
    }

    /// <summary>Null where the model's gas is ideal by choice, or agrees with the reference equation, or there is none.</summary>
    public Notice? AgainstReference()
    {
        if (pressure == 0 || gas.Count == 0 || Mixture.GasPhase.IsIdeal || Mixture.Reference is not { } reference)
            return null;
        var inModel = new double[gas.Count];
        var inReality = new double[gas.Count];
        if (!reference.Covers(temperature, pressure) || Solve(Mixture.GasPhase, inModel) is not { } modelled)
            return null;
        if (Solve(reference.Fluid, inReality) is not { } real)
            return null;

        var names = string.Join('/', gas.Names);
        var place = Invariant($"At {temperature:0.##} K and {pressure:G4} MPa");
        var (worst, excess) = inModel.Zip(inReality, (own, other) => Math.Exp(own - other) - 1).Index().MaxBy(one => Math.Abs(one.Item));
        var ratio = Math.Max(modelled.Density / real.Density, real.Density / modelled.Density);

        // Right at saturation either phase may be found, and both have the same fugacity.
        if (ratio > PhaseRatio && !(gas.Count == 1 && Math.Abs(Activity() - 1) < Tolerance))
        {
            var text = Invariant(
                $"{place} this model gives {names} a density of {modelled.Density:G3} g/cm3, but the real value is {real.Density:G3}"
            );
            return Notice
                .Warning(
                    NoticeCodes.GasPhase,
                    text + ": the model has the wrong phase. Treat results there as rough, or use another model."
                )
                .About($"phase of {names}", ratio);
        }

        if (Math.Abs(excess) <= Tolerance)
            return null;
        var side = excess > 0 ? "above" : "below";
        var finding = Invariant(
            $"{place} this model's fugacity of {gas.Names[worst]} is {100 * Math.Abs(excess):0.#} % {side} the real one. "
        );
        return Notice.Warning(NoticeCodes.GasPhase, finding + Remedy).About($"fugacity in {names}", Math.Abs(excess));
    }

    /// <summary>The real phase where that is known, and else the model's. An isotherm may have its own vapour pressure (MPa).</summary>
    public FluidPhase Phase(double? vaporPressure)
    {
        if (pressure == 0 || gas.Count == 0)
            return FluidPhase.Gas;
        if (gas.Count > 1)
            return PhaseOfMixture();
        var critical = Mixture.Reference?.Critical ?? model.Fluid(gas).Critical;
        if (temperature >= critical?.Temperature && !(pressure > vaporPressure))
            return pressure >= critical.Value.Pressure ? FluidPhase.Supercritical : FluidPhase.Gas;
        var activity = pressure / vaporPressure ?? Activity();

        // An activity of 1 by a model's own, slightly higher vapour pressure is still a vapour.
        if (activity is > 1 and < 1 + Tolerance && OwnVaporPressure(Mixture) is { } own)
            activity = pressure / own;
        return activity > 1 + 1e-9 ? FluidPhase.Liquid : FluidPhase.Gas;
    }

    public Notice? Condensation(double? vaporPressure) =>
        Phase(vaporPressure) switch
        {
            FluidPhase.Split => Splits,
            FluidPhase.Liquid => Notice.Warning(
                NoticeCodes.Condenses,
                $"The pressure is above the saturation pressure of {string.Join('/', gas.Names)}, so the polymer is in a liquid "
                    + "and not in a vapour. Check the pressure and its unit, and the temperature."
            ),
            _ => null,
        };

    private FluidPhase PhaseOfMixture()
    {
        var activity = Activity();
        if (activity < SafeActivity)
            return FluidPhase.Gas;
        var fluid =
            Mixture.Reference?.Covers(temperature, pressure) == true ? new ModelFluid(model, gas, Mixture.Reference) : model.Fluid(gas);
        if (fluid.IsIdeal)
            return activity > 1 ? FluidPhase.Split : FluidPhase.Gas;
        try
        {
            return fluid.WouldSplit(temperature, pressure) ? FluidPhase.Split : fluid.PhaseOf(fluid.At(temperature, pressure));
        }
        catch (NoSolutionException)
        {
            return FluidPhase.Split;
        }
    }

    /// <summary>The sum of each partial pressure over that vapour's saturation pressure: by Raoult's law, dew forms at 1.</summary>
    private double Activity()
    {
        var sum = 0.0;
        for (var i = 0; i < gas.Count; i++)
        {
            var pure = model.Mixture([gas.Names[i]], null);
            var saturated = pure.Reference is { } reference ? reference.TrySaturation(temperature)?.Pressure : OwnVaporPressure(pure);
            sum += gas.Values[i] * pressure / saturated ?? 0;
        }

        return sum;
    }

    private double? OwnVaporPressure(Mixture pure)
    {
        try
        {
            return pure.GasPhase.IsIdeal ? null : pure.PureFluid("saturation").TrySaturation(temperature)?.Pressure;
        }
        catch (NoSolutionException)
        {
            return null;
        }
    }

    private FluidRoot? Solve(Fluid fluid, double[] lnCoefficients)
    {
        try
        {
            return fluid.Solve(temperature, pressure, gas.Values, lnCoefficients);
        }
        catch (NoSolutionException)
        {
            return null;
        }
    }
}
