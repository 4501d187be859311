using BenchmarkDotNet.Attributes;
using PolySorb.Engine;

namespace PolySorb.Benchmarks;

/// <summary>Whole steps, from a parsed study to its result in memory.</summary>
public class StepBenchmarks
{
    private const string Module = """
        run: 'module', pattern: 'counter-current', gas: { CO2: 0.4, CH4: 0.6 }, temperature: '35 degC', feedFlow: '1 mol/s',
        pressure: '20 bar', permeatePressure: '1 bar', stageCut: 0.4
        """;

    private readonly Study transitions = Plugged.Study(
        "eos: 'nrhb', parameters: { 'CO2/PMMA': { kij: 0.044, kijSlope: '0 1/K' } }",
        "run: 'tg', polymer: 'PMMA', gas: 'CO2', temperature: { from: '275 K', to: '370 K', points: 100 }"
    );

    private readonly Study permeability = Plugged.Study(
        "eos: 'nrhb', sorption: 'netgp', diffusion: 'exponential-mobility'",
        "run: 'permeability', polymer: 'PSf', gas: { CO2: 0.5, CH4: 0.5 }, temperature: '35 degC', pressure: '20 atm'"
    );

    private readonly Study constantModule = Plugged.Study(
        "sorption: 'henry'",
        $"{Module}, permeances: {{ CO2: '50 GPU', CH4: '2 GPU' }}"
    );

    private readonly Study modelledModule = Plugged.Study(
        "preset: 'netgp-nrhb', diffusion: 'exponential-mobility'",
        $"{Module}, polymer: 'PSf', thickness: '0.1 um'"
    );

    [GlobalSetup]
    public void CheckThatAllIsSolved()
    {
        if (
            new[] { transitions, permeability, constantModule, modelledModule }.Any(study => study.Run().Steps[0].Result.Failures.Count > 0)
        )
            throw new InvalidOperationException("A point has no solution.");
    }

    [Benchmark]
    public StudyResult GlassTransitionAt100Temperatures() => transitions.Run();

    [Benchmark]
    public StudyResult MixedGasPermeability() => permeability.Run();

    [Benchmark]
    public StudyResult ModuleWithConstantPermeances() => constantModule.Run();

    [Benchmark]
    public StudyResult ModuleWithNetgpNrhb() => modelledModule.Run();
}
