namespace PolySorb;

/// <summary>Powers of the base units g, cm, s, K and mol.</summary>
internal readonly record struct Dimension(int Mass = 0, int Length = 0, int Time = 0, int Temperature = 0, int Amount = 0)
{
    public Dimension Times(Dimension other, int power) => new(
        Mass + power * other.Mass, Length + power * other.Length, Time + power * other.Time,
        Temperature + power * other.Temperature, Amount + power * other.Amount);
}

/// <summary>What a unit means: value in base units = value * Factor + Offset.</summary>
/// <param name="Factor">The unit's size in base units.</param>
/// <param name="Dimension">Its powers of the base units.</param>
/// <param name="Offset">Where its zero lies, in base units.</param>
/// <param name="RatioOf">What cancelled in a ratio such as g/g; nothing for a plain number.</param>
internal readonly record struct Measure(double Factor, Dimension Dimension, double Offset = 0, Dimension RatioOf = default)
{
    public static Measure One => new(1, default);

    /// <summary>In a compound unit an offset has no meaning (J/(mol °C) is J/(mol K)), so it is dropped.</summary>
    public Measure Times(Measure other, int power)
    {
        var product = Dimension.Times(other.Dimension, power);
        var ratioOf = product != default ? default : Dimension != default ? (power < 0 ? Dimension : other.Dimension)
            : RatioOf != default ? RatioOf : other.RatioOf;
        return new Measure(Factor * Math.Pow(other.Factor, power), product, 0, ratioOf);
    }

    public bool IsSameKindAs(Measure other) =>
        Dimension == other.Dimension && (RatioOf == other.RatioOf || RatioOf == default || other.RatioOf == default);
}
