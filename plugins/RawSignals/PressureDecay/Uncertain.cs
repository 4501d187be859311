namespace PolySorb.RawSignals;

/// <summary>
/// A number that carries, to first order, the shift that each independent source of error gives it. A reading that enters
/// a sum twice, or cancels from it, is thereby counted rightly.
/// </summary>
internal sealed class Uncertain
{
    private readonly Dictionary<object, double> shifts;

    private Uncertain(double value, Dictionary<object, double> shifts) => (Value, this.shifts) = (value, shifts);

    public double Value { get; }

    public double StdError => Math.Sqrt(Covariance(this));

    public static implicit operator Uncertain(double exact) => new(exact, []);

    public static Uncertain operator +(Uncertain a, Uncertain b) => Of(a.Value + b.Value, (1, a), (1, b));

    public static Uncertain operator -(Uncertain a, Uncertain b) => Of(a.Value - b.Value, (1, a), (-1, b));

    public static Uncertain operator *(Uncertain a, Uncertain b) => Of(a.Value * b.Value, (b.Value, a), (a.Value, b));

    public static Uncertain operator /(Uncertain a, Uncertain b) =>
        Of(a.Value / b.Value, (1 / b.Value, a), (-a.Value / (b.Value * b.Value), b));

    /// <summary>A value whose error is independent of all others.</summary>
    public static Uncertain Measured(double value, double stdError) => new(value, stdError > 0 ? new() { [new object()] = stdError } : []);

    /// <summary>A function's value, given its derivative by each of its arguments.</summary>
    public static Uncertain Of(double value, params ReadOnlySpan<(double Derivative, Uncertain Argument)> arguments)
    {
        var shifts = new Dictionary<object, double>();
        foreach (var (derivative, argument) in arguments)
        {
            foreach (var (source, shift) in argument.shifts)
                shifts[source] = shifts.GetValueOrDefault(source) + derivative * shift;
        }

        return new Uncertain(value, shifts);
    }

    public static Uncertain Sum(IEnumerable<Uncertain> terms) => terms.Aggregate((Uncertain)0, (sum, term) => sum + term);

    public double Covariance(Uncertain other) => shifts.Sum(entry => entry.Value * other.shifts.GetValueOrDefault(entry.Key));
}
