namespace PolySorb;

/// <summary>An equation g(x, inputs) = 0 that a model can only solve by iteration.</summary>
public interface IImplicitEquation
{
    /// <summary>g. Whatever depends on temperature or concentration must come in through the inputs.</summary>
    T Residual<T>(T x, ReadOnlySpan<T> inputs)
        where T : unmanaged, IScalar<T>;
}

/// <summary>Solves an equation inside a model so that the solution keeps its derivatives. Iterating on <c>.Value</c> loses them.</summary>
public static class Implicit
{
    /// <summary>The root between two ends at which g has opposite signs. It does not allocate.</summary>
    /// <exception cref="NoSolutionException">The signs are not opposite, or the search does not converge.</exception>
    public static T Solve<T>(IImplicitEquation equation, ReadOnlySpan<T> inputs, double low, double high)
        where T : unmanaged, IScalar<T>
    {
        Span<SecondOrderDual> constants = stackalloc SecondOrderDual[inputs.Length];
        for (var i = 0; i < inputs.Length; i++)
            constants[i] = inputs[i].Value;
        var (root, slope) = Converge(equation, constants, low, high);

        // At the root, each Newton step in dual numbers makes one more order of derivatives exact.
        T x = root;
        for (var order = 0; order < T.Order; order++)
            x -= equation.Residual(x, inputs) / slope;
        return x;
    }

    /// <summary>Newton's method inside a shrinking bracket, with a bisection where a step leaves it or is not half the last one.</summary>
    private static (double Root, double Slope) Converge(
        IImplicitEquation equation,
        ReadOnlySpan<SecondOrderDual> inputs,
        double low,
        double high
    )
    {
        if (!(low < high && double.IsFinite(high - low)))
            throw new ArgumentException("The bracket needs two finite ends, the lower one first.", nameof(high));
        var atLow = equation.Residual(new SecondOrderDual(low, 1, 0), inputs);
        var atHigh = equation.Residual(new SecondOrderDual(high, 1, 0), inputs);
        if (atLow.Value == 0 || atHigh.Value == 0)
            return atLow.Value == 0 ? (low, atLow.First) : (high, atHigh.First);
        var rises = atLow.Value < 0 && atHigh.Value > 0;
        if (!rises && !(atLow.Value > 0 && atHigh.Value < 0))
            throw new NoSolutionException("an inner equation of the model has no root within its bracket");

        var x = (low + high) / 2;
        var lastStep = high - low;
        for (var iteration = 0; iteration < 2200; iteration++)
        {
            var g = equation.Residual(new SecondOrderDual(x, 1, 0), inputs);
            if (double.IsNaN(g.Value))
                break;
            if (g.Value < 0 == rises)
                low = x;
            else
                high = x;
            var step = -g.Value / g.First;
            if (g.Value == 0 || Math.Abs(step) <= 2e-15 * Math.Abs(x) || Math.BitIncrement(low) >= high)
                return (x, g.First);
            if (!(x + step > low && x + step < high && Math.Abs(step) <= lastStep / 2))
                step = (low + high) / 2 - x;
            x += step;
            lastStep = Math.Abs(step);
        }

        throw new NoSolutionException("an inner equation of the model did not converge");
    }
}
