using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using static System.Runtime.CompilerServices.MethodImplOptions;

namespace PolySorb;

/// <summary>A number with four mixed second derivatives at once: each lane has its own pair of directions.</summary>
/// <param name="Value">The number itself.</param>
/// <param name="Left">The derivative in each lane's first direction.</param>
/// <param name="Right">The derivative in each lane's second direction.</param>
/// <param name="Mixed">Each lane's second derivative, once in either direction.</param>
public readonly record struct HyperDual4(double Value, Vector256<double> Left, Vector256<double> Right, Vector256<double> Mixed)
    : IScalar<HyperDual4>
{
    /// <inheritdoc/>
    public static int Order => 2;

    /// <inheritdoc/>
    [MethodImpl(AggressiveInlining)]
    public HyperDual4 Chain(double value, double first, double second) =>
        new(value, Left * first, Right * first, Mixed * first + Left * Right * second);

    /// <inheritdoc/>
    [MethodImpl(AggressiveInlining)]
    public static implicit operator HyperDual4(double value) => new(value, default, default, default);

    /// <inheritdoc/>
    [MethodImpl(AggressiveInlining)]
    public static HyperDual4 operator -(HyperDual4 x) => new(-x.Value, -x.Left, -x.Right, -x.Mixed);

    /// <inheritdoc/>
    [MethodImpl(AggressiveInlining)]
    public static HyperDual4 operator +(HyperDual4 x, HyperDual4 y) =>
        new(x.Value + y.Value, x.Left + y.Left, x.Right + y.Right, x.Mixed + y.Mixed);

    /// <inheritdoc/>
    [MethodImpl(AggressiveInlining)]
    public static HyperDual4 operator +(HyperDual4 x, double y) => new(x.Value + y, x.Left, x.Right, x.Mixed);

    /// <inheritdoc/>
    [MethodImpl(AggressiveInlining)]
    public static HyperDual4 operator +(double x, HyperDual4 y) => new(x + y.Value, y.Left, y.Right, y.Mixed);

    /// <inheritdoc/>
    [MethodImpl(AggressiveInlining)]
    public static HyperDual4 operator -(HyperDual4 x, HyperDual4 y) =>
        new(x.Value - y.Value, x.Left - y.Left, x.Right - y.Right, x.Mixed - y.Mixed);

    /// <inheritdoc/>
    [MethodImpl(AggressiveInlining)]
    public static HyperDual4 operator -(HyperDual4 x, double y) => new(x.Value - y, x.Left, x.Right, x.Mixed);

    /// <inheritdoc/>
    [MethodImpl(AggressiveInlining)]
    public static HyperDual4 operator -(double x, HyperDual4 y) => new(x - y.Value, -y.Left, -y.Right, -y.Mixed);

    /// <inheritdoc/>
    [MethodImpl(AggressiveInlining)]
    public static HyperDual4 operator *(HyperDual4 x, HyperDual4 y) =>
        new(
            x.Value * y.Value,
            x.Left * y.Value + y.Left * x.Value,
            x.Right * y.Value + y.Right * x.Value,
            x.Mixed * y.Value + y.Mixed * x.Value + x.Left * y.Right + x.Right * y.Left
        );

    /// <inheritdoc/>
    [MethodImpl(AggressiveInlining)]
    public static HyperDual4 operator *(HyperDual4 x, double y) => new(x.Value * y, x.Left * y, x.Right * y, x.Mixed * y);

    /// <inheritdoc/>
    [MethodImpl(AggressiveInlining)]
    public static HyperDual4 operator *(double x, HyperDual4 y) => new(x * y.Value, y.Left * x, y.Right * x, y.Mixed * x);

    /// <inheritdoc/>
    [MethodImpl(AggressiveInlining)]
    public static HyperDual4 operator /(HyperDual4 x, HyperDual4 y) => x * ScalarMath.Reciprocal(y);

    /// <inheritdoc/>
    [MethodImpl(AggressiveInlining)]
    public static HyperDual4 operator /(HyperDual4 x, double y) => x * (1 / y);

    /// <inheritdoc/>
    [MethodImpl(AggressiveInlining)]
    public static HyperDual4 operator /(double x, HyperDual4 y) => x * ScalarMath.Reciprocal(y);
}
