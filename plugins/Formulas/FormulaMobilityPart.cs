using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace PolySorb.Formulas;

[ExportPart]
public sealed class FormulaMobilityPart : DiffusionPart
{
    private static readonly ConditionalWeakTable<SettingValue, Formula> Cache = [];

    public override string Id => "formula";

    public override string Summary =>
        "your own diffusion law: a formula for the mobility of each gas in cm2/s, from T, R, M, c, w, uptake, p and cp";

    public override IReadOnlyList<Setting> Settings => Formula.Settings;

    public override IReadOnlyList<Parameter> ParametersFor(SettingValue settings) => Read(settings).Parameters;

    public override IDiffusionLaw Bind(ModelContext context)
    {
        var formula = Read(context.SettingsOf(this));
        return new Law(formula, formula.Constants(context));
    }

    private static Formula Read(SettingValue settings) =>
        Cache.GetValue(settings, _ => new Formula(settings, isForEachGas: true, [("c", 1), ("w", 1), ("uptake", 1), ("p", 1), ("cp", 0)]));

    private sealed class Law(Formula formula, double[] constants) : IDiffusionLaw
    {
        public void Mobilities(in LocalState state, Span<double> mobilities)
        {
            var frame = formula.Open<Real>(
                constants,
                stackalloc Real[constants.Length],
                stackalloc int[ExpressionParser.MostIndexes],
                mobilities.Length,
                state.Temperature
            );
            frame[formula["cp"]][0] = state.Phase.PolymerConcentration;
            for (var i = 0; i < mobilities.Length; i++)
            {
                frame[formula["c"]][i] = state.Concentrations[i];
                frame[formula["p"]][i] = state.Fugacities[i];
                frame[formula["w"]][i] = state.MassFraction(i);
                frame[formula["uptake"]][i] = state.Uptake(i);
            }

            formula.Prepare(frame);
            Formula.EvaluateEach(formula.Main, frame, MemoryMarshal.Cast<double, Real>(mobilities));
        }
    }
}
