using System.Runtime.CompilerServices;
using PolySorb.Data.Json;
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

    public double Temperature => temperature;

    /// <summary>False where typical values stand in for missing ones, which are about to be reported.</summary>
    public bool HasAllValues => missing is null;

    public override IReadOnlyList<Component> Components => mixture?.Components ?? [];

    public override MixingRulePart? MixingRule => parts.Mixing?.Part as MixingRulePart;

    public override PolymerPhaseSolver PhaseSolver => mixture!.SolverAt(temperature);

    public override IPhase Phase
    {
        get
        {
            mixture!.Equation.At(temperature);
            return mixture.Phase;
        }
    }

    public override IModel Model => model;

    public override bool HasGasPhase => model.Definition.GasPhase.Eos?.Part is EquationOfStatePart;

    public override bool HasReferenceSaturation => Gases.Count == 1 && mixture!.Reference is not null;

    public override double SaturationFugacity(double temperature)
    {
        var gas = model.Mixture([Components[0].Name], null);
        var pressure = gas.SaturationAt(temperature, "an activity").Pressure;
        Span<double> lnCoefficient = [0];
        gas.GasPhase.Solve(temperature, pressure, [1], lnCoefficient);
        return pressure * Math.Exp(lnCoefficient[0]);
    }

    public override Saturation ReferenceSaturation(double temperature) =>
        HasReferenceSaturation
            ? mixture!.ReferenceSaturation(temperature)
            : throw new InvalidOperationException("The saturation line of this gas is not known.");

    /// <summary>Warns of a kij at this temperature that is far from all that the library has for the equation of state.</summary>
    public void ReviewInteractions()
    {
        var pairs = Components.SelectMany((second, j) => Components.Take(j), (second, first) => KeyOf(first, second));
        foreach (var key in pairs)
        {
            var (address, kij) = Find(CommonParameters.Kij, key);
            var slope = Find(CommonParameters.KijSlope, key).Value;
            var value = (kij?.At(temperature) ?? 0) + temperature * (slope?.At(temperature) ?? 0);
            if (
                Math.Abs(value) <= PlausibleValues.KijMargin
                || kij is { IsTrial: true } or { HasPrior: true } or { Origin: Origin.Estimate }
            )
                continue;
            var usual = PlausibleValues.KijRange(model.Definition.Library, parts.Eos!.Part.Id);
            model.Usage?.Notify(PlausibleValues.Check(address.ToString(), value, 0, usual, ""));
        }
    }

    /// <summary>Binds, and then reports all missing values at once. They explain whatever else went wrong.</summary>
    public T Bind<T>(Func<BindingContext, T> bind)
    {
        // A part that asks the model for what it supplies itself would otherwise end the process.
        RuntimeHelpers.EnsureSufficientExecutionStack();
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
                    Notice = parameter.WarnsOnDefault ? Assumed(address, fallback) : null,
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
        if (model.Usage is { } usage && !value.IsTrial)
            Review(usage, parameter, address, value);
        ReadTable |= value.Table is not null;
        if (value.Declaration.Unit == parameter.Unit)
            return value.At(temperature);
        var from = Unit.Parse(value.Declaration.Unit);
        var to = Unit.Parse(parameter.Unit);
        return from.ConvertsTo(to)
            ? from.Convert(value.At(temperature), to)
            : throw Error(parameter, key, $"two parts of this model declare '{parameter.Name}', one in '{from}' and one in '{to}'");
    }

    public override bool IsGiven(Parameter parameter, string key) => Find(parameter, key).Value is not null;

    public override bool IsStated(Parameter parameter, string key) => Find(parameter, key).Value?.IsStated == true;

    public override bool Prefers(Parameter parameter, Parameter alternative, string key) =>
        Find(parameter, key).Value?.Origin == Origin.Study && Find(alternative, key).Value?.Origin == Origin.Study
            ? throw Error(parameter, key, $"give either '{parameter.Name}' or '{alternative.Name}', not both")
            : Outranks(parameter, alternative, key);

    public override bool Outranks(Parameter parameter, Parameter other, string key)
    {
        var first = Find(parameter, key).Value;
        var second = Find(other, key).Value;
        return first is not null && (second is null || first.Origin > second.Origin);
    }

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

    public override void Warn(string message) => Notify(Notice.Warning(NoticeCodes.Other, message));

    public override void Notify(Notice notice) => model.Usage?.Notify(notice);

    public override void HoldsWithin(string subject, Interval? temperature, Interval? pressure) =>
        model.Usage?.Limit(new Validity(subject, temperature, pressure));

    public override InputException Error(Parameter parameter, string key, string cause) =>
        new(Find(parameter, key).Value is { Origin: Origin.Study, Location: { } given } ? given : ParametersLocation, cause);

    private InputLocation ParametersLocation => (model.Definition.Json["parameters"] ?? model.Definition.Json).Location;

    private static Notice Assumed(Address address, double value) =>
        Notice.Warning(
            NoticeCodes.Assumed,
            Invariant($"Neither the study nor the library gives {address} for this model, so it is taken as {value}. ")
                + "Give it under \"parameters\", or fit it."
        );

    private void Review(Usage usage, Parameter parameter, Address address, ParameterValue value)
    {
        if (value.Declaration.Plausible is { } usual)
            usage.Notify(
                PlausibleValues.Check(address.ToString(), value.At(temperature), value.StdError ?? 0, usual, value.Declaration.Unit)
            );

        // A fit's own values, and those from the columns of its data, belong to its rows.
        var isOfRows = value.Validity is null && model.Adjusted.ContainsKey(address);
        var key = address.Key.Text;
        if (!parameter.IsIsothermal || value.Table is not null || isOfRows || (parameter.TemperatureLaw is { } law && IsGiven(law, key)))
            return;
        var stated = parameter.TemperatureLaw is null ? null : Find(CommonParameters.ReferenceTemperature, key).Value?.At(temperature);
        var holds = value.Validity?.Temperature ?? (stated is { } kelvin ? new Interval(kelvin, kelvin) : null);
        usage.Limit(new Isothermal(address, parameter.TemperatureLaw?.Name, holds));
    }

    private ParameterValue? Take(Parameter parameter, string key)
    {
        var (address, value) = Find(parameter, key);
        if (value is not null)
            model.Usage?.Record(address, value);
        return value;
    }

    private (Address Address, ParameterValue? Value) Find(Parameter parameter, string key)
    {
        var resolution = parts.Resolver.Resolve(parameter, key);
        var (address, value, notice) = resolution;
        model.Usage?.Consult(address);
        if (model.Adjusted.TryGetValue(address, out var adjusted))
        {
            if (adjusted.HasPrior && model.Usage is { } usage && model.Estimates?.Prior.Find(parameter, address) is { } before)
                usage.Absorb(before.Reads);
            return (address, adjusted);
        }

        if (
            model.Estimates is not null
            && parts == model.Definition.Main
            && model.OrEstimate(value, parameter, address) is { Origin: Origin.Estimate } estimate
        )
            return (address, estimate);
        model.Usage?.Notify(notice);
        return (address, resolution.Described.Count > 0 && resolution.Described.Any(model.Adjusted.ContainsKey) ? null : value);
    }

    private IEnumerable<InputProblem> MissingValues(List<(Address Address, Parameter Parameter)> values) =>
        values.Distinct().GroupBy(value => value.Address.Key, value => value.Parameter).Select(group => Missing(group.Key, group));

    private InputProblem Missing(ParameterKey key, IEnumerable<Parameter> parameters)
    {
        var names = model.Definition.Names;
        var list = parameters.Select(parameter => parameter.Unit.Length == 0 ? parameter.Name : $"{parameter.Name} [{parameter.Unit}]");
        var summary = $"{key} has no {string.Join(", ", list)} in this model";
        var unknown = key.Substances.FirstOrDefault(substance => !names.IsInLibrary(substance));
        var sets = key.Scope == ParameterScope.Substance ? parts.Resolver.SetsOf(key.Text).Distinct().ToList() : [];
        var cause =
            $"{summary}. {(unknown is null ? "" : names.NotInLibrary(unknown) + " ")}"
            + $"Give what is missing under \"parameters\": {{\"{key}\": {{...}}}}, or vary it in an earlier fit"
            + (sets.Count == 0 ? "" : $". The library's named sets are: {string.Join(", ", sets)}");
        return new InputProblem(ParametersLocation, cause) { Summary = summary };
    }
}
