namespace PolySorb.Engine.Catalog;

/// <summary>An extension point. An id need only be unique among the parts of one kind.</summary>
/// <param name="Name">As <c>list</c> shows it; for the parts of a model, its slot.</param>
/// <param name="Noun">As messages name it.</param>
/// <param name="Includes">Whether a part is of this kind.</param>
internal sealed record PartKind(string Name, string Noun, Func<Part, bool> Includes)
{
    public static PartKind EquationOfState { get; } =
        new("eos", "equation of state", part => part is EquationOfStatePart or PolymerVolumePart);

    public static PartKind Mixing { get; } = new("mixing", "mixing rule", part => part is MixingRulePart);

    public static PartKind Sorption { get; } = new("sorption", "sorption model", part => part is SorptionPart);

    public static PartKind Diffusion { get; } = new("diffusion", "diffusion law", part => part is DiffusionPart);

    public static PartKind Step { get; } = new("step", "step", part => part is StepPart);

    public static PartKind Instrument { get; } = new("instrument", "instrument driver", part => part is InstrumentPart);

    public static PartKind Reader { get; } = new("reader", "file reader", part => part is FileReaderPart);

    public static IReadOnlyList<PartKind> OfModels { get; } = [EquationOfState, Mixing, Sorption, Diffusion];

    public static IReadOnlyList<PartKind> All { get; } = [.. OfModels, Step, Instrument, Reader];

    public static PartKind Of(Part part) => All.First(kind => kind.Includes(part));
}
