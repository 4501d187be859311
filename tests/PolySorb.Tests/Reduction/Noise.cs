namespace PolySorb.Tests.Reduction;

/// <summary>Seeded normal noise (SplitMix64, then Box and Muller), the same on every runtime.</summary>
internal sealed class Noise(ulong seed)
{
    private ulong state = seed;

    public double Next(double sigma) => sigma * Math.Sqrt(-2 * Math.Log(Uniform())) * Math.Cos(2 * Math.PI * Uniform());

    private double Uniform()
    {
        var z = state += 0x9E3779B97F4A7C15;
        z = (z ^ (z >> 30)) * 0xBF58476D1CE4E5B9;
        z = (z ^ (z >> 27)) * 0x94D049BB133111EB;
        return (((z ^ (z >> 31)) >> 11) + 0.5) / (1UL << 53);
    }
}
