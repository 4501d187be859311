namespace PolySorb;

/// <summary>The names of the libraries' substances. They are matched without regard to case, and through aliases.</summary>
public interface ISubstances
{
    /// <summary>The short names of the libraries' gases.</summary>
    IReadOnlyList<string> Gases { get; }

    /// <summary>The short names of the libraries' polymers.</summary>
    IReadOnlyList<string> Polymers { get; }

    /// <summary>The short name of a gas. A name that the libraries lack is a new substance.</summary>
    /// <param name="name">As the user wrote it.</param>
    /// <param name="error">Makes the error for a name that cannot be a gas's.</param>
    string Gas(string name, Func<string, InputException> error);

    /// <summary>The short name of a polymer, likewise.</summary>
    string Polymer(string name, Func<string, InputException> error);
}
