using static PolySorb.Tests.ByHand.Numerical;

namespace PolySorb.Tests.ByHand;

/// <summary>A glass at a temperature (K), with its dry density (g/cm3) and each gas's ksw (1/MPa).</summary>
internal sealed record Film(Equation Equation, double T, double DryDensity, params double[] Swelling)
{
    public double[] Mobilities { get; init; } = [];

    public double[] Plasticizations { get; init; } = [];

    /// <summary>The thesis's values at 35 °C, for CO2 alone or with CH4.</summary>
    public static Film OfThesis(string polymer, int gases)
    {
        var isPsf = polymer == "PSf";
        var chain = isPsf ? Segment.PSf : Segment.PH;
        double[] kij = isPsf ? [0.0406, 0.013, -0.0937] : [0.0406, -0.118, -0.196];
        var equation = gases == 1 ? new Nrhb([Segment.CO2, chain], kij[1]) : new Nrhb([Segment.CO2, Segment.CH4, chain], kij);
        return isPsf
            ? new Film(equation, 308.15, 1.235, 0.0105, 0.00108) { Mobilities = [9.1e-9, 2.2e-9], Plasticizations = [23, 48] }
            : new Film(equation, 308.15, 1.175, 0.00587, -4.553e-6) { Mobilities = [1.5e-9, 0.81e-9], Plasticizations = [52, 0] };
    }

    public double Polymer(params double[] partials) => DryDensity * (1 - partials.Zip(Swelling, (p, ksw) => p * ksw).Sum());

    public double[] Concentrations(params double[] partials) => Equation.Glass(T, Polymer(partials), Equation.Gas(T, partials));

    public double[] Uptakes(params double[] partials) => Array.ConvertAll(Concentrations(partials), c => c / Polymer(partials));

    /// <summary>In Barrer, into a vacuum: df_i/dx = -J_i f_i / (L_i c_i), shot from the downstream face by Runge and Kutta.</summary>
    public double[] Permeabilities(bool isLocal, params double[] partials)
    {
        const int Steps = 10;
        var upstream = Array.ConvertAll(Equation.Gas(T, partials), Math.Exp);
        double[] Resistances(double[] f)
        {
            var lnF = Array.ConvertAll(f, value => Math.Log(Math.Max(value, 1e-7)));
            var polymer = Polymer(isLocal ? Equation.PartialPressures(T, lnF) : partials);
            var c = Equation.Glass(T, polymer, lnF);
            var gain = Math.Exp(c.Zip(Plasticizations, (value, factor) => value * factor).Sum() / (polymer + c.Sum()));
            return [.. c.Select((value, i) => Math.Exp(lnF[i]) * Equation.MolarMasses[i] / (Mobilities[i] * gain * value))];
        }

        // The first gas's fugacity grows as s^2, and the state is the depth times that gas's flux, and then the second's fugacity.
        double[] Shoot(double ratio)
        {
            double[] Rates(double s, double[] y)
            {
                var r = Resistances([upstream[0] * s * s, .. y[1..]]);
                var depth = 2 * s * upstream[0] / r[0];
                return [depth, .. r[1..].Select(resistance => ratio * resistance * depth)];
            }

            static double[] Plus(double[] y, double h, double[] rates) => [.. y.Zip(rates, (value, rate) => value + h * rate)];
            var y = new double[partials.Length];
            for (var (s, h) = (0.0, 1.0 / Steps); s < 1 - h / 2; s += h)
            {
                var k1 = Rates(s, y);
                var k2 = Rates(s + h / 2, Plus(y, h / 2, k1));
                var k3 = Rates(s + h / 2, Plus(y, h / 2, k2));
                y = Plus(Plus(Plus(Plus(y, h / 6, k1), h / 3, k2), h / 3, k3), h / 6, Rates(s + h, Plus(y, h, k3)));
            }

            return y;
        }

        var ratio = 0.03;
        var end = Shoot(ratio);
        while (partials.Length > 1 && Math.Abs(end[1] / upstream[1] - 1) > 1e-6)
            end = Shoot(ratio *= upstream[1] / end[1]);
        return [.. partials.Select((p, i) => end[0] * (i == 0 ? 1 : ratio) / p / Barrer)];
    }
}
