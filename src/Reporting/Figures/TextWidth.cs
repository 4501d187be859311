namespace PolySorb.Reporting;

/// <summary>Measures text without a font at hand, by the widths that Helvetica, Arial and Liberation Sans share.</summary>
internal static class TextWidth
{
    /// <summary>The size of raised and lowered digits, against the rest.</summary>
    public const double ScriptSize = 0.72;

    // From the space to the tilde, in thousandths of the font's size.
    private static ReadOnlySpan<short> Ascii =>
        [
            278,
            278,
            355,
            556,
            556,
            889,
            667,
            191,
            333,
            333,
            389,
            584,
            278,
            333,
            278,
            278,
            556,
            556,
            556,
            556,
            556,
            556,
            556,
            556,
            556,
            556,
            278,
            278,
            584,
            584,
            584,
            556,
            1015,
            667,
            667,
            722,
            722,
            667,
            611,
            778,
            722,
            278,
            500,
            667,
            556,
            833,
            722,
            778,
            667,
            778,
            722,
            667,
            611,
            722,
            667,
            944,
            667,
            667,
            611,
            278,
            278,
            278,
            469,
            556,
            333,
            556,
            556,
            500,
            556,
            556,
            278,
            556,
            556,
            222,
            222,
            500,
            222,
            833,
            556,
            556,
            556,
            556,
            333,
            500,
            278,
            556,
            500,
            722,
            500,
            500,
            500,
            334,
            260,
            334,
            584,
        ];

    public static double Of(string text, double fontSize)
    {
        var thousandths = 0.0;
        foreach (var (run, level) in Typeset.Runs(text))
        {
            foreach (var letter in run)
                thousandths += Of(letter) * (level == 0 ? 1 : ScriptSize);
        }

        return thousandths * fontSize / 1000;
    }

    private static int Of(char letter) =>
        letter switch
        {
            >= ' ' and <= '~' => Ascii[letter - ' '],
            '\u200b' => 0,
            '°' or '²' or '³' => 380,
            '…' or >= '\u2e80' => 1000,
            _ => char.IsUpper(letter) ? 750 : 584,
        };
}
