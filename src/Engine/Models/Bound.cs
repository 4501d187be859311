namespace PolySorb.Engine.Models;

/// <summary>A part that is bound on first use, and again for each temperature if it took a value from a table.</summary>
internal sealed class Bound<T>(Model model, PhaseParts parts, Mixture mixture, Func<BindingContext, T> bind)
{
    private Binding? latest;

    public bool DependsOnTable => latest?.Temperature is not null;

    public T At(double temperature)
    {
        if (latest is { } known && (known.Temperature ?? temperature) == temperature)
            return known.Value;
        var context = new BindingContext(model, parts, mixture, temperature);
        var value = context.Bind(bind);
        latest = new Binding(value, context.ReadTable ? temperature : null);
        return value;
    }

    private sealed record Binding(T Value, double? Temperature);
}
