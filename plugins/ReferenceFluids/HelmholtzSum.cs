using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using static PolySorb.ScalarMath;
using Four = System.Runtime.Intrinsics.Vector256<double>;

namespace PolySorb.ReferenceFluids;

/// <summary>The residual Helmholtz energy over n R T, as a sum of terms in delta = rho / rho_r and tau = T_r / T.</summary>
internal sealed class HelmholtzSum(IReadOnlyList<Line> lines)
{
    private readonly FourTerms[] terms = [.. lines.Select(ReadTerm).OfType<Term>().Chunk(4).Select(four => new FourTerms(four))];
    private readonly CriticalTerm[] criticalTerms = [.. lines.Where(line => line.Kind == "nonAnalytic").Select(ReadCriticalTerm)];

    public T At<T>(T delta, T tau)
        where T : unmanaged, IScalar<T>
    {
        // Some fifty terms are summed in plain numbers. Their Taylor series then gives a dual number all of its derivatives.
        var sum = Expand(delta.Value, tau.Value);
        var u = delta / delta.Value - 1;
        var v = tau / tau.Value - 1;
        var alpha = sum.Value + u * sum.ByDelta + v * sum.ByTau;
        if (T.Order > 1)
            alpha += u * (u * (sum.ByDelta2 / 2) + v * sum.ByBoth) + Square(v) * (sum.ByTau2 / 2);
        if (criticalTerms.Length == 0)
            return alpha;

        // The tiny addend keeps the derivatives finite at delta = 1.
        var s = Square(delta - 1) + 1e-30;
        var lnS = Log(s);
        foreach (var term in criticalTerms)
            alpha += term.At(delta, tau, s, lnS);
        return alpha;
    }

    private static Term? ReadTerm(Line x) =>
        x.Kind switch
        {
            "power" => new Term(x[0], x[1], x[2]) { L = (int)x[3] },
            "gaussian" => new Term(x[0], x[1], x[2], Eta: x[3], Epsilon: x[4], Beta: x[5], Gamma: x[6]),
            "mixed" => new Term(x[0] * Math.Exp(x[5] * x[6]), x[1], x[2], Eta: x[3], Epsilon: x[4]) { Decay = x[5] },
            _ => null,
        };

    private static CriticalTerm ReadCriticalTerm(Line x) => new(x[0], x[1], x[2], x[3], x[4], x[5], x[6], x[7]);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private Expansion Expand(double delta, double tau)
    {
        var lnDelta = Math.Log(delta);
        var lnTau = Math.Log(tau);
        var squared = delta * delta;
        var cubed = squared * delta;
        ReadOnlySpan<double> toThe = [0, delta, squared, cubed, squared * squared, squared * cubed, cubed * cubed];
        Four sum = default,
            byDelta = default,
            byTau = default,
            byDelta2 = default,
            byBoth = default,
            byTau2 = default;
        foreach (var x in terms)
        {
            var damping = Vector256.Create(toThe[x.Powers[0]], toThe[x.Powers[1]], toThe[x.Powers[2]], toThe[x.Powers[3]]);
            var offDelta = Vector256.Create(delta) - x.Epsilon;
            var offTau = Vector256.Create(tau) - x.Gamma;
            var bell = x.Eta * offDelta * offDelta + x.Beta * offTau * offTau;
            var value = x.N * Vector256.Exp(x.D * lnDelta + x.T * lnTau - damping - x.Decay * delta - bell);

            // The exponent's own derivatives, each times delta or tau.
            var inDelta = x.D - x.L * damping - delta * (x.Decay + 2 * x.Eta * offDelta);
            var inTau = x.T - 2 * tau * x.Beta * offTau;
            sum += value;
            byDelta += value * inDelta;
            byTau += value * inTau;
            byDelta2 += value * (inDelta * inDelta - x.D - x.L * (x.L - Four.One) * damping - 2 * squared * x.Eta);
            byBoth += value * inDelta * inTau;
            byTau2 += value * (inTau * inTau - x.T - 2 * tau * tau * x.Beta);
        }

        static double Total(Four lanes) => Vector256.Sum(lanes);
        return new Expansion(Total(sum), Total(byDelta), Total(byTau), Total(byDelta2), Total(byBoth), Total(byTau2));
    }

    /// <summary>Alpha with its derivatives, each times as many deltas and taus as it was differentiated by.</summary>
    private readonly record struct Expansion(double Value, double ByDelta, double ByTau, double ByDelta2, double ByBoth, double ByTau2);

    /// <summary>n delta^d tau^t exp(-delta^l - decay delta - eta (delta - epsilon)^2 - beta (tau - gamma)^2).</summary>
    private sealed record Term(double N, double D, double T, double Eta = 0, double Epsilon = 0, double Beta = 0, double Gamma = 0)
    {
        /// <summary>Zero stands for no delta^l at all.</summary>
        public int L { get; init; }

        public double Decay { get; init; }
    }

    /// <summary>Up to four terms, for the processor to compute at once.</summary>
    private sealed class FourTerms(Term[] terms)
    {
        public Four N { get; } = Of(terms, term => term.N);

        public Four D { get; } = Of(terms, term => term.D);

        public Four T { get; } = Of(terms, term => term.T);

        public Four L { get; } = Of(terms, term => term.L);

        public Four Decay { get; } = Of(terms, term => term.Decay);

        public Four Eta { get; } = Of(terms, term => term.Eta);

        public Four Epsilon { get; } = Of(terms, term => term.Epsilon);

        public Four Beta { get; } = Of(terms, term => term.Beta);

        public Four Gamma { get; } = Of(terms, term => term.Gamma);

        public int[] Powers { get; } = [.. terms.Select(term => term.L), 0, 0, 0];

        private static Four Of(Term[] terms, Func<Term, double> read) => Vector256.Create<double>([.. terms.Select(read), 0, 0, 0]);
    }

    /// <summary>
    /// n delta (theta^2 + B s^a)^b exp(-C s - D (tau - 1)^2) with s = (delta - 1)^2: the critical region of CO2 and water.
    /// </summary>
    private sealed record CriticalTerm(double N, double LowerA, double LowerB, double Beta, double A, double B, double C, double D)
    {
        public T At<T>(T delta, T tau, T s, T lnS)
            where T : unmanaged, IScalar<T>
        {
            var exponent = -C * s - D * Square(tau - 1);
            if (exponent.Value < -50)
                return 0;
            var theta = 1 - tau + A * Exp(lnS / (2 * Beta));
            return N * delta * Exp(LowerB * Log(Square(theta) + B * Exp(LowerA * lnS)) + exponent);
        }
    }
}
