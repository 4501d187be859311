using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using static PolySorb.CommonParameters;

namespace PolySorb.Formulas;

[ExportPart]
public sealed class FormulaIsothermPart : SorptionPart
{
    private static readonly Setting UnitSetting = new(
        "unit",
        SettingKind.Text,
        "the unit of the formula's value, such as cm3(STP)/cm3, g/g or mmol/g"
    )
    {
        Required = true,
    };
    private static readonly ConditionalWeakTable<SettingValue, Formula> Cache = [];

    public override string Id => "formula";

    public override string Summary =>
        "your own isotherm: a formula for the amount of each gas, from T, R, M and its pressure or fugacity p in MPa";

    public override IReadOnlyList<Setting> Settings { get; } = [.. Formula.Settings, UnitSetting];

    public override IReadOnlyList<Parameter> ParametersFor(SettingValue settings) =>
        [.. Read(settings).Parameters, DryDensity, SampleDensity];

    public override SorptionModel Bind(ModelContext context) => new Model(context, context.SettingsOf(this));

    private static Formula Read(SettingValue settings) =>
        Cache.GetValue(settings, _ => new Formula(settings, isForEachGas: true, [("p", 1)]));

    private sealed class Model : SorptionModel
    {
        private readonly Formula formula;
        private readonly double[] constants,
            gramsPerCm3;
        private readonly double density;

        public Model(ModelContext context, SettingValue settings)
        {
            var text = settings.Required(UnitSetting);
            var given = context.FilmDensity();
            formula = Read(settings);
            density = given ?? 1;
            constants = formula.Constants(context);

            double? In(string target) =>
                Unit.TryParse(text.Text(), out var unit) && unit.ConvertsTo(Unit.Parse(target))
                    ? unit.Convert(1, Unit.Parse(target))
                    : null;
            if (given is not null)
                Basis = SorptionBasis.MassAndVolume;
            else
                Basis = In("mol/cm3") is null ? SorptionBasis.Mass : SorptionBasis.Volume;
            gramsPerCm3 =
            [
                .. context.Gases.Select(gas =>
                    In("mol/cm3") * gas.MolarMass
                    ?? In("mol/g") * gas.MolarMass * density
                    ?? In("g/g") * density
                    ?? throw text.Error($"'{text.Text()}' is not an amount of gas per polymer, such as cm3(STP)/cm3, g/g or mmol/g")
                ),
            ];
        }

        public override SorptionBasis Basis { get; }

        public override PolymerPhase Solve(in GasContact gas, Span<double> concentrations)
        {
            var frame = formula.Open<Real>(
                constants,
                stackalloc Real[constants.Length],
                stackalloc int[ExpressionParser.MostIndexes],
                concentrations.Length,
                gas.Temperature
            );
            MemoryMarshal.Cast<double, Real>(gas.Fugacities).CopyTo(frame[formula["p"]]);
            formula.Prepare(frame);
            Formula.EvaluateEach(formula.Main, frame, MemoryMarshal.Cast<double, Real>(concentrations));
            for (var i = 0; i < concentrations.Length; i++)
                concentrations[i] *= gramsPerCm3[i];
            return new PolymerPhase(density, density);
        }
    }
}
