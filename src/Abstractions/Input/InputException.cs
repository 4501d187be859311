using System.Globalization;

namespace PolySorb;

/// <summary>A place in the user's input.</summary>
/// <param name="File">The file, as the user named it.</param>
/// <param name="Line">The line, counted from 1, or 0 where there is none.</param>
/// <param name="Path">The JSON path (<c>models.m.eos</c>) or the cell.</param>
public readonly record struct InputLocation(string? File, int Line = 0, string? Path = null)
{
    /// <summary>As in <c>study.json:4: models.m.eos</c>.</summary>
    public override string ToString()
    {
        var file = Line > 0 ? string.Create(CultureInfo.InvariantCulture, $"{File}:{Line}") : File;
        if (string.IsNullOrEmpty(Path))
            return file ?? "";
        return string.IsNullOrEmpty(file) ? Path : $"{file}: {Path}";
    }
}

/// <summary>One thing that is wrong with the user's input.</summary>
/// <param name="Location">Where it is.</param>
/// <param name="Cause">What is wrong and, where possible, what would mend it.</param>
public sealed record InputProblem(InputLocation Location, string Cause)
{
    /// <summary>The cause without its advice, for a cell of a table.</summary>
    public string Summary
    {
        get => field ?? Cause;
        init;
    }

    /// <summary>The place, then the cause.</summary>
    public override string ToString() => Location.ToString() is { Length: > 0 } place ? $"{place}: {Cause}" : Cause;
}

/// <summary>The study or its data is wrong. Nothing is written, and the exit status is 2.</summary>
public sealed class InputException : Exception
{
    /// <summary>Reports several problems at once.</summary>
    public InputException(IEnumerable<InputProblem> problems) => Problems = [.. problems.Distinct()];

    /// <summary>Reports one problem.</summary>
    public InputException(InputLocation location, string cause) => Problems = [new InputProblem(location, cause)];

    /// <summary>Every problem that was found.</summary>
    public IReadOnlyList<InputProblem> Problems { get; }

    /// <summary>The problems, one to a line.</summary>
    public override string Message => string.Join('\n', Problems);
}
