namespace PolySorb;

/// <summary>Powers of the base units g, cm, s, K and mol. They are whole numbers or halves, so they compare exactly.</summary>
internal readonly record struct Dimension(double Mass = 0, double Length = 0, double Time = 0, double Temperature = 0, double Amount = 0)
{
    public Dimension Times(Dimension other, double power) =>
        new(
            Mass + power * other.Mass,
            Length + power * other.Length,
            Time + power * other.Time,
            Temperature + power * other.Temperature,
            Amount + power * other.Amount
        );

    public Dimension Unsigned() => new(Math.Abs(Mass), Math.Abs(Length), Math.Abs(Time), Math.Abs(Temperature), Math.Abs(Amount));
}

/// <summary>What a unit means: value in base units = value * Factor + Offset.</summary>
/// <param name="Factor">The unit's size in base units.</param>
/// <param name="Dimension">Its powers of the base units.</param>
/// <param name="Offset">Where its zero lies, in base units.</param>
/// <param name="RatioOf">What cancelled in a ratio such as g/g; nothing for a plain number.</param>
internal readonly record struct Measure(double Factor, Dimension Dimension, double Offset = 0, Dimension RatioOf = default)
{
    public static Measure One => new(1, default);

    /// <summary>Whether it is a number that does not say what it is a ratio of, as % and ppm.</summary>
    public bool IsPlain => Dimension == default && RatioOf == default;

    /// <summary>In a compound unit an offset has no meaning (J/(mol °C) is J/(mol K)), so it is dropped.</summary>
    public Measure Times(Measure other, double power)
    {
        var product = Dimension.Times(other.Dimension, power);
        var ratioOf = product == default ? CancelledWith(other) : default;
        var size = Math.Pow(other.Factor, Math.Abs(power));
        return new Measure(power < 0 ? Factor / size : Factor * size, product, 0, ratioOf);
    }

    public bool IsSameKindAs(Measure other) => Dimension == other.Dimension && (RatioOf == other.RatioOf || IsPlain || other.IsPlain);

    public bool IsSameSizeAs(Measure other) => IsSameKindAs(other) && Offset == other.Offset && Math.Abs(Factor / other.Factor - 1) < 1e-12;

    /// <summary>What a product that has no dimension is a ratio of.</summary>
    private Dimension CancelledWith(Measure other)
    {
        if (Dimension != default)
            return Dimension.Unsigned();
        return RatioOf != default ? RatioOf : other.RatioOf;
    }
}
