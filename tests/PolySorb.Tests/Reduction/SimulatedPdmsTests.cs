using System.Globalization;
using PolySorb.Engine;
using PolySorb.Tests.Support;

namespace PolySorb.Tests.Reduction;

internal sealed class SimulatedPdmsTests
{
    private const string Name = "simulated-pdms-ft-nir";

    private static readonly SimulatedPdms Truth = new();
    private static readonly Lazy<StudyResult> Result = new(() => Lab.Example(Name));

    private static string Folder => Repository.PathTo($"examples/{Name}");

    [Test, Explicit("Writes the example's data files anew.")]
    public void Write_the_files()
    {
        Directory.CreateDirectory(Path.Combine(Folder, "spectra"));
        foreach (var (name, text) in Truth.Files)
            File.WriteAllText(Path.Combine(Folder, name), text);
    }

    [Test]
    public void The_shipped_files_are_the_generators_within_their_last_digit()
    {
        var shipped = Directory.GetFiles(Folder, "*.csv").Concat(Directory.GetFiles(Path.Combine(Folder, "spectra")));
        Assert.That(shipped.Select(file => Path.GetRelativePath(Folder, file).Replace('\\', '/')), Is.EquivalentTo(Truth.Files.Keys));
        foreach (var (name, text) in Truth.Files)
        {
            var (expected, found) = (text.Split(',', '\n'), File.ReadAllText(Path.Combine(Folder, name)).Split(',', '\n'));
            Assert.That(found, Has.Length.EqualTo(expected.Length), name);
            foreach (var (want, got) in expected.Zip(found).Where(pair => pair.First != pair.Second))
            {
                var lastDigit = Math.Pow(10, want.IndexOf('.', StringComparison.Ordinal) + 1 - want.Length);
                Assert.That(Number(got), Is.EqualTo(Number(want)).Within(1.01 * lastDigit), name);
            }
        }
    }

    [Test]
    public void The_volumes_are_recovered()
    {
        Assert.That(Step("volumes").Scalar("reservoirVolume").Value, Is.EqualTo(SimulatedPdms.Reservoir).Within(0.02));
        Assert.That(Step("volumes").Scalar("cellVolume").Value, Is.EqualTo(SimulatedPdms.Lines + SimulatedPdms.Jacketed).Within(0.02));
    }

    [Test]
    public void Pressure_decay_recovers_the_isotherm_up_and_down() =>
        Step("co2").AssertColumn("concentration.CO2", 0.002, [.. Truth.Pure.Select(state => state.Co2)]);

    [Test]
    public void The_absorptivity_and_the_diffusivity_are_recovered_within_two_percent()
    {
        Assert.That(Step("absorptivity").Scalar("absorptivity").Value, Is.EqualTo(295.2).Within(2).Percent);
        Assert.That(Step("diffusivity").Scalar("diffusivity").Value, Is.EqualTo(1.94e-5).Within(2).Percent);
    }

    [Test]
    public void Both_gases_of_the_mixture_are_recovered()
    {
        var mixture = Step("mixture");
        mixture.AssertColumn("concentration.CO2", 0.01, [.. Truth.Mixed.Select(state => state.Co2)]);
        mixture.AssertColumn("concentration.CH4", 0.02, [.. Truth.Mixed.Select(state => state.Ch4)]);
        Assert.That(mixture["vaporFraction.CO2"].Values, Is.EqualTo(Truth.Mixed.Select(state => state.Co2Fraction)).Within(0.001));
    }

    [Test]
    public void Fits_to_the_reduced_tables_recover_Henrys_constants()
    {
        Assert.That(Result.Value["fit-co2", "Henry"].Scalar("CO2/PDMS.kD").Value, Is.EqualTo(SimulatedPdms.HenryCo2).Within(0.5).Percent);
        Assert.That(Result.Value["fit-ch4", "Henry"].Scalar("CH4/PDMS.kD").Value, Is.EqualTo(SimulatedPdms.HenryCh4).Within(2).Percent);
    }

    private static StepResult Step(string id) => Result.Value[id, "data"];

    private static double Number(string text) => double.Parse(text, CultureInfo.InvariantCulture);
}
