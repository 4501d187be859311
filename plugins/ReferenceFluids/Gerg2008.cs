using System.Runtime.InteropServices;

namespace PolySorb.ReferenceFluids;

/// <summary>The mixture model of Kunz and Wagner (doi:10.1021/je300655b).</summary>
internal sealed class Gerg2008 : IEquationOfState
{
    private const double GasConstant = 8.314472;

    private static readonly Lazy<List<Line>> Lines = new(() => CoefficientFile.Read("gerg-2008")!);

    private readonly double[] molarMasses;
    private readonly Fluid[] fluids;
    private readonly Pair[] pairs;

    private Gerg2008(IReadOnlyList<Component> gases)
    {
        var names = gases.Select(gas => gas.Name).ToList();
        molarMasses = [.. gases.Select(gas => gas.MolarMass)];
        fluids = [.. names.Select(ReadFluid)];
        bool IsPresent(Line line) => line.Kind == "pair" && names.Contains(line.Text(0)) && names.Contains(line.Text(1));
        pairs = [.. Lines.Value.Where(IsPresent).Select(line => ReadPair(line, names.IndexOf(line.Text(0)), names.IndexOf(line.Text(1))))];
    }

    public static IEnumerable<string> Substances => Lines.Value.Where(line => line.Kind == "fluid").Select(line => line.Text(0));

    public bool HasFalseRoots => true;

    /// <summary>Null where it lacks one of the gases. The range is the extended one of its authors.</summary>
    public static ReferenceEquation? EquationOf(IReadOnlyList<Component> gases) =>
        gases.All(gas => Substances.Contains(gas.Name)) ? new ReferenceEquation(new Gerg2008(gases), new Interval(60, 700), 70) : null;

    public T ResidualHelmholtz<T>(T temperature, ReadOnlySpan<T> concentrations)
        where T : unmanaged, IScalar<T>
    {
        Span<T> x = stackalloc T[fluids.Length];
        var moles = MoleFractions(concentrations, x);
        var (reducingTemperature, reducingVolume) = Reducing<T>(x);
        var delta = moles * reducingVolume;
        var tau = reducingTemperature / temperature;
        T alpha = 0;
        for (var i = 0; i < fluids.Length; i++)
            alpha += x[i] * fluids[i].Alpha.At(delta, tau);
        foreach (var pair in pairs)
        {
            if (pair.Departure is not null)
                alpha += x[pair.I] * x[pair.J] * pair.F * pair.Departure.At(delta, tau);
        }

        return moles * alpha;
    }

    public double Packing(double temperature, ReadOnlySpan<double> concentrations)
    {
        Span<Real> x = stackalloc Real[fluids.Length];
        var moles = MoleFractions(MemoryMarshal.Cast<double, Real>(concentrations), x);
        return (moles * Reducing<Real>(x).Volume).Value / Fluid.DensestDelta;
    }

    /// <summary>A heading line, and the terms below it.</summary>
    private static List<Line> Section(string kind, string name)
    {
        var rest = Lines.Value.SkipWhile(line => line.Kind != kind || line.Text(0) != name).ToList();
        return [rest[0], .. rest.Skip(1).TakeWhile(line => line.Kind is "power" or "mixed")];
    }

    private static Fluid ReadFluid(string name)
    {
        var lines = Section("fluid", name);
        return Fluid.Of(GasConstant, lines[0][1], lines[0][2], lines);
    }

    private Pair ReadPair(Line line, int i, int j)
    {
        var meanVolume = Math.Pow(1 / Math.Cbrt(fluids[i].ReducingDensity) + 1 / Math.Cbrt(fluids[j].ReducingDensity), 3) / 8;
        var meanTemperature = Math.Sqrt(fluids[i].ReducingTemperature * fluids[j].ReducingTemperature);
        var pair = new Pair(i, j, new Weight(line[2], line[3], meanVolume), new Weight(line[4], line[5], meanTemperature));
        return line.Length > 6 ? pair with { F = line[6], Departure = new HelmholtzSum(Section("departure", line.Text(7))) } : pair;
    }

    /// <summary>Returns the total, in mol/cm3.</summary>
    private T MoleFractions<T>(ReadOnlySpan<T> concentrations, Span<T> x)
        where T : unmanaged, IScalar<T>
    {
        T moles = 0;
        for (var i = 0; i < x.Length; i++)
            moles += concentrations[i] / molarMasses[i];
        for (var i = 0; i < x.Length; i++)
            x[i] = concentrations[i] / molarMasses[i] / moles;
        return moles;
    }

    private (T Temperature, T Volume) Reducing<T>(ReadOnlySpan<T> x)
        where T : unmanaged, IScalar<T>
    {
        T temperature = 0;
        T volume = 0;
        for (var i = 0; i < x.Length; i++)
        {
            temperature += x[i] * x[i] * fluids[i].ReducingTemperature;
            volume += x[i] * x[i] / fluids[i].ReducingDensity;
        }

        foreach (var pair in pairs)
        {
            temperature += pair.Temperature.At(x[pair.I], x[pair.J]);
            volume += pair.Volume.At(x[pair.I], x[pair.J]);
        }

        return (temperature, volume);
    }

    private sealed record Pair(int I, int J, Weight Volume, Weight Temperature, double F = 0, HelmholtzSum? Departure = null);

    /// <summary>2 x_i x_j beta gamma (x_i + x_j) / (beta^2 x_i + x_j), times the pair's mean value.</summary>
    private sealed record Weight(double Beta, double Gamma, double Mean)
    {
        public T At<T>(T xi, T xj)
            where T : unmanaged, IScalar<T> =>
            xi.Value + xj.Value == 0 ? 0 : 2 * Beta * Gamma * Mean * xi * xj * (xi + xj) / (Beta * Beta * xi + xj);
    }
}
