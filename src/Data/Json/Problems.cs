namespace PolySorb.Data.Json;

/// <summary>Gathers input problems, so that the user sees all of them at once.</summary>
internal sealed class Problems
{
    private readonly List<InputProblem> found = [];

    public bool Any { get; private set; }

    public void Add(InputException error)
    {
        found.AddRange(error.Problems);
        Any = true;
    }

    public void Add(SettingValue place, string cause) => Add(place.Error(cause));

    /// <summary>Whether a value can be read without a problem.</summary>
    public static bool CanRead(Func<double> read) => new Problems().Try(() => _ = read());

    public bool Try(Action action)
    {
        try
        {
            action();
            return true;
        }
        catch (InputException error)
        {
            Add(error);
            return false;
        }
    }

    public T? Try<T>(Func<T> read)
        where T : class
    {
        T? result = null;
        Try(() =>
        {
            result = read();
        });
        return result;
    }

    public InputException? AsException() => Any ? new InputException(found) : null;

    public void ThrowIfAny()
    {
        if (AsException() is { } error)
            throw error;
    }
}
