namespace PolySorb;

/// <summary>Finds the valid word that a user most likely meant.</summary>
public static class Spelling
{
    private const int MostListed = 16;

    /// <summary>The end of a message: the nearest word, or else the valid ones.</summary>
    public static string Hint(string word, IEnumerable<string> valid)
    {
        var words = valid.Distinct().ToList();
        if (Nearest(word, words) is { } nearest)
            return $"did you mean '{nearest}'?";
        if (words.Count == 0)
            return "there are none";
        var more = words.Count > MostListed ? ", ..." : "";
        return $"valid here: {string.Join(", ", words.Take(MostListed))}{more}";
    }

    /// <summary>The valid word that is within a few typing errors of this one, or null.</summary>
    public static string? Nearest(string word, IEnumerable<string> valid) =>
        word.Length > 100
            ? null
            : valid
                .Select(candidate => (candidate, distance: Distance(word.ToUpperInvariant(), candidate.ToUpperInvariant())))
                .Where(match => match.distance <= Math.Max(1, (word.Length + 1) / 3))
                .OrderBy(match => match.distance)
                .ThenBy(match => Math.Abs(match.candidate.Length - word.Length))
                .Select(match => match.candidate)
                .FirstOrDefault();

    /// <summary>Edits needed to turn one word into the other; swapping two neighbours counts as one.</summary>
    private static int Distance(string a, string b)
    {
        var d = new int[a.Length + 1, b.Length + 1];
        for (var j = 0; j <= b.Length; j++)
            d[0, j] = j;
        for (var i = 1; i <= a.Length; i++)
        {
            d[i, 0] = i;
            for (var j = 1; j <= b.Length; j++)
            {
                var byAddingOrDropping = Math.Min(d[i - 1, j], d[i, j - 1]) + 1;
                var byReplacing = d[i - 1, j - 1] + (a[i - 1] == b[j - 1] ? 0 : 1);
                d[i, j] = Math.Min(byAddingOrDropping, byReplacing);
                if (i > 1 && j > 1 && a[i - 1] == b[j - 2] && a[i - 2] == b[j - 1])
                    d[i, j] = Math.Min(d[i, j], d[i - 2, j - 2] + 1);
            }
        }

        return d[a.Length, b.Length];
    }
}
