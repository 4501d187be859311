using System.Globalization;

namespace PolySorb.Instruments.Cahn;

/// <summary>The form of a simulated line. A pattern cannot be run backwards, so the laboratory may have to give one.</summary>
internal sealed class ExampleLine(string template)
{
    public static readonly Setting Example = new(
        "example",
        SettingKind.Text,
        "a line with {value} in place of the number, for a simulation (default: the number and its unit)"
    );

    /// <summary>The laboratory's example, or else the first guess, that is read back as the number that went in.</summary>
    public static ExampleLine Choose(
        SettingValue settings,
        NumberFormat format,
        Func<string, LineFields?> find,
        IEnumerable<string> guesses
    )
    {
        bool IsReadBack(ExampleLine example) =>
            find(example.With($"12{format.Mark}5", 1, format.Mark)) is { } fields && format.Parse(fields.Value) == 12.5;
        if (settings[Example] is not { } given)
        {
            return guesses.Select(guess => new ExampleLine(guess)).FirstOrDefault(IsReadBack)
                ?? throw settings.Error("a simulation needs an \"example\": a line of the instrument, with {value} in place of the number");
        }

        var example = new ExampleLine(given.Text());
        return IsReadBack(example) ? example : throw given.Error("the driver cannot read this line; write {value} in place of the number");
    }

    public static string[] GuessesFor(LinePattern pattern, NumberFormat format) =>
        [$"{{value}} {format.UnitText}", $"{{value}}{format.UnitText}", "{value}", pattern.Text];

    public string With(string value, double time, char mark) =>
        template
            .Replace("{value}", value, StringComparison.Ordinal)
            .Replace("{time}", time.ToString("F6", CultureInfo.InvariantCulture).Replace('.', mark), StringComparison.Ordinal);
}
