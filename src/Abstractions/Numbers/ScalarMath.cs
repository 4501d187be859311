using System.Runtime.CompilerServices;
using static System.Runtime.CompilerServices.MethodImplOptions;

namespace PolySorb;

/// <summary>Elementary functions of numbers that carry derivatives. Import with <c>using static</c>.</summary>
public static class ScalarMath
{
    /// <summary>The natural logarithm.</summary>
    [MethodImpl(AggressiveInlining)]
    public static T Log<T>(T x)
        where T : unmanaged, IScalar<T>
    {
        var inverse = 1 / x.Value;
        return x.Chain(Math.Log(x.Value), inverse, -inverse * inverse);
    }

    /// <summary>ln(1 + x), which keeps its digits for tiny x, as in a dilute gas.</summary>
    [MethodImpl(AggressiveInlining)]
    public static T Log1P<T>(T x)
        where T : unmanaged, IScalar<T>
    {
        var sum = 1 + x.Value;
        var inverse = 1 / sum;
        var lostInRounding = x.Value - (sum - 1);
        return x.Chain(Math.Log(sum) + lostInRounding * inverse, inverse, -inverse * inverse);
    }

    /// <summary>e to the power x.</summary>
    [MethodImpl(AggressiveInlining)]
    public static T Exp<T>(T x)
        where T : unmanaged, IScalar<T>
    {
        var exponential = Math.Exp(x.Value);
        return x.Chain(exponential, exponential, exponential);
    }

    /// <summary>The square root of a positive number.</summary>
    [MethodImpl(AggressiveInlining)]
    public static T Sqrt<T>(T x)
        where T : unmanaged, IScalar<T>
    {
        var root = Math.Sqrt(x.Value);
        var first = 0.5 / root;
        return x.Chain(root, first, -2 * first * first * first);
    }

    /// <summary>x to a constant power.</summary>
    public static T Pow<T>(T x, double power)
        where T : unmanaged, IScalar<T> =>
        power switch
        {
            0 => 1,
            1 => x,
            _ => x.Chain(
                Math.Pow(x.Value, power),
                power * Math.Pow(x.Value, power - 1),
                power * (power - 1) * Math.Pow(x.Value, power - 2)
            ),
        };

    /// <summary>x times x.</summary>
    [MethodImpl(AggressiveInlining)]
    public static T Square<T>(T x)
        where T : unmanaged, IScalar<T> => x.Chain(x.Value * x.Value, 2 * x.Value, 2);

    /// <summary>1 / x.</summary>
    [MethodImpl(AggressiveInlining)]
    public static T Reciprocal<T>(T x)
        where T : unmanaged, IScalar<T>
    {
        var inverse = 1 / x.Value;
        return x.Chain(inverse, -inverse * inverse, 2 * inverse * inverse * inverse);
    }
}
