using System.Runtime.CompilerServices;
using static System.Runtime.CompilerServices.MethodImplOptions;

namespace PolySorb;

/// <summary>A number with its first and second derivatives in one direction.</summary>
/// <param name="Value">The number itself.</param>
/// <param name="First">The first derivative.</param>
/// <param name="Second">The second derivative.</param>
public readonly record struct SecondOrderDual(double Value, double First, double Second) : IScalar<SecondOrderDual>
{
    /// <inheritdoc/>
    public static int Order => 2;

    /// <inheritdoc/>
    [MethodImpl(AggressiveInlining)]
    public SecondOrderDual Chain(double value, double first, double second) =>
        new(value, first * First, first * Second + second * First * First);

    /// <inheritdoc/>
    [MethodImpl(AggressiveInlining)]
    public static implicit operator SecondOrderDual(double value) => new(value, default, default);

    /// <inheritdoc/>
    [MethodImpl(AggressiveInlining)]
    public static SecondOrderDual operator -(SecondOrderDual x) => new(-x.Value, -x.First, -x.Second);

    /// <inheritdoc/>
    [MethodImpl(AggressiveInlining)]
    public static SecondOrderDual operator +(SecondOrderDual x, SecondOrderDual y) =>
        new(x.Value + y.Value, x.First + y.First, x.Second + y.Second);

    /// <inheritdoc/>
    [MethodImpl(AggressiveInlining)]
    public static SecondOrderDual operator +(SecondOrderDual x, double y) => new(x.Value + y, x.First, x.Second);

    /// <inheritdoc/>
    [MethodImpl(AggressiveInlining)]
    public static SecondOrderDual operator +(double x, SecondOrderDual y) => new(x + y.Value, y.First, y.Second);

    /// <inheritdoc/>
    [MethodImpl(AggressiveInlining)]
    public static SecondOrderDual operator -(SecondOrderDual x, SecondOrderDual y) =>
        new(x.Value - y.Value, x.First - y.First, x.Second - y.Second);

    /// <inheritdoc/>
    [MethodImpl(AggressiveInlining)]
    public static SecondOrderDual operator -(SecondOrderDual x, double y) => new(x.Value - y, x.First, x.Second);

    /// <inheritdoc/>
    [MethodImpl(AggressiveInlining)]
    public static SecondOrderDual operator -(double x, SecondOrderDual y) => new(x - y.Value, -y.First, -y.Second);

    /// <inheritdoc/>
    [MethodImpl(AggressiveInlining)]
    public static SecondOrderDual operator *(SecondOrderDual x, SecondOrderDual y) =>
        new(x.Value * y.Value, x.First * y.Value + x.Value * y.First, x.Second * y.Value + 2 * x.First * y.First + x.Value * y.Second);

    /// <inheritdoc/>
    [MethodImpl(AggressiveInlining)]
    public static SecondOrderDual operator *(SecondOrderDual x, double y) => new(x.Value * y, x.First * y, x.Second * y);

    /// <inheritdoc/>
    [MethodImpl(AggressiveInlining)]
    public static SecondOrderDual operator *(double x, SecondOrderDual y) => new(x * y.Value, y.First * x, y.Second * x);

    /// <inheritdoc/>
    [MethodImpl(AggressiveInlining)]
    public static SecondOrderDual operator /(SecondOrderDual x, SecondOrderDual y) => x * ScalarMath.Reciprocal(y);

    /// <inheritdoc/>
    [MethodImpl(AggressiveInlining)]
    public static SecondOrderDual operator /(SecondOrderDual x, double y) => x * (1 / y);

    /// <inheritdoc/>
    [MethodImpl(AggressiveInlining)]
    public static SecondOrderDual operator /(double x, SecondOrderDual y) => x * ScalarMath.Reciprocal(y);
}
