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

    private ExpressionParser(SettingValue source, IReadOnlyDictionary<string, Symbol> symbols, string? ownIndex) =>
        (this.source, text, this.symbols, indexes, hasOwnIndex) = (
            source,
            source.Text(),
            symbols,
            ownIndex is null ? [] : [ownIndex],
            ownIndex is not null
        );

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
        var (first, rest) = (operand(), new List<(char, Expression)>());
        while (Peek() is { } next && operators.Contains(next, StringComparison.Ordinal))
            rest.Add((text[position++], operand()));
        return rest.Count == 0 ? first : new Chain(first, [.. rest]);
    }

    /// <summary>A power binds more tightly than a sign before it, and groups to the right.</summary>
    private Expression Signed()
    {
        if (++nesting > DeepestNesting)
            throw Error($"a formula may be nested at most {DeepestNesting} deep");
        var expression =
            Take('-') ? Negated(Signed())
            : Take('+') ? Signed()
            : Primary() is var @base && Take('^') ? new Power(@base, Signed())
            : @base;
        nesting--;
        return expression;
    }

    private static Expression Negated(Expression operand) =>
        operand is Constant constant ? new Constant(-constant.Value) : new Chain(new Constant(0), [('-', operand)]);

    private Expression Primary()
    {
        if (Take('('))
            return Closed(Terms(), ')');
        if (Peek() is >= '0' and <= '9' or '.')
            return Number();
        var (start, name) = (position, Name("a number, a name or '('"));
        if (name == "sum")
            return SumOverComponents();
        if (Take('('))
        {
            return Call.Functions.Contains(name)
                ? new Call(name, Closed(Terms(), ')'))
                : throw Error($"'{name}' is not a function; they are sum, {string.Join(", ", Call.Functions)}", start);
        }

        if (!symbols.TryGetValue(name, out var symbol))
            throw Error($"'{name}' is not defined; known here are {string.Join(", ", symbols.Keys)}", start);
        var depths = new List<int>();
        if (Take('['))
        {
            do depths.Add(Index());
            while (Take(','));
            Closed(depths, ']');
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
        Closed(0, '(');
        if (indexes.Count == MostIndexes)
            throw Error($"at most {MostIndexes} indexes may be open at once");
        var (start, index) = (position, Name("the name of an index"));
        if (indexes.Contains(index))
            throw Error($"the index '{index}' is already in use", start);
        indexes.Add(Closed(index, ','));
        var sum = new Sum(indexes.Count - 1, Closed(Terms(), ')'));
        indexes.RemoveAt(indexes.Count - 1);
        return sum;
    }

    private int Index()
    {
        Peek();
        var (start, name) = (position, Name("an index"));
        return indexes.IndexOf(name) is >= 0 and var depth ? depth : throw Error($"'{name}' is not the index of a sum around it", start);
    }

    private Constant Number()
    {
        var start = position;
        while (
            position < text.Length
            && (
                text[position] is >= '0' and <= '9' or '.' or 'e' or 'E'
                || (text[position] is '+' or '-' && text[position - 1] is 'e' or 'E')
            )
        )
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

    private T Closed<T>(T inside, char closer) => Take(closer) ? inside : throw Error($"expected '{closer}'");

    private bool Take(char wanted)
    {
        var isThere = Peek() == wanted;
        position += isThere ? 1 : 0;
        return isThere;
    }

    private char? Peek()
    {
        while (position < text.Length && char.IsWhiteSpace(text[position]))
            position++;
        return position < text.Length ? text[position] : null;
    }

    private InputException Error(string cause, int? at = null)
    {
        var place = at ?? position;
        return source.Error(
            $"at character {place + 1} (\"{text[Math.Max(0, place - 15)..place]}>>>{text[place..Math.Min(text.Length, place + 15)]}\"): {cause}"
        );
    }
}
