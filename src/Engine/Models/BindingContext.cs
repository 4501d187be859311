using PolySorb.Engine.Json;
using PolySorb.Engine.Parameters;
using static System.FormattableString;

namespace PolySorb.Engine.Models;

/// <summary>Hands one part its values while it binds, and notes which it took and which are missing.</summary>
internal sealed class BindingContext(Model model, PhaseParts parts, Mixture? mixture, double temperature) : ModelContext
{
    private static readonly Dictionary<string, double> NoCounts = [];
    private List<(Address Address, Parameter Parameter)>? missing;

    /// <summary>Whether the part took a value from a table, so that it holds for this temperature only.</summary>
    public bool ReadTable { get; private set; }

    public override IReadOnlyList<Component> Components => mixture?.Components ?? [];

    public override MixingRulePart? MixingRule => parts.Mixing?.Part as MixingRulePart;

    public override PolymerPhaseSolver PhaseSolver => mixture!.SolverAt(temperature);

    public override bool HasGasPhase => !mixture!.GasPhase.IsIdeal;

    public override double SaturationFugacity(double temperature)
    {
        var gas = model.Mixture([Components[0].Name], null);
        var pressure = gas.PureFluid("an activity").SaturationAt(temperature).Pressure;
        Span<double> lnCoefficient = [0];
        gas.GasPhase.Solve(temperature, pressure, [1], lnCoefficient);
        return pressure * Math.Exp(lnCoefficient[0]);
    }

    /// <summary>Binds, and then reports all missing values at once. They explain whatever else went wrong.</summary>
    public T Bind<T>(Func<ModelContext, T> bind)
    {
        T bound;
        try
        {
            bound = bind(this);
        }
        catch (InputException error) when (missing is not null)
        {
            throw new InputException([
                .. MissingValues(missing),
                .. error.Problems.Where(problem => problem.Location == ParametersLocation),
            ]);
        }
        catch (Exception error) when (missing is not null && error is not OperationCanceledException)
        {
            throw new InputException(MissingValues(missing));
        }

        return missing is null ? bound : throw new InputException(MissingValues(missing));
    }

    public override SettingValue SettingsOf(Part part) =>
        new[] { parts.Eos, parts.Mixing }.Concat(model.Definition.Slots).FirstOrDefault(slot => slot?.Part == part)?.Settings
        ?? JsonValue.Empty;

    public override DataSet Data(SettingValue name) => model.Definition.Data(name);

    public override double Value(Parameter parameter, string key)
    {
        var (address, value) = Find(parameter, key);
        var isPolymer = Components is [.., { IsPolymer: true } polymer] && polymer.Name == key;
        if (value is null && ((isPolymer ? parameter.PolymerDefault : null) ?? parameter.Default) is { } fallback)
        {
            model.Usage?.Record(
                address,
                new ParameterValue(parameter, Origin.Default, "default")
                {
                    Number = fallback,
                    Warning = parameter.WarnsOnDefault
                        ? Invariant($"Neither the study nor the library gives {address} for this model, so it is taken as {fallback}.")
                        : null,
                }
            );
            return fallback;
        }

        if (value is null)
        {
            (missing ??= []).Add((address, parameter));
            return (isPolymer ? parameter.PolymerTypical : null) ?? parameter.Typical;
        }

        model.Usage?.Record(address, value);
        ReadTable |= value.Table is not null;
        if (value.Declaration.Unit == parameter.Unit)
            return value.At(temperature);
        var (from, to) = (Unit.Parse(value.Declaration.Unit), Unit.Parse(parameter.Unit));
        return from.ConvertsTo(to)
            ? from.Convert(value.At(temperature), to)
            : throw Error(parameter, key, $"two parts of this model declare '{parameter.Name}', one in '{from}' and one in '{to}'");
    }

    public override bool IsGiven(Parameter parameter, string key) => Find(parameter, key).Value is not null;

    public override bool Prefers(Parameter parameter, Parameter alternative, string key) =>
        (Find(parameter, key).Value?.Origin, Find(alternative, key).Value?.Origin) switch
        {
            (Origin.Study, Origin.Study) => throw Error(
                parameter,
                key,
                $"give either '{parameter.Name}' or '{alternative.Name}', not both"
            ),
            (null, _) => false,
            (var first, var second) => second is null || first > second,
        };

    public override IReadOnlyDictionary<string, double> Counts(Parameter parameter, string key) => Take(parameter, key)?.Counts ?? NoCounts;

    public override string? Choice(Parameter parameter, string key) => Take(parameter, key)?.Choice;

    public override double Derived(Parameter parameter, string key, double value, string origin)
    {
        model.Usage?.Record(
            new Address(ParameterKey.Parse(key, model.Definition.Names), parameter.Name),
            new ParameterValue(parameter, Origin.Derived, origin) { Number = value }
        );
        return value;
    }

    public override void Warn(string message) => model.Usage?.Warn(message);

    public override void HoldsWithin(string subject, Interval? temperature, Interval? pressure) =>
        model.Usage?.Limit(new Validity(subject, temperature, pressure));

    public override InputException Error(Parameter parameter, string key, string cause) =>
        new(Find(parameter, key).Value is { Origin: Origin.Study, Location: { } given } ? given : ParametersLocation, cause);

    private InputLocation ParametersLocation => (model.Definition.Json["parameters"] ?? model.Definition.Json).Location;

    private ParameterValue? Take(Parameter parameter, string key)
    {
        var (address, value) = Find(parameter, key);
        if (value is not null)
            model.Usage?.Record(address, value);
        return value;
    }

    private (Address Address, ParameterValue? Value) Find(Parameter parameter, string key)
    {
        var (address, value) = parts.Resolver.Resolve(parameter, key);
        model.Usage?.Consult(address);
        return (address, model.Adjusted.GetValueOrDefault(address) ?? value);
    }

    private IEnumerable<InputProblem> MissingValues(List<(Address Address, Parameter Parameter)> values) =>
        values
            .Distinct()
            .GroupBy(value => value.Address.Key)
            .Select(group =>
            {
                var names = model.Definition.Names;
                var list = string.Join(
                    ", ",
                    group.Select(value =>
                        value.Parameter.Unit.Length == 0 ? value.Parameter.Name : $"{value.Parameter.Name} [{value.Parameter.Unit}]"
                    )
                );
                var unknown = group.Key.Substances.FirstOrDefault(substance => !names.IsInLibrary(substance));
                var sets = group.Key.Scope == ParameterScope.Substance ? parts.Resolver.SetsOf(group.Key.Text).Distinct().ToList() : [];
                return new InputProblem(
                    ParametersLocation,
                    $"{group.Key} has no {list} in this model. {(unknown is null ? "" : names.NotInLibrary(unknown) + " ")}"
                        + $"Give what is missing under \"parameters\": {{\"{group.Key}\": {{...}}}}, or vary it in an earlier fit"
                        + (sets.Count == 0 ? "" : $". The library's named sets are: {string.Join(", ", sets)}")
                );
            });
}
