namespace PolySorb;

/// <summary>
/// A number that may carry derivatives. A model is written once over this type, and the engine picks the number that
/// yields the derivatives it needs. Functions such as the logarithm are in <see cref="ScalarMath"/>.
/// </summary>
/// <typeparam name="T">The number type itself.</typeparam>
public interface IScalar<T>
    where T : unmanaged, IScalar<T>
{
    /// <summary>The highest derivative that the type carries: 0, 1 or 2.</summary>
    static abstract int Order { get; }

    /// <summary>The number without its derivatives, for comparisons only. For an inner iteration use <see cref="Implicit"/>.</summary>
    double Value { get; }

    /// <summary>The chain rule: f(this), given f and its first two derivatives at <see cref="Value"/>.</summary>
    T Chain(double value, double first, double second);

    /// <summary>A constant.</summary>
    static abstract implicit operator T(double value);

    /// <summary>Negates.</summary>
    static abstract T operator -(T x);

    /// <summary>Adds.</summary>
    static abstract T operator +(T x, T y);

    /// <summary>Adds.</summary>
    static abstract T operator +(T x, double y);

    /// <summary>Adds.</summary>
    static abstract T operator +(double x, T y);

    /// <summary>Subtracts.</summary>
    static abstract T operator -(T x, T y);

    /// <summary>Subtracts.</summary>
    static abstract T operator -(T x, double y);

    /// <summary>Subtracts.</summary>
    static abstract T operator -(double x, T y);

    /// <summary>Multiplies.</summary>
    static abstract T operator *(T x, T y);

    /// <summary>Multiplies.</summary>
    static abstract T operator *(T x, double y);

    /// <summary>Multiplies.</summary>
    static abstract T operator *(double x, T y);

    /// <summary>Divides.</summary>
    static abstract T operator /(T x, T y);

    /// <summary>Divides.</summary>
    static abstract T operator /(T x, double y);

    /// <summary>Divides.</summary>
    static abstract T operator /(double x, T y);
}
