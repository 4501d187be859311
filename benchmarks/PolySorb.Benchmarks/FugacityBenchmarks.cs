using BenchmarkDotNet.Attributes;
using PolySorb.Benchmarks.HandWritten;
using PolySorb.Engine.Thermodynamics;

namespace PolySorb.Benchmarks;

/// <summary>Fugacities, mostly both of a binary mixture, from temperature and concentrations.</summary>
public class FugacityBenchmarks
{
    private readonly double temperature = 308.15;
    private readonly double[] glassMolarMasses = [44.01, 1e5],
        glass = [0.05, 1.15],
        gasMolarMasses = [44.01, 16.043],
        gas = [0.5e-3 * 44.01, 0.5e-3 * 16.043];
    private readonly double[] gradient = new double[2],
        results = new double[2];

    private readonly IEquationOfState pcSaft = Equation("eos: 'pc-saft', parameters: { 'CO2/CH4': { kij: 0 } }", ["CO2", "CH4"], null);

    // Methanol, and its chain with ethanol's sites. Only for equal chains is teqp's contact value that of PC-SAFT.
    private readonly IEquationOfState alcohols = Equation(
        """
        eos: 'pc-saft', parameters: { ethanol: { segments: 1.5255, sigma: '3.23 Å', epsilonK: '188.9 K',
            donorSites: 1, acceptorSites: 1, associationVolume: 0.032384, associationEnergy: '2653.4 K' } }
        """,
        ["methanol", "ethanol"],
        null
    );
    private readonly double[] liquidMolarMasses = [32.04, 46.069],
        liquid = [12.5e-3 * 32.04, 12.5e-3 * 46.069];
    private readonly IEquationOfState spanWagner = Equation("eos: 'reference'", ["CO2"], null);
    private readonly double[] denseGas = [2683e-6 * 44.01 * 8.31451 / PhysicalConstants.R];
    private readonly IEquationOfState latticeFluid = Equation(
        "eos: 'sanchez-lacombe', parameters: { 'CO2/PMMA': { kij: 0.02 } }",
        ["CO2"],
        "PMMA"
    );
    private readonly IEquationOfState nrhb = Equation(
        "eos: 'nrhb', parameters: { 'CO2/PMMA': { kij: 0.02, kijSlope: '0 1/K' } }",
        ["CO2"],
        "PMMA"
    );
    private readonly LatticeFluidByHand latticeFluidByHand = new([new(300, 630, 1.515), new(695, 560, 1.27)], [0, 0.02, 0.02, 0]);
    private readonly NrhbByHand nrhbByHand = new(
        [new(3468.4, -4.5855, 0.79641, 0.15e-3, 0.909), new(6398.5, 4.8071, 0.79954, 0.15e-3, 0.843)],
        [0, 0.02, 0.02, 0]
    );

    /// <summary>A race between different answers would mean nothing.</summary>
    [GlobalSetup]
    public void CheckAgreement()
    {
        static void Require(double value, double expected, double tolerance)
        {
            if (!(Math.Abs(value / expected - 1) < tolerance))
                throw new InvalidOperationException($"{value} is not {expected}.");
        }

        Require(SanchezLacombe(), SanchezLacombeHandWritten(), 1e-11);
        Require(Nrhb(), NrhbHandWritten(), 1e-11);
        Require(PcSaft(), 0.896751628394, 1e-7); // teqp's coefficient of CO2
        Require(SpanWagner(), 0.7837638300672, 1e-10); // likewise
        Require(PcSaftAssociating(), 0.001689747309766, 1e-6); // teqp's coefficient of methanol
    }

    /// <summary>The fugacity coefficients of equimolar CO2/CH4 at 1000 mol/m3.</summary>
    [Benchmark]
    public double PcSaft() => FugacityCoefficients(pcSaft, gas, gasMolarMasses);

    /// <summary>The fugacity coefficients of two alcohols, equimolar, at 25000 mol/m3: four kinds of sites and four bonds.</summary>
    [Benchmark]
    public double PcSaftAssociating() => FugacityCoefficients(alcohols, liquid, liquidMolarMasses);

    /// <summary>The fugacity coefficient of CO2 at 2683 mol/m3, which is 5 MPa.</summary>
    [Benchmark]
    public double SpanWagner()
    {
        var helmholtz = Derivatives.Gradient(spanWagner, temperature, denseGas, gradient.AsSpan(0, 1));
        var z = 1 + (denseGas[0] * gradient[0] - helmholtz) * 44.01 / denseGas[0];
        return Math.Exp(44.01 * gradient[0]) / z;
    }

    [Benchmark]
    public double SanchezLacombe()
    {
        Derivatives.Gradient(latticeFluid, temperature, glass, gradient);
        return LnFugacities();
    }

    [Benchmark]
    public double SanchezLacombeHandWritten()
    {
        latticeFluidByHand.Gradient(temperature, glass, gradient);
        return LnFugacities();
    }

    [Benchmark]
    public double Nrhb()
    {
        Derivatives.Gradient(nrhb, temperature, glass, gradient);
        return LnFugacities();
    }

    [Benchmark]
    public double NrhbHandWritten()
    {
        nrhbByHand.Gradient(temperature, glass, gradient);
        return LnFugacities();
    }

    private static IEquationOfState Equation(string model, string[] gases, string? polymer) =>
        Plugged.Mixture(model, gases, polymer).Equation.At(308.15);

    /// <summary>Computes all, and returns the first.</summary>
    private double FugacityCoefficients(IEquationOfState eos, double[] c, double[] molarMasses)
    {
        var helmholtz = Derivatives.Gradient(eos, temperature, c, gradient);
        double moles = 0,
            residualPressure = -helmholtz;
        for (var i = 0; i < c.Length; i++)
            (moles, residualPressure) = (moles + c[i] / molarMasses[i], residualPressure + c[i] * gradient[i]);
        var z = 1 + residualPressure / moles;
        for (var i = 0; i < c.Length; i++)
            results[i] = Math.Exp(molarMasses[i] * gradient[i]) / z;
        return results[0];
    }

    /// <summary>ln f = ln(c R T / M) + M da/dc. Returns the sum.</summary>
    private double LnFugacities()
    {
        for (var i = 0; i < glass.Length; i++)
            results[i] = Math.Log(glass[i] * PhysicalConstants.R * temperature / glassMolarMasses[i]) + glassMolarMasses[i] * gradient[i];
        return results[0] + results[1];
    }
}
