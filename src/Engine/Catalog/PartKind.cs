namespace PolySorb.Engine.Catalog;

/// <summary>An extension point. An id need only be unique among the parts of one kind.</summary>
/// <param name="Name">As <c>list</c> shows it; for the parts of a model, its slot.</param>
/// <param name="Noun">As messages name it.</param>
/// <param name="Bases">The classes that its parts derive from.</param>
internal sealed record PartKind(string Name, string Noun, params Type[] Bases)
{
    public static PartKind EquationOfState { get; } =
        new("eos", "equation of state", typeof(EquationOfStatePart), typeof(PolymerVolumePart));

    public static PartKind Mixing { get; } = new("mixing", "mixing rule", typeof(MixingRulePart));

    public static PartKind Sorption { get; } = new("sorption", "sorption model", typeof(SorptionPart));

    public static PartKind Diffusion { get; } = new("diffusion", "diffusion law", typeof(DiffusionPart));

    public static PartKind Estimator { get; } = new("estimator", "estimator", typeof(EstimatorPart));

    public static PartKind Preset { get; } = new("preset", "preset", typeof(PresetPart));

    public static PartKind ReferenceGas { get; } = new("gases", "source of reference gases", typeof(ReferenceGasPart));

    public static PartKind Step { get; } = new("step", "step", typeof(StepPart));

    public static PartKind Observable { get; } = new("observable", "observable", typeof(ObservablePart));

    public static PartKind Instrument { get; } = new("instrument", "instrument driver", typeof(InstrumentPart));

    public static PartKind Reader { get; } = new("reader", "file reader", typeof(FileReaderPart));

    public static IReadOnlyList<PartKind> OfModels { get; } = [EquationOfState, Mixing, Sorption, Diffusion, Estimator];

    public static IReadOnlyList<PartKind> All { get; } = [Preset, .. OfModels, ReferenceGas, Step, Observable, Instrument, Reader];

    public static PartKind Of(Part part) => Of(part.GetType())!;

    public static PartKind? Of(Type type) => All.FirstOrDefault(kind => kind.Bases.Any(type.IsAssignableTo));
}

/// <summary>A part by its kind and id, which are known before its code is loaded.</summary>
internal sealed record PartName(PartKind Kind, string Id)
{
    public static PartName Of(Part part) => new(PartKind.Of(part), part.Id);

    public bool Is(PartKind kind, string id) => Kind == kind && Id.Equals(id, StringComparison.OrdinalIgnoreCase);
}
