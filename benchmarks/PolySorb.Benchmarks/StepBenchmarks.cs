using BenchmarkDotNet.Attributes;
using PolySorb.Engine;

namespace PolySorb.Benchmarks;

/// <summary>Whole steps, from a parsed study to its result in memory.</summary>
public class StepBenchmarks
{
    private readonly Study transitions = Workbench.Study(
        "eos: 'nrhb', parameters: { 'CO2/PMMA': { kij: 0.044, kijSlope: '0 1/K' } }",
        "run: 'tg', polymer: 'PMMA', gas: 'CO2', temperature: { from: '275 K', to: '370 K', points: 100 }"
    );

    private readonly Study permeability = Workbench.Study(
        "eos: 'nrhb', sorption: 'netgp', diffusion: 'exponential-mobility'",
        "run: 'permeability', polymer: 'PSf', gas: { CO2: 0.5, CH4: 0.5 }, temperature: '35 degC', pressure: '20 atm'"
    );

    [GlobalSetup]
    public void CheckThatAllIsSolved()
    {
        if (new[] { transitions, permeability }.Any(study => study.Run().Steps[0].Result.Failures.Count > 0))
            throw new InvalidOperationException("A point has no solution.");
    }

    [Benchmark]
    public StudyResult GlassTransitionAt100Temperatures() => transitions.Run();

    [Benchmark]
    public StudyResult MixedGasPermeability() => permeability.Run();
}
