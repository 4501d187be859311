using BenchmarkDotNet.Attributes;
using PolySorb.Engine.Models;

namespace PolySorb.Benchmarks;

/// <summary>CO2 in glassy PMMA at 35 °C and 2 MPa: the gas phase and then the uptake, with no guess from an earlier point.</summary>
public class SorptionBenchmarks
{
    private readonly Mixture nelf = Glass("sanchez-lacombe", "kij: -0.02"),
        nrhb = Glass("nrhb", "kij: -0.046, kijSlope: '0 1/K'");

    [Benchmark]
    public double Nelf() => Concentration(nelf);

    [Benchmark]
    public double NetgpNrhb() => Concentration(nrhb);

    private static Mixture Glass(string eos, string pair) =>
        Plugged.Mixture(
            $"eos: '{eos}', sorption: 'netgp', parameters: {{ PMMA: {{ dryDensity: '1.188 g/cm3' }}, 'CO2/PMMA': {{ {pair}, ksw: '0.019 1/MPa' }} }}",
            ["CO2"],
            "PMMA"
        );

    private static double Concentration(Mixture mixture)
    {
        Span<double> concentration = stackalloc double[1];
        SorbedState.Solve(mixture, 308.15, 2, [1], stackalloc double[1], stackalloc double[1], concentration);
        return concentration[0];
    }
}
