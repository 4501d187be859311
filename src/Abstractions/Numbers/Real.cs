using System.Runtime.CompilerServices;
using static System.Runtime.CompilerServices.MethodImplOptions;

namespace PolySorb;

/// <summary>A plain number with no derivatives.</summary>
/// <param name="Value">The number itself.</param>
public readonly record struct Real(double Value) : IScalar<Real>
{
    /// <inheritdoc/>
    public static int Order => 0;

    /// <inheritdoc/>
    [MethodImpl(AggressiveInlining)]
    public Real Chain(double value, double first, double second) => new(value);

    /// <inheritdoc/>
    [MethodImpl(AggressiveInlining)]
    public static implicit operator Real(double value) => new(value);

    /// <inheritdoc/>
    [MethodImpl(AggressiveInlining)]
    public static Real operator -(Real x) => new(-x.Value);

    /// <inheritdoc/>
    [MethodImpl(AggressiveInlining)]
    public static Real operator +(Real x, Real y) => new(x.Value + y.Value);

    /// <inheritdoc/>
    [MethodImpl(AggressiveInlining)]
    public static Real operator +(Real x, double y) => new(x.Value + y);

    /// <inheritdoc/>
    [MethodImpl(AggressiveInlining)]
    public static Real operator +(double x, Real y) => new(x + y.Value);

    /// <inheritdoc/>
    [MethodImpl(AggressiveInlining)]
    public static Real operator -(Real x, Real y) => new(x.Value - y.Value);

    /// <inheritdoc/>
    [MethodImpl(AggressiveInlining)]
    public static Real operator -(Real x, double y) => new(x.Value - y);

    /// <inheritdoc/>
    [MethodImpl(AggressiveInlining)]
    public static Real operator -(double x, Real y) => new(x - y.Value);

    /// <inheritdoc/>
    [MethodImpl(AggressiveInlining)]
    public static Real operator *(Real x, Real y) => new(x.Value * y.Value);

    /// <inheritdoc/>
    [MethodImpl(AggressiveInlining)]
    public static Real operator *(Real x, double y) => new(x.Value * y);

    /// <inheritdoc/>
    [MethodImpl(AggressiveInlining)]
    public static Real operator *(double x, Real y) => new(x * y.Value);

    /// <inheritdoc/>
    [MethodImpl(AggressiveInlining)]
    public static Real operator /(Real x, Real y) => new(x.Value / y.Value);

    /// <inheritdoc/>
    [MethodImpl(AggressiveInlining)]
    public static Real operator /(Real x, double y) => new(x.Value / y);

    /// <inheritdoc/>
    [MethodImpl(AggressiveInlining)]
    public static Real operator /(double x, Real y) => new(x / y.Value);
}
