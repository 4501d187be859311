using System.Diagnostics;
using PolySorb.Engine;
using PolySorb.Host.Commands;
using PolySorb.Tests.Support;

namespace PolySorb.Tests.Studies;

internal sealed class ScreeningTests
{
    private const string Model = "eos: 'nrhb', sorption: 'netgp', diffusion: 'exponential-mobility'",
        State = "run: 'screen', temperature: '35 degC', pressure: '1 MPa'";

    [Test]
    public void Pairs_are_ranked_and_one_that_the_model_lacks_comes_last_with_its_reason()
    {
        var result = Lab.StepWithFailures(Model, $"{State}, polymers: ['PH', 'PTMSP', 'polysulfone'], gases: ['CO2'], rankBy: 'uptake'");
        Assert.That(result["polymer"].Texts, Is.EqualTo(new[] { "PSf", "PH", "PTMSP" }));
        result.AssertColumn("uptake", 1e-6, 0.0304843832, 0.01450594488, double.NaN);
        Assert.That(result.Failures.Single().Reason, Does.Contain("PTMSP has no"));
    }

    [Test]
    public void With_no_list_the_library_is_screened_and_guessed_values_are_named()
    {
        var permeable = Lab.Step(Model, $"{State}, gas: 'CO2', over: 'CH4', rankBy: 'permeability'");
        Assert.That(permeable["polymer"].Texts, Is.EquivalentTo(new[] { "PSf", "PAr", "PH" }));
        Assert.That(permeable["selectivity"].Values, Is.Ordered.Descending);
        Assert.That(Lab.Step(Model, $"{State}, polymers: 'PPO', gases: 'C2H4'")["guessed"].Texts![0], Does.Contain("C2H4/PPO.kij"));
    }

    [Test]
    public void Sweeps_groups_and_resamples_give_the_same_bits_on_one_core_as_on_many()
    {
        using var scratch = new ScratchFolder();
        var isotherms = Newtonsoft.Json.JsonConvert.ToString(Repository.PathTo("examples/co2-in-molten-polystyrene/solubility.csv"));
        var study = scratch.Write(
            "study.json",
            Lab.Json(
                $$"""
                polymer: 'PS', gas: 'CO2', models: { m: { eos: 'sanchez-lacombe', sorption: 'equilibrium' } }, data: { d: { file: {{isotherms}} } },
                steps: [{ id: 'groups', run: 'fit', data: 'd', vary: 'CO2/PS.kij', each: 'temperature' },
                        { run: 'fit', data: 'd', vary: 'CO2/PS.kij', uncertainty: 'bootstrap', resamples: 100 },
                        { run: 'sorption', temperature: ['400 K', '420 K'], pressure: { from: '0 MPa', to: '20 MPa', points: 100 } }]
                """
            )
        );
        string Results(int cores)
        {
            var start = new ProcessStartInfo("dotnet", [typeof(Cli).Assembly.Location, "run", study])
            {
                RedirectStandardOutput = true,
                RedirectStandardError = true,
            };
            start.Environment["DOTNET_PROCESSOR_COUNT"] = $"{cores}";
            using var process = Process.Start(start)!;
            process.StandardOutput.ReadToEnd();
            process.WaitForExit();
            Assert.That(process.ExitCode, Is.Zero);
            return File.ReadAllText(scratch.PathTo("results/results.json"));
        }

        Assert.That(Results(4), Is.EqualTo(Results(1)));
    }

    [Test]
    public void Every_isotherm_of_the_corpus_is_fitted_or_has_a_reason()
    {
        Repository.Sample("data/sorption/corpus.csv");
        var text = File.ReadAllText(Repository.PathTo("benchmarks/corpus/study.json"))
            .Replace(
                "\"run\": \"fit\",",
                "\"run\": \"fit\", \"models\": [\"NELF\", \"NETGP-NRHB\", \"PC-SAFT equilibrium\", \"dual mode\"],",
                StringComparison.Ordinal
            );
        foreach (var (_, _, model, result) in Study.Parse(text, Lab.Catalog, Repository.PathTo("benchmarks/corpus")).Run().Steps)
        {
            var unfitted = result["aard"].Values.Index().Where(row => double.IsNaN(row.Item)).Select(row => (int?)row.Index);
            Assert.That(result["aard"].Length, Is.EqualTo(179), model);
            Assert.That(unfitted, Is.SubsetOf(result.Failures.Select(failure => failure.Row)), model);
            Assert.That(result.Failures.Select(failure => failure.Reason), Has.None.Contains("converge"), model);
        }
    }
}
