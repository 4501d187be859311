using PolySorb.Engine;
using PolySorb.Tests.Support;

namespace PolySorb.Tests.Plugins;

/// <summary>A plugin's kind of measurement gets all that the built-in ones get.</summary>
internal sealed class ObservableTests
{
    private const string Henry = """
        polymer: 'P', gas: 'CO2', temperature: '35 degC',
        models: { m: { sorption: 'henry', parameters: { P: { dryDensity: '1 g/cm3' }, 'CO2/P': { kD: '10 cm3(STP)/(cm3 MPa)' } } } },
        """;

    /// <summary>
    /// A quartz crystal's frequency falls by 3 Hz per cm3(STP)/cm3, with 1 % of scatter; the concentration is 12 per MPa.
    /// </summary>
    private const string Both = """
        data: { d: { table: [['pressure [MPa]', 'concentration [cm3(STP)/cm3]', 'shift [1/s]'],
          [1, 12, 36.36], [2, 24, 71.28], [3, 36, 109.08], [4, 48, 142.56]] MORE } },
        """;

    private static PartCatalog Catalog { get; } = Lab.NewCatalog().Add(new FrequencyShift());

    [Test]
    public void Its_own_parameter_is_fitted_with_errors_a_bootstrap_and_both_figures()
    {
        var fit = Fit(", measured: 'shift'", "vary: 'P.sensitivity', uncertainty: 'bootstrap', resamples: 200");

        // With r = measured / (kD p), relative residuals are least at sum(1/r) / sum(1/r^2).
        double[] ratios = [3.636, 3.564, 3.636, 3.564];
        var expected = ratios.Sum(r => 1 / r) / ratios.Sum(r => 1 / (r * r));
        var sensitivity = fit.Scalar("P.sensitivity");
        Assert.That(sensitivity.Value, Is.EqualTo(expected).Within(1e-6));
        Assert.That(sensitivity.StdError, Is.EqualTo(0.036 / Math.Sqrt(3)).Within(1).Percent);
        Assert.That(sensitivity.Interval95!.Value.Contains(expected), Is.True);
        Assert.That(fit.Figures.Select(figure => figure.Id), Is.EqualTo(new[] { "curves", "residuals" }));
        Assert.That(fit["quantity"].Texts, Is.All.EqualTo("shift.CO2"));
    }

    [Test]
    public void It_is_fitted_together_with_a_built_in_quantity_where_the_study_asks()
    {
        var fit = Fit(", measured: ['concentration', 'shift']", "vary: ['CO2/P.kD', 'P.sensitivity']");

        Assert.That(fit["quantity"].Texts!.Distinct(), Is.EqualTo(new[] { "concentration.CO2", "shift.CO2" }));
        Assert.That(fit.Scalar("CO2/P.kD").Value, Is.EqualTo(12).Within(1e-5));
        Assert.That(fit.Scalar("P.sensitivity").Value, Is.EqualTo(3).Within(1e-3));
    }

    [Test]
    public void Installing_it_changes_no_fit_and_a_note_says_how_to_use_it()
    {
        var fit = Fit("", "vary: 'CO2/P.kD'");

        Assert.That(fit["quantity"].Texts, Is.EqualTo(Enumerable.Repeat("concentration.CO2", 4)));
        Assert.That(fit.Notices.Single(), Has.Property("Level").EqualTo(NoticeLevel.Note).And.Property("Text").Contain("'shift [1/s]'"));
        Assert.That(fit.Warnings, Is.Empty);
    }

    [Test]
    public void Its_missing_parameter_is_reported_before_the_fit() =>
        Assert.That(
            () => Fit(", measured: 'shift'", "vary: 'CO2/P.kD'"),
            Throws.TypeOf<InputException>().With.Message.Contain("P has no sensitivity [1/s]")
        );

    private static StepResult Fit(string dataKeys, string stepKeys)
    {
        var data = Both.Replace("MORE", dataKeys, StringComparison.Ordinal);
        return Lab.Run($"{Henry} {data} steps: [{{ run: 'fit', data: 'd', {stepKeys} }}]", Catalog).Steps[0].Result;
    }

    private sealed class FrequencyShift : ObservablePart
    {
        public override string Id => "frequency-shift";

        public override string Summary => "";

        public override IReadOnlyList<DataQuantity> Quantities { get; } = [new("shift", "1/s")];

        public override IReadOnlyList<Parameter> Parameters { get; } =
        [new("sensitivity", ParameterScope.Polymer, "1/s", "") { Positive = true }];

        public override double Predict(IModel model, Observation at)
        {
            var (gas, temperature, pressure, _) = at.Exposure;
            return model.Value(Parameters[0], at.Polymer!, temperature)
                * model.Polymer(at.Polymer!).Sorb(gas, temperature, pressure).Concentration(at.Gas!);
        }
    }
}
