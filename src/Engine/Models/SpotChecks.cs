using System.Collections.Concurrent;
using PolySorb.Engine.Thermodynamics;
using static System.FormattableString;

namespace PolySorb.Engine.Models;

/// <summary>Tests the derivatives of an outside equation of state, once for each set of substances that a model binds it to.</summary>
internal sealed class SpotChecks
{
    /// <summary>Well above the noise of an inner iteration, and well below an error that matters.</summary>
    private const double Tolerance = 1e-3;

    private const double PolymerGramsPerMoleOfGas = 200;

    private static readonly double[] Packings = [0.05, 0.3, 0.6];

    private readonly ConcurrentDictionary<string, Notice?> verdicts = new();

    public Notice? OfEquation(PhaseParts parts, IReadOnlyList<Component> components, IEquationOfState eos, double temperature) =>
        Once(parts, components, () => Fault(eos, components, temperature));

    public Notice? OfVolume(PhaseParts parts, IReadOnlyList<Component> components, IPolymerVolume volume, double temperature) =>
        Once(parts, components, () => Fault(volume, temperature));

    private static string? Fault(IEquationOfState eos, IReadOnlyList<Component> components, double temperature)
    {
        var tests = new DerivativeTests(eos, temperature);
        var gases = components.Count(component => !component.IsPolymer);
        double[] masses = [.. components.Select(component => component.IsPolymer ? PolymerGramsPerMoleOfGas : component.MolarMass / gases)];
        if (!(Math.Abs(tests.Packing(masses)) <= Tolerance))
            return "has a Packing that is not a number proportional to the density, so the densities that it leads to may be wrong";

        var states = Array.ConvertAll(Packings, packing => DerivativeTests.Scaled(masses, packing / eos.Packing(temperature, masses)));
        if (states.Any(c => !double.IsFinite(tests.Value(c))))
            return "gives an energy that is not a number at densities below its packing limit, so results may be missing or wrong";
        return Lost("slope by concentration", states.Select(tests.First), "pressures, fugacities and all that follows from them")
            ?? Lost(
                "curvature by concentration",
                states.Select(tests.Second),
                "critical points, saturation and the choice of stable states"
            )
            ?? Lost("slope by temperature", states.Select(tests.ByTemperature), "expansivities");
    }

    private static string? Fault(IPolymerVolume volume, double temperature)
    {
        var (byTemperature, byPressure) = DerivativeTests.OfVolume(volume, temperature);
        return Lost("slope by temperature", [byTemperature], "expansivities")
            ?? Lost("slope by pressure", [byPressure], "compressibilities");
    }

    private static string? Lost(string derivative, IEnumerable<double> deviations, string consequences)
    {
        var worst = deviations.Max(deviation => double.IsNaN(deviation) ? double.PositiveInfinity : Math.Abs(deviation));
        if (worst <= Tolerance)
            return null;
        var finding = double.IsFinite(worst)
            ? Invariant($"differs by {100 * worst:0.#} % from what its own values show")
            : "is not a number";
        return $"loses derivatives: its {derivative} {finding}, so {consequences} are wrong. The usual cause is '.Value', as in an "
            + "iteration on plain numbers; 'Implicit.Solve' and 'MassAction' keep the derivatives";
    }

    private Notice? Once(PhaseParts parts, IReadOnlyList<Component> components, Func<string?> findFault)
    {
        var outside = new[] { parts.Eos, parts.Mixing }.OfType<Slot>().Where(slot => !slot.Origin.IsShipped).ToList();
        if (outside.Count == 0 || components.Count == 0)
            return null;
        var substances = string.Join(" and ", components.Select(component => component.Name));
        Notice? Judge(string _)
        {
            var subject = string.Join(", or the ", outside.Select(slot => slot.Origin));
            return NoSolution.OrNull(() => findFault()!) is { } fault
                ? Notice.Warning(NoticeCodes.Derivatives, $"For {substances}, the {subject} {fault}. The step 'check' shows more.")
                : null;
        }

        return verdicts.GetOrAdd($"{parts.Eos!.Name} {substances}", Judge);
    }
}
