using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace PolySorb.Formulas;

[ExportPart]
public sealed class FormulaEquationPart : EquationOfStatePart
{
    private static readonly Setting PackingSetting = new(
        "packing",
        SettingKind.Text,
        "a formula for the density divided by the highest possible density; its value must stay below 1"
    )
    {
        Required = true,
    };

    /// <summary>A fit binds thousands of times, and the text need only be read once.</summary>
    private static readonly ConditionalWeakTable<SettingValue, Parsed> Cache = [];

    public override string Id => "formula";

    public override string Summary =>
        "your own equation of state: a formula for the residual Helmholtz energy a(T, c) in mol/cm3, from T, R, c[i] and M[i]";

    public override IReadOnlyList<Setting> Settings { get; } = [.. Formula.Settings, PackingSetting];

    public override IReadOnlyList<Parameter> ParametersFor(SettingValue settings) => Read(settings).Formula.Parameters;

    public override IEquationOfState Bind(ModelContext context)
    {
        var parsed = Read(context.SettingsOf(this));
        return new Equation(parsed, parsed.Formula.Constants(context));
    }

    private static Parsed Read(SettingValue settings) => Cache.GetValue(settings, _ =>
        {
            var formula = new Formula(settings, isForEachGas: false, [("c", 1)]);
            return new Parsed(formula, formula.Parse(settings.Required(PackingSetting)));
        });

    private sealed record Parsed(Formula Formula, Expression Packing);

    private sealed class Equation(Parsed parsed, double[] constants) : IEquationOfState
    {
        public T ResidualHelmholtz<T>(T temperature, ReadOnlySpan<T> concentrations)
            where T : unmanaged, IScalar<T> => Evaluate(parsed.Formula.Main, temperature, concentrations);

        public double Packing(double temperature, ReadOnlySpan<double> concentrations) =>
            Evaluate(parsed.Packing, temperature, MemoryMarshal.Cast<double, Real>(concentrations)).Value;

        private T Evaluate<T>(Expression expression, T temperature, ReadOnlySpan<T> c)
            where T : unmanaged, IScalar<T>
        {
            var memory = constants.Length <= 512 ? stackalloc T[constants.Length] : new T[constants.Length];
            var frame = parsed.Formula.Open(constants, memory, stackalloc int[ExpressionParser.MostIndexes], c.Length, temperature);
            c.CopyTo(frame[parsed.Formula["c"]]);
            parsed.Formula.Prepare(frame);
            return expression.Evaluate(frame);
        }
    }
}
