using System.Runtime.CompilerServices;

namespace PolySorb;

/// <summary>kij(T) = <c>kij</c> + <c>kijSlope</c> T for every pair of a mixture, and zero for a component with itself.</summary>
public sealed class BinaryInteractions
{
    private readonly int count;
    private readonly (double Kij, double Slope)[] pairs;

    /// <summary>Reads the values of the context's components.</summary>
    public BinaryInteractions(ModelContext context)
    {
        var components = context.Components;
        count = components.Count;
        pairs = new (double, double)[count * count];
        for (var i = 0; i < count; i++)
        {
            for (var j = i + 1; j < count; j++)
            {
                pairs[i * count + j] = pairs[j * count + i] = (
                    context.Value(CommonParameters.Kij, components[i], components[j]),
                    context.Value(CommonParameters.KijSlope, components[i], components[j])
                );
            }
        }
    }

    /// <summary>The parameters that it reads, for the part to list.</summary>
    public static IReadOnlyList<Parameter> Parameters { get; } = [CommonParameters.Kij, CommonParameters.KijSlope];

    /// <summary>kij of components i and j at a temperature in K.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public T At<T>(int i, int j, T temperature)
        where T : unmanaged, IScalar<T>
    {
        var (kij, slope) = pairs[i * count + j];
        return kij + slope * temperature;
    }
}
