using static PolySorb.SettingKind;

namespace PolySorb.Formulas;

/// <summary>A slot's formula: the variables of its kind, the parameters and definitions that the study adds, and the expression.</summary>
internal sealed class Formula
{
    private const int MostNames = 64;

    private static readonly Setting Expression = new("expression", Text, "the formula") { Required = true };
    private static readonly Setting Define = new(
        "define",
        Map,
        "names for parts of the formula, in order, as {\"o[i]\": \"c[i] / rhoStar[i]\"}"
    )
    {
        Item = Expression,
    };

    private static readonly Setting Declarations = new("parameters", Map, "the formula's parameters, by name")
    {
        Item = new("parameter", Group, "")
        {
            Members =
            [
                new("of", Text, "what the parameter belongs to") { Choices = ["substance", "polymer", "pair"], Required = true },
                new("unit", Text, "the unit in which it enters the formula; none if left out"),
                new("default", Any, "its value where the model's \"parameters\" give none"),
                new("typical", Any, "its usual size, at which a fit starts if it has no value"),
                new("positive", Flag, "whether it must be above zero"),
            ],
        },
    };

    private readonly Dictionary<string, Symbol> symbols = [];
    private readonly List<(Symbol Symbol, Expression Value)> definitions = [];
    private readonly bool isForEachGas;
    private (int Scalars, int Lists, int Matrices) used;

    /// <summary>A formula for each gas has the index i and sums over gases; any other sums over all components.</summary>
    public Formula(SettingValue settings, bool isForEachGas, IEnumerable<(string Name, int Rank)> variables)
    {
        this.isForEachGas = isForEachGas;
        foreach (var (name, rank) in variables.Prepend(("M", 1)).Prepend(("R", 0)).Prepend(("T", 0)))
            Declare(name, rank, settings);
        Parameters = [.. (settings[Declarations]?.Members ?? []).Select(entry => ReadParameter(entry.Key, entry.Value))];
        foreach (var (head, body) in settings[Define]?.Members ?? [])
        {
            var (name, index) = head.Split(['[', ']'], StringSplitOptions.TrimEntries) is [var before, var inside, ""]
                ? (before, inside)
                : (head, null);
            var value = ExpressionParser.Parse(body, symbols, index);
            definitions.Add((Declare(name, index is null ? 0 : 1, body), value));
        }

        Main = Parse(settings.Required(Expression));
    }

    public static IReadOnlyList<Setting> Settings { get; } = [Expression, Define, Declarations];

    public IReadOnlyList<Parameter> Parameters { get; }

    public Expression Main { get; }

    public Symbol this[string name] => symbols[name];

    public Expression Parse(SettingValue text) => ExpressionParser.Parse(text, symbols, isForEachGas ? "i" : null);

    /// <summary>The memory of a frame, with all that does not depend on the state filled in.</summary>
    public double[] Constants(ModelContext context)
    {
        var components = isForEachGas ? context.Gases : context.Components;
        var memory = new double[new Symbol("", 0, used).Offset(components.Count)];
        void Fill(string name, IEnumerable<double> values) => values.ToArray().CopyTo(memory, symbols[name].Offset(components.Count));
        Fill("R", [PhysicalConstants.R]);
        Fill("M", components.Select(one => one.MolarMass));
        foreach (var parameter in Parameters)
        {
            Fill(
                parameter.Name,
                parameter.Scope switch
                {
                    ParameterScope.Polymer => [context.Components[^1].IsPolymer ? context.Value(parameter, context.Polymer) : 0],
                    ParameterScope.Substance => components.Select(one => context.Value(parameter, one)),
                    _ when isForEachGas => components.Select(gas => context.Value(parameter, gas, context.Polymer)),
                    _ => components.SelectMany(_ => components, (one, other) => one == other ? 0 : context.Value(parameter, one, other)),
                }
            );
        }

        return memory;
    }

    /// <summary>A frame on the caller's memory, with the constants and the temperature in it.</summary>
    public Frame<T> Open<T>(double[] constants, Span<T> memory, Span<int> indexes, int count, T temperature)
        where T : unmanaged, IScalar<T>
    {
        for (var k = 0; k < constants.Length; k++)
            memory[k] = constants[k];
        var frame = new Frame<T>(memory, indexes, count);
        frame[this["T"]][0] = temperature;
        return frame;
    }

    /// <summary>Works out the definitions, once the variables are set.</summary>
    public void Prepare<T>(in Frame<T> frame)
        where T : unmanaged, IScalar<T>
    {
        foreach (var (symbol, value) in definitions)
            EvaluateEach(value, frame, frame[symbol]);
    }

    /// <summary>Evaluates an expression once for each entry of the results, with that entry as its own index.</summary>
    public static void EvaluateEach<T>(Expression expression, in Frame<T> frame, Span<T> results)
        where T : unmanaged, IScalar<T>
    {
        for (var i = 0; i < results.Length; i++)
        {
            frame.Indexes[0] = i;
            results[i] = expression.Evaluate(frame);
        }
    }

    private Symbol Declare(string name, int rank, SettingValue place)
    {
        if (!ExpressionParser.IsName(name) || name is "sum" or "set")
            throw place.Error($"'{name}' cannot be a name here: use letters, digits and _");
        if (symbols.Count == MostNames)
            throw place.Error($"a formula may have at most {MostNames} names");
        var symbol = new Symbol(name, rank, used);
        if (!symbols.TryAdd(name, symbol))
            throw place.Error($"'{name}' already has a meaning in this formula");
        used = (used.Scalars + (rank == 0 ? 1 : 0), used.Lists + (rank == 1 ? 1 : 0), used.Matrices + (rank == 2 ? 1 : 0));
        return symbol;
    }

    private Parameter ReadParameter(string name, SettingValue json)
    {
        var scope = Enum.Parse<ParameterScope>(json["of"]!.Text(), ignoreCase: true);
        var unit = json["unit"]?.Text() ?? "";
        if (!Unit.TryParse(unit, out _))
            throw json["unit"]!.Error($"'{unit}' is not a known unit");
        var rank = scope switch
        {
            ParameterScope.Polymer => 0,
            ParameterScope.Pair when !isForEachGas => 2,
            _ => 1,
        };
        Declare(name, rank, json);

        var fallback = json["default"]?.Quantity(unit);
        var isPositive = json["positive"]?.Flag() ?? false;
        var typical = json["typical"]?.Quantity(unit) ?? fallback ?? 1;
        if (typical == 0)
            typical = 1;
        if (isPositive && (typical < 0 || fallback <= 0))
            throw json.Error("the 'default' and the 'typical' value of a positive parameter must be above zero");
        return new Parameter(name, scope, unit, "a parameter of the study's formula")
        {
            Default = fallback,
            Typical = typical,
            Positive = isPositive,
        };
    }
}
