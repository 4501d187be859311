namespace PolySorb.Engine.Parameters;

/// <summary>The temperatures (K) and pressures (MPa) at which something was used; null where none is known.</summary>
internal readonly record struct Extent(Interval? Temperature, Interval? Pressure)
{
    public Extent With(double temperature, double pressure) => new(Widened(Temperature, temperature), Widened(Pressure, pressure));

    private static Interval? Widened(Interval? range, double value) =>
        double.IsFinite(value) ? new Interval(Math.Min(range?.From ?? value, value), Math.Max(range?.To ?? value, value)) : range;
}

/// <summary>How far each substance and pair was taken. A gas in a polymer counts with its partial pressure.</summary>
internal sealed class Reach
{
    private readonly Dictionary<(string, string?), Extent> extents = [];
    private readonly Lock gate = new();

    /// <summary>Of everything together.</summary>
    public Extent Whole { get; private set; }

    /// <summary>A state whose substances are not known, so that it counts for all of them.</summary>
    public void Add(double temperature, double pressure) => Add(null, GasMixture.None, temperature, pressure);

    public void Add(string? polymer, GasMixture gas, double temperature, double pressure)
    {
        lock (gate)
        {
            void Widen(string first, string? second, double level) =>
                extents[(first, second)] = extents.GetValueOrDefault((first, second)).With(temperature, level);

            Whole = Whole.With(temperature, pressure);
            if (polymer is not null)
                Widen(polymer, null, pressure);
            foreach (var i in gas.Present)
            {
                Widen(gas.Names[i], null, pressure);
                if (polymer is not null)
                    Widen(gas.Names[i], polymer, gas.Fractions[i] * pressure);
                foreach (var j in gas.Present.Where(j => j < i))
                    Widen(gas.Names[i], gas.Names[j], pressure);
            }
        }
    }

    public Extent Of(ParameterKey? key)
    {
        if (extents.Count == 0 || key is not { Scope: not ParameterScope.Bond, Members: var members })
            return Whole;
        if (members.Count == 1)
            return extents.GetValueOrDefault((members[0], null));
        return extents.TryGetValue((members[0], members[1]), out var extent) ? extent : extents.GetValueOrDefault((members[1], members[0]));
    }
}
