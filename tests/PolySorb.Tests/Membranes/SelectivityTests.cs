using PolySorb.Tests.Support;
using static System.FormattableString;

namespace PolySorb.Tests.Membranes;

internal sealed class SelectivityTests
{
    private const string Transport = "preset: 'netgp-nrhb', diffusion: 'exponential-mobility'";

    [Test]
    public void Solubilities_and_their_selectivities_follow_dual_mode_down_to_zero_pressure()
    {
        const string Model = """
            sorption: 'dual-mode', parameters: { 'CO2/X': { kD: '10 cm3(STP)/(cm3 MPa)', capacity: '18 cm3(STP)/cm3', affinity: '1.5 1/MPa' },
            'CH4/X': { kD: '2 cm3(STP)/(cm3 MPa)', capacity: '9 cm3(STP)/cm3', affinity: '0.4 1/MPa' } }
            """;
        var result = Lab.Step(
            Model,
            "run: 'sorption', polymer: 'X', gas: { CO2: 0.3, CH4: 0.7 }, temperature: '35 degC', pressure: ['0 MPa', '1 MPa']"
        );
        result.AssertColumn("solubility.CO2", 1e-9, 37, 10 + 27 / 1.73);
        result.AssertColumn("solubilitySelectivity.CO2/CH4", 1e-9, 37 / 5.6, (10 + 27 / 1.73) / (2 + 3.6 / 1.73));
        result.AssertColumn("idealSolubilitySelectivity.CO2/CH4", 1e-9, 37 / 5.6, (10 + 27 / 1.45) / (2 + 3.6 / 1.28));
    }

    [TestCase("Polymer,CO2 (Barrer),CH4 (Barrer)\nA,100,2.5\nB,3000,200")]
    [TestCase("Name,P(CO2) [Barrer],P(CH4) [Barrer],P(N2) [Barrer]\nA,100,2.5,\nB,3000,200,150")]
    [TestCase("Membrane;Gas;Permeability [Barrer];D [cm2/s]\nA;CO2;100;1e-8\nA;methane;2,5;2e-9\nB;CH4;200;4e-7\nB;CO2;3000;1e-6")]
    [TestCase("Gas,A (Barrer),B (Barrer)\nCO2,100,3000\nCH4,2.5,200\nN2,3,150")]
    [TestCase("Polymer,PCO2 (Barrer),α CO₂/CH₄\nA,100,40\nB,3000,15")]
    [TestCase("Polymer,Loading (wt%),Gas,P (Barrer)\nA,0,CO2,100\nA,10,CO2,3000\nA,0,CH4,2.5\nA,10,CH4,200")]
    [TestCase("T (K),Gas,P (Barrer)\n298.1,CO2,100\n308.2,CO2,3000\n308.0,CH4,200\n298.3,CH4,2.5")]
    [TestCase(",Permeability (Barrer),\nPolymer,CO2,CH4\nA,100,2.5\nB,3000,200")]
    public void Any_layout_of_a_table_gives_the_distance_from_Robesons_line(string text)
    {
        var result = OnTable(text, "run: 'upper-bound', pair: 'CO2/CH4'");
        result.AssertColumn("selectivity", 1e-12, 40, 15);
        result.AssertColumn("overBound.2008", 1e-7, 40 / Math.Pow(5369140 / 100.0, 1 / 2.636), 15 / Math.Pow(5369140 / 3000.0, 1 / 2.636));
        Assert.That(result.Warned(), Is.Empty);
        Assert.That(result.Figures.Single().Series[^1].PointLabels, Is.Unique.And.None.Empty);
    }

    [TestCase("Polymer,Gas,T (K),P (Barrer)\nA,CO2,308,100\nA,CH4,308,2.5\nB,CO2,308,3000\nB,CH4,338,200")]
    [TestCase("Polymer,CO2 (Barrer),CH4 (Barrer)\nA,100,2.5\nB,3000,")]
    public void A_sample_without_both_gases_at_one_temperature_is_left_out_aloud(string text)
    {
        var result = OnTable(text, "run: 'upper-bound'");
        result.AssertColumn("selectivity", 1e-12, 40);
        Assert.That(result.Warned(), Is.EqualTo([NoticeCodes.LeftOut]));
    }

    [Test]
    public void Permeances_are_not_compared_with_the_bounds() =>
        Assert.That(
            () => OnTable("Polymer,CO2 (GPU),CH4 (GPU)\nA,100,2.5\nB,3,1", "run: 'upper-bound'"),
            Throws.Exception.Message.Contains("these are permeances")
        );

    [TestCase("gas: { CO2: 0.5, CH4: 0.5 }, pressure: ['2 bar', '20 bar']", "selectivity.CO2/CH4")]
    [TestCase("pressure: ['1 bar', '10 bar']", "idealSelectivity.CO2/CH4")]
    public void A_models_path_is_its_mixed_or_its_pure_gas_selectivity(string keys, string column)
    {
        const string Film = "polymer: 'PSf', temperature: '35 degC'";
        var expected = Lab.Step(Transport, $"run: 'permeability', {Film}, gas: {{ CO2: 0.5, CH4: 0.5 }}, pressure: ['2 bar', '20 bar']");
        Lab.Step(Transport, $"run: 'upper-bound', pair: 'CO2/CH4', {Film}, {keys}")
            .AssertColumn("selectivity", 1e-9, [.. expected[column].Values]);
    }

    [Test]
    public void A_screening_by_permeability_is_drawn_with_the_bounds()
    {
        var result = Lab.Step(
            Transport,
            "run: 'screen', polymers: ['PSf', 'PAr'], gases: 'CO2', over: 'CH4', rankBy: 'permeability', temperature: '35 degC', pressure: '2 bar'"
        );
        var series = result.Figures.Single(figure => figure.Id == "upper-bound-CO2").Series;
        Assert.That(series.Select(each => each.Label), Is.EqualTo(["1991 bound", "2008 bound", "2019 bound", ""]));
        Assert.That(series[^1].PointLabels, Is.EquivalentTo(["PSf", "PAr"]));
    }

    [Test]
    public void The_heat_of_sorption_is_the_difference_of_the_two_activation_energies()
    {
        var rows = from gas in new[] { ("CO2", 12e3, 35e3), ("CH4", 25e3, 45e3) }
                   from kelvin in new[] { 298, 313, 333 }
                   select Invariant($"{gas.Item1},{kelvin},{Law(5, gas.Item2, kelvin)},{Law(1e-8, gas.Item3, kelvin)}");
        var result = OnTable($"Gas,T (K),P (Barrer),D (cm2/s)\n{string.Join('\n', rows)}", "run: 'arrhenius'");
        string[] names =
        [
            "activationEnergy.CO2",
            "diffusionEnergy.CO2",
            "sorptionEnthalpy.CO2",
            "activationEnergy.CH4",
            "sorptionEnthalpy.CH4",
        ];
        Assert.That(names.Select(name => result.Scalar(name).Value), Is.EqualTo([12e3, 35e3, -23e3, 25e3, -20e3]).Within(1e-4));
        Assert.That(result.Warned(), Is.Empty);
    }

    /// <summary>Three points at equal steps h of 1/T, the middle one off by e: the slope's error is e/(h sqrt 3).</summary>
    [Test]
    public void An_activation_energy_has_the_error_of_a_straight_line()
    {
        var result = OnTable(
            Invariant($"T (K),CO2 (Barrer)\n{1 / 0.0030},{Math.Exp(1)}\n{1 / 0.0032},{Math.Exp(0.53)}\n{1 / 0.0034},1"),
            "run: 'arrhenius'"
        );
        var energy = result.Scalar("activationEnergy.CO2");
        Assert.That(energy.StdError, Is.EqualTo(PhysicalConstants.R * 0.03 / 0.0002 / Math.Sqrt(3)).Within(1e-6));
        Assert.That(energy.Interval95!.Value.To - energy.Value, Is.EqualTo(12.706 * energy.StdError).Within(0.01).Percent);
    }

    [Test]
    public void Each_pressure_of_a_table_gets_its_own_energy()
    {
        var rows =
            from bar in new[] { 2, 10 }
            from kelvin in new[] { 298, 313, 333 }
            select Invariant($"{bar + kelvin / 1e4},{kelvin},{Law(50.0 / bar, 1000 * bar, kelvin)}");
        var result = OnTable($"p (bar),T (K),CO2 (Barrer)\n{string.Join('\n', rows)}", "run: 'arrhenius'");
        result.AssertColumn("energy", 1e-9, 2000, 10000);
        Assert.That(result.Scalars, Is.Empty);
    }

    [Test]
    public void A_bend_at_a_transition_is_warned_of()
    {
        var rows = new[] { 278, 288, 298, 308, 318, 328, 338 }.Select(kelvin =>
            Invariant($"{kelvin},{Law(5, kelvin < 308 ? 20e3 : 27e3, kelvin)}")
        );
        Assert.That(
            OnTable($"T (K),O2 (Barrer)\n{string.Join('\n', rows)}", "run: 'arrhenius'").Warned(),
            Is.EqualTo([NoticeCodes.PoorFit])
        );
    }

    [TestCase("vary: 'CO2/X.kD', each: 'temperature'")]
    [TestCase("vary: ['CO2/X.kD', 'CO2/X.kDEnthalpy']")]
    public void A_fit_over_temperature_has_a_van_t_Hoff_plot(string keys)
    {
        var rows =
            from kelvin in new[] { 298, 313, 333 }
            from p in new[] { 1, 2, 3 }
            select Invariant($"[{kelvin}, {p}, {p * Law(8, -15e3, kelvin)}]");
        var result = Lab.Last(
            $$"""
            polymer: 'X', gas: 'CO2', models: { m: { sorption: 'henry' } },
            data: { d: { table: [['T [K]', 'p [MPa]', 'C [cm3(STP)/cm3]'], {{string.Join(
                ", ",
                rows
            )}}] } }, steps: [{ run: 'fit', data: 'd', {{keys}} }]
            """
        );
        Assert.That(result.Scalar("CO2/X.kDEnthalpy").Value, Is.EqualTo(-15e3).Within(0.1));
        var line = result.Figures.Single(figure => figure.Id == "vant-hoff-CO2/X.kD").Series[^1];
        Assert.That(line.Y, Is.EqualTo(line.X.Select(x => Law(8, -15e3, 1000 / x))).Within(0.001).Percent);
    }

    [TestCase("Gas,Permeability (Barrer)\nHe,13\nO2,1.4\nN2,0.25\nCO2,5.6\nCH4,0.25", "upper-bound")]
    [TestCase("T (°C),CO2 (Barrer),CH4 (Barrer)\n25,5,0.2\n35,5.6,0.26\n45,6.2,0.33", "arrhenius upper-bound")]
    [TestCase("Polymer,T (°C),CO2 (Barrer),CH4 (Barrer)\nA,25,5,0.2\nB,35,56,2.6", "upper-bound")]
    [TestCase("T (°C),Permeability (Barrer)\n25,5\n35,5.6\n45,6.2", "arrhenius")]
    public void A_table_of_permeabilities_is_drafted_with_these_steps(string text, string steps)
    {
        using var scratch = new ScratchFolder();
        var draft = Authoring.StudyDraft.For(scratch.Write("p.csv", text), scratch.Root, new Authoring.DraftHints(), Lab.Catalog);
        var runs = Newtonsoft.Json.Linq.JObject.Parse(draft.Text)["steps"]!.Select(step => (string?)step["run"]).Distinct();
        Assert.That(string.Join(' ', runs), Is.EqualTo(steps));
    }

    private static double Law(double at308, double energy, double kelvin) =>
        at308 * Math.Exp(-energy / PhysicalConstants.R * (1 / kelvin - 1 / 308.0));

    private static StepResult OnTable(string text, string step)
    {
        using var scratch = new ScratchFolder();
        var file = Newtonsoft.Json.JsonConvert.ToString(scratch.Write("table.csv", text));
        return Lab.Last($"data: {{ d: {{ file: {file} }} }}, steps: [{{ data: 'd', {step} }}]");
    }
}
