using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using static System.Runtime.CompilerServices.MethodImplOptions;

namespace PolySorb;

/// <summary>A number with its first derivatives in four directions at once.</summary>
/// <param name="Value">The number itself.</param>
/// <param name="Gradient">The derivative in each direction.</param>
public readonly record struct Dual4(double Value, Vector256<double> Gradient) : IScalar<Dual4>
{
    /// <inheritdoc/>
    public static int Order => 1;

    /// <inheritdoc/>
    [MethodImpl(AggressiveInlining)]
    public Dual4 Chain(double value, double first, double second) => new(value, Gradient * first);

    /// <inheritdoc/>
    [MethodImpl(AggressiveInlining)]
    public static implicit operator Dual4(double value) => new(value, default);

    /// <inheritdoc/>
    [MethodImpl(AggressiveInlining)]
    public static Dual4 operator -(Dual4 x) => new(-x.Value, -x.Gradient);

    /// <inheritdoc/>
    [MethodImpl(AggressiveInlining)]
    public static Dual4 operator +(Dual4 x, Dual4 y) => new(x.Value + y.Value, x.Gradient + y.Gradient);

    /// <inheritdoc/>
    [MethodImpl(AggressiveInlining)]
    public static Dual4 operator +(Dual4 x, double y) => new(x.Value + y, x.Gradient);

    /// <inheritdoc/>
    [MethodImpl(AggressiveInlining)]
    public static Dual4 operator +(double x, Dual4 y) => new(x + y.Value, y.Gradient);

    /// <inheritdoc/>
    [MethodImpl(AggressiveInlining)]
    public static Dual4 operator -(Dual4 x, Dual4 y) => new(x.Value - y.Value, x.Gradient - y.Gradient);

    /// <inheritdoc/>
    [MethodImpl(AggressiveInlining)]
    public static Dual4 operator -(Dual4 x, double y) => new(x.Value - y, x.Gradient);

    /// <inheritdoc/>
    [MethodImpl(AggressiveInlining)]
    public static Dual4 operator -(double x, Dual4 y) => new(x - y.Value, -y.Gradient);

    /// <inheritdoc/>
    [MethodImpl(AggressiveInlining)]
    public static Dual4 operator *(Dual4 x, Dual4 y) => new(x.Value * y.Value, x.Gradient * y.Value + y.Gradient * x.Value);

    /// <inheritdoc/>
    [MethodImpl(AggressiveInlining)]
    public static Dual4 operator *(Dual4 x, double y) => new(x.Value * y, x.Gradient * y);

    /// <inheritdoc/>
    [MethodImpl(AggressiveInlining)]
    public static Dual4 operator *(double x, Dual4 y) => new(x * y.Value, y.Gradient * x);

    /// <inheritdoc/>
    [MethodImpl(AggressiveInlining)]
    public static Dual4 operator /(Dual4 x, Dual4 y) => x * ScalarMath.Reciprocal(y);

    /// <inheritdoc/>
    [MethodImpl(AggressiveInlining)]
    public static Dual4 operator /(Dual4 x, double y) => x * (1 / y);

    /// <inheritdoc/>
    [MethodImpl(AggressiveInlining)]
    public static Dual4 operator /(double x, Dual4 y) => x * ScalarMath.Reciprocal(y);
}
