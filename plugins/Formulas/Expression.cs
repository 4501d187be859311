using static PolySorb.ScalarMath;

namespace PolySorb.Formulas;

/// <summary>The values of a formula's symbols, and of the indexes of the sums that are open.</summary>
internal readonly ref struct Frame<T>(Span<T> memory, Span<int> indexes, int count)
    where T : unmanaged, IScalar<T>
{
    public Span<T> Memory { get; } = memory;

    public Span<int> Indexes { get; } = indexes;

    /// <summary>How many components an index runs over.</summary>
    public int Count => count;

    /// <summary>The values of a symbol: one, one for each component, or one for each pair.</summary>
    public Span<T> this[Symbol symbol] => Memory.Slice(symbol.Offset(count), symbol.Size(count));
}

/// <summary>A name in a formula. Its place in memory is after so many symbols with no, one and two indexes.</summary>
internal sealed record Symbol(string Name, int Rank, (int Scalars, int Lists, int Matrices) After)
{
    public int Offset(int count) => After.Scalars + count * (After.Lists + count * After.Matrices);

    public int Size(int count) =>
        Rank switch
        {
            0 => 1,
            1 => count,
            _ => count * count,
        };
}

/// <summary>Arithmetic and nothing else, so a formula has no way to reach files or types.</summary>
internal abstract record Expression
{
    public abstract T Evaluate<T>(in Frame<T> frame)
        where T : unmanaged, IScalar<T>;
}

internal sealed record Constant(double Value) : Expression
{
    public override T Evaluate<T>(in Frame<T> frame) => Value;
}

/// <summary>A symbol, with the depths of the sums whose indexes pick its entry.</summary>
internal sealed record Reference(Symbol Symbol, int[] Depths) : Expression
{
    public override T Evaluate<T>(in Frame<T> frame)
    {
        var entry = 0;
        foreach (var depth in Depths)
            entry = entry * frame.Count + frame.Indexes[depth];
        return frame[Symbol][entry];
    }
}

internal sealed record Sum(int Depth, Expression Term) : Expression
{
    public override T Evaluate<T>(in Frame<T> frame)
    {
        T sum = 0;
        for (frame.Indexes[Depth] = 0; frame.Indexes[Depth] < frame.Count; frame.Indexes[Depth]++)
            sum += Term.Evaluate(frame);
        return sum;
    }
}

/// <summary>Operands joined from left to right, kept flat so that a long sum needs no deep recursion.</summary>
internal sealed record Chain(Expression First, (char Operator, Expression Operand)[] Rest) : Expression
{
    public override T Evaluate<T>(in Frame<T> frame)
    {
        var result = First.Evaluate(frame);
        foreach (var (symbol, operand) in Rest)
        {
            var value = operand.Evaluate(frame);
            result = symbol switch
            {
                '+' => result + value,
                '-' => result - value,
                '*' => result * value,
                _ => result / value,
            };
        }

        return result;
    }
}

internal sealed record Power(Expression Base, Expression Exponent) : Expression
{
    public override T Evaluate<T>(in Frame<T> frame)
    {
        var (x, power) = (Base.Evaluate(frame), Exponent.Evaluate(frame));
        return Exponent is Constant || x.Value <= 0 ? Pow(x, power.Value) : Exp(power * Log(x));
    }
}

internal sealed record Call(string Function, Expression Argument) : Expression
{
    public static IReadOnlyList<string> Functions { get; } = ["ln", "log10", "log1p", "exp", "sqrt"];

    public override T Evaluate<T>(in Frame<T> frame)
    {
        var x = Argument.Evaluate(frame);
        return Function switch
        {
            "ln" => Log(x),
            "log10" => Log(x) / Math.Log(10),
            "log1p" => Log1P(x),
            "exp" => Exp(x),
            _ => Sqrt(x),
        };
    }
}
