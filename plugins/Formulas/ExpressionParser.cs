using System.Globalization;

namespace PolySorb.Formulas;

/// <summary>Reads one formula by recursive descent. Every error names the character at which it lies.</summary>
internal sealed class ExpressionParser
{
    public const int MostIndexes = 3;
    private const int MostCharacters = 4000,
        DeepestNesting = 40;

    private readonly SettingValue source;
    private readonly string text;
    private readonly IReadOnlyDictionary<string, Symbol> symbols;
    private readonly List<string> indexes;
    private readonly bool hasOwnIndex;
    private int position,
        nesting;

    private ExpressionParser(SettingValue source, IReadOnlyDictionary<string, Symbol> symbols, string? ownIndex)
    {
        this.source = source;
        this.symbols = symbols;
        text = source.Text();
        indexes = ownIndex is null ? [] : [ownIndex];
        hasOwnIndex = ownIndex is not null;
    }

    /// <summary>A formula that is evaluated for each component has that as its own index, which a bare name then implies.</summary>
    public static Expression Parse(SettingValue source, IReadOnlyDictionary<string, Symbol> symbols, string? ownIndex)
    {
        var parser = new ExpressionParser(source, symbols, ownIndex);
        if (parser.text.Length > MostCharacters)
            throw source.Error($"a formula may have at most {MostCharacters} characters");
        var expression = parser.Terms();
        return parser.Peek() is null ? expression : throw parser.Error("expected an operator such as + or *");
    }

    public static bool IsName(string word) => word.Length > 0 && char.IsLetter(word[0]) && word.All(IsNameCharacter);

    private static bool IsNameCharacter(char character) => char.IsLetterOrDigit(character) || character == '_';

    private Expression Terms() => Joined("+-", () => Joined("*/", Signed));

    private Expression Joined(string operators, Func<Expression> operand)
    {
        var first = operand();
        var rest = new List<(char, Expression)>();
        while (Peek() is { } next && operators.Contains(next, StringComparison.Ordinal))
            rest.Add((text[position++], operand()));
        return rest.Count == 0 ? first : new Chain(first, [.. rest]);
    }

    /// <summary>A power binds more tightly than a sign before it, and groups to the right.</summary>
    private Expression Signed()
    {
        if (++nesting > DeepestNesting)
            throw Error($"a formula may be nested at most {DeepestNesting} deep");
        Expression expression;
        if (Take('-'))
            expression = Negated(Signed());
        else if (Take('+'))
            expression = Signed();
        else
            expression = Raised(Primary());
        nesting--;
        return expression;
    }

    private Expression Raised(Expression operand) => Take('^') ? new Power(operand, Signed()) : operand;

    private static Expression Negated(Expression operand) =>
        operand is Constant constant ? new Constant(-constant.Value) : new Chain(new Constant(0), [('-', operand)]);

    private Expression Primary()
    {
        if (Take('('))
            return TermsUpToBracket();
        if (Peek() is >= '0' and <= '9' or '.')
            return Number();
        var start = position;
        var name = Name("a number, a name or '('");
        if (name == "sum")
            return SumOverComponents();
        if (Take('('))
        {
            return Call.Functions.Contains(name)
                ? new Call(name, TermsUpToBracket())
                : throw Error($"'{name}' is not a function; the functions are sum, {string.Join(", ", Call.Functions)}", start);
        }

        if (!symbols.TryGetValue(name, out var symbol))
            throw Error($"'{name}' is not defined; the names that can be used here are {string.Join(", ", symbols.Keys)}", start);
        var depths = new List<int>();
        if (Take('['))
        {
            do depths.Add(Index());
            while (Take(','));
            Expect(']');
        }

        if (depths.Count == 0 && symbol.Rank == 1 && hasOwnIndex)
            depths.Add(0);
        return depths.Count == symbol.Rank
            ? new Reference(symbol, [.. depths])
            : throw Error(
                symbol.Rank switch
                {
                    0 => $"'{name}' takes no index",
                    1 => $"'{name}' takes one index, as in sum(i, {name}[i])",
                    _ => $"'{name}' takes two indexes, as in {name}[i,j]",
                },
                start
            );
    }

    private Sum SumOverComponents()
    {
        Expect('(');
        if (indexes.Count == MostIndexes)
            throw Error($"at most {MostIndexes} indexes may be open at once");
        var start = position;
        var index = Name("the name of an index");
        if (indexes.Contains(index))
            throw Error($"the index '{index}' is already in use", start);
        Expect(',');
        indexes.Add(index);
        var sum = new Sum(indexes.Count - 1, TermsUpToBracket());
        indexes.RemoveAt(indexes.Count - 1);
        return sum;
    }

    private int Index()
    {
        SkipSpaces();
        var start = position;
        var name = Name("an index");
        var depth = indexes.IndexOf(name);
        return depth >= 0 ? depth : throw Error($"'{name}' is not the index of a sum around it", start);
    }

    private Constant Number()
    {
        var start = position;
        bool IsSignOfExponent() => text[position] is '+' or '-' && text[position - 1] is 'e' or 'E';
        while (position < text.Length && (text[position] is >= '0' and <= '9' or '.' or 'e' or 'E' || IsSignOfExponent()))
            position++;
        return
            double.TryParse(text.AsSpan(start, position - start), NumberStyles.Float, CultureInfo.InvariantCulture, out var value)
            && double.IsFinite(value)
            ? new Constant(value)
            : throw Error("this is not a number", start);
    }

    private string Name(string expected)
    {
        if (Peek() is not { } first || !char.IsLetter(first))
            throw Error($"expected {expected}");
        var start = position;
        while (position < text.Length && IsNameCharacter(text[position]))
            position++;
        return text[start..position];
    }

    private Expression TermsUpToBracket()
    {
        var terms = Terms();
        Expect(')');
        return terms;
    }

    private void Expect(char wanted)
    {
        if (!Take(wanted))
            throw Error($"expected '{wanted}'");
    }

    private bool Take(char wanted)
    {
        if (Peek() != wanted)
            return false;
        position++;
        return true;
    }

    private char? Peek()
    {
        SkipSpaces();
        return position < text.Length ? text[position] : null;
    }

    private void SkipSpaces()
    {
        while (position < text.Length && char.IsWhiteSpace(text[position]))
            position++;
    }

    private InputException Error(string cause, int? at = null)
    {
        var place = at ?? position;
        var before = text[Math.Max(0, place - 15)..place];
        var after = text[place..Math.Min(text.Length, place + 15)];
        return source.Error($"at character {place + 1} (\"{before}>>>{after}\"): {cause}");
    }
}
