using PolySorb.Engine.Catalog;
using PolySorb.Engine.Thermodynamics;

namespace PolySorb.Engine.Models;

/// <summary>A model's parts, bound for certain gases and at most one polymer. Each is bound only when a step asks for it.</summary>
internal sealed class Mixture
{
    private readonly Model model;
    private readonly IReadOnlyList<string> gases;
    private Bound<IEquationOfState>? equation;
    private Bound<SorptionModel>? sorption;
    private Bound<IPolymerVolume>? volume;
    private Bound<IConfigurationalEntropy>? entropy;
    private Bound<IDiffusionLaw>? diffusion;
    private MixtureSolver? solver;
    private Fluid? gasPhase;
    private PureFluid? pure;

    public Mixture(Model model, IReadOnlyList<string> gases, string? polymer)
    {
        this.model = model;
        this.gases = gases;
        var components = new BindingContext(model, model.Definition.Main, null, 298.15).Bind(context =>
            gases.Select(gas => new Component(gas, context.Value(CommonParameters.MolarMass, gas))).ToList()
        );
        if (polymer is not null)
        {
            components.Add(new Component(polymer, double.PositiveInfinity));
            model.Usage?.HasPolymer = true;
        }

        Components = components;
        MolarMasses = [.. components.Select(component => component.MolarMass)];
    }

    public IReadOnlyList<Component> Components { get; }

    public double[] MolarMasses { get; }

    public Bound<IEquationOfState> Equation => equation ??= BindEquation(Definition.Main, EquationPart("this step"));

    public Bound<SorptionModel> Sorption =>
        sorption ??= Bind(context => Part<SorptionPart>("sorption").Bind(context) ?? throw Null("sorption"));

    public Bound<IDiffusionLaw> Diffusion =>
        diffusion ??= Bind(context => Part<DiffusionPart>("diffusion").Bind(context) ?? throw Null("diffusion"));

    public Bound<IContactEnergy?> ContactEnergy =>
        field ??= Bind(context => (Definition["eos"]?.Part as EquationOfStatePart)?.BindContactEnergy(context));

    public IPhase Phase => field ??= new Phase(this);

    public Bound<IConfigurationalEntropy> Entropy =>
        entropy ??= Bind(context =>
            EquationPart("a glass transition").BindEntropy(context)
            ?? throw Definition["eos"]!.Settings.Error(
                $"'{Definition["eos"]!.Part.Id}' has no configurational entropy, so it gives no glass transition"
            )
        );

    /// <summary>Of the polymer alone.</summary>
    public Bound<IPolymerVolume> Volume => volume ??= Bind(BindVolume);

    /// <summary>The gases without the polymer, by the <c>gasPhase</c> slot, or else <c>eos</c>, or else as an ideal gas.</summary>
    public Fluid GasPhase =>
        gasPhase ??=
            Components.Count > gases.Count
                ? model.Mixture(gases, null).GasPhase
                : new Fluid(
                    MolarMasses,
                    Definition.GasPhase.Eos?.Part is EquationOfStatePart part ? BindEquation(Definition.GasPhase, part).At : null
                );

    /// <summary>As <see cref="GasPhase"/>, where an ideal gas will not do.</summary>
    public Fluid RealGasPhase(string purpose)
    {
        if (GasPhase.IsIdeal)
            EquationPart(purpose);
        return GasPhase;
    }

    public PureFluid PureFluid(string purpose) => pure ??= new PureFluid(RealGasPhase(purpose), [1]);

    private ModelDefinition Definition => model.Definition;

    public Bound<T> Bind<T>(Func<BindingContext, T> bind) => new(model, Definition.Main, this, bind);

    /// <summary>The solvers hold at any temperature; this one only serves to find missing parameters now.</summary>
    public MixtureSolver SolverAt(double temperature)
    {
        Equation.At(temperature);
        return solver ??= new MixtureSolver(MolarMasses, Equation.At, () => GasPhase);
    }

    public EquationOfStatePart EquationPart(string purpose) =>
        Definition["eos"] switch
        {
            { Part: EquationOfStatePart part } => part,
            { } slot => throw slot.Settings.Error(
                $"'{slot.Part.Id}' describes only the volume of a pure polymer (PVT). It has no chemical potentials of a mixture, so it cannot "
                    + $"give sorption or gas properties, which {purpose} needs; leave the model out of the step with \"models\""
            ),
            null => throw Definition.Lacks("eos", purpose),
        };

    /// <summary>Names the part in a slot, for a message about a number that it gave.</summary>
    public PartOrigin OriginOf(string slot) => Definition[slot]!.Origin;

    private PluginFaultException Null(string slot) => OriginOf(slot).Returned("null from Bind");

    private Bound<IEquationOfState> BindEquation(PhaseParts parts, EquationOfStatePart part) =>
        new(model, parts, this, context => SpotChecked(part, parts, context));

    private IEquationOfState SpotChecked(EquationOfStatePart part, PhaseParts parts, BindingContext context)
    {
        var eos = part.Bind(context) ?? throw Null(parts.Eos!.Name);
        if (model.Usage is not null && context.HasAllValues)
            model.Usage.Notify(Definition.SpotChecks.OfEquation(parts, Components, eos, context.Temperature));
        return eos;
    }

    private IPolymerVolume BindVolume(BindingContext context)
    {
        if (Definition["eos"]?.Part is PolymerVolumePart volumeOnly)
        {
            var own = volumeOnly.Bind(context) ?? throw Null("eos");
            if (model.Usage is not null && context.HasAllValues)
                model.Usage.Notify(Definition.SpotChecks.OfVolume(Definition.Main, Components, own, context.Temperature));
            return own;
        }

        var part = EquationPart("a polymer's volume");
        var dilatometry = part.BindDilatometry(context) ?? EquationOfStateVolume.Uncorrected(SpotChecked(part, Definition.Main, context));
        return new EquationOfStateVolume(dilatometry, part.HasHoles);
    }

    private T Part<T>(string slot)
        where T : Part
    {
        if (Definition[slot]?.Part is T part)
            return part;
        if (Definition["eos"] is not null)
            EquationPart("this step");
        throw Definition.Lacks(slot, "this step");
    }
}
