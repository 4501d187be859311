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

    /// <summary>In an array, so that "there is none" is remembered too.</summary>
    private ReferenceGas?[]? reference;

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

    /// <summary>For each gas, how a glass swells with it inside a membrane; null where nobody says.</summary>
    public string?[] Profiles => field ??= Choices(CommonParameters.Profile);

    public Bound<IContactEnergy?> ContactEnergy =>
        field ??= Bind(context => (Definition["eos"]?.Part as EquationOfStatePart)?.BindContactEnergy(context));

    public IPhase Phase => field ??= new Phase(this);

    public Bound<IConfigurationalEntropy> Entropy =>
        entropy ??= Bind(context =>
            EquationPart("a glass transition").BindEntropy(context)
            ?? throw Definition["eos"]!.Settings.Error(
                $"'{Definition["eos"]!.Part.Id}' has no configurational entropy, so it gives no glass transition; choose another \"eos\""
            )
        );

    /// <summary>Of the polymer alone.</summary>
    public Bound<IPolymerVolume> Volume => volume ??= Bind(BindVolume);

    /// <summary>The gases without the polymer, by the <c>gasPhase</c> slot, or else <c>eos</c>, or else as an ideal gas.</summary>
    public Fluid GasPhase => gasPhase ??= HasPolymer ? GasAroundPolymer() : OwnGas();

    /// <summary>What is known of these gases in reality, or null.</summary>
    public ReferenceGas? Reference => (reference ??= [Definition.ReferenceOf([.. Components.Take(gases.Count)])])[0];

    /// <summary>The reference, unless the study states a gas phase. An outside plugin that supplies it is named.</summary>
    public ReferenceGas? MeasuredGas
    {
        get
        {
            if (Definition["gasPhase"] is not null)
                return null;
            if (Reference is { Origin.IsShipped: false })
                model.Usage?.Notify(
                    Notice.Note(NoticeCodes.Plugin, $"The properties of real {string.Join('/', gases)} come from the {Reference.Origin}.")
                );
            return Reference;
        }
    }

    public bool HasPolymer => Components.Count > gases.Count;

    /// <summary>As <see cref="GasPhase"/>, where an ideal gas will not do.</summary>
    public Fluid RealGasPhase(string purpose)
    {
        if (GasPhase.IsIdeal)
            EquationPart(purpose);
        return GasPhase;
    }

    public PureFluid PureFluid(string purpose) => pure ??= new PureFluid(RealGasPhase(purpose), [1]);

    /// <summary>Of the one gas by the model's equation. The result is told if that is far from the real one.</summary>
    public Saturation SaturationAt(double temperature, string purpose)
    {
        var saturation = PureFluid(purpose).SaturationAt(temperature);
        model.Usage?.Notify(GasReview.OfVaporPressure(this, temperature, saturation.Pressure));
        return saturation;
    }

    /// <summary>Of the one gas in reality.</summary>
    public Saturation ReferenceSaturation(double temperature)
    {
        var real = MeasuredGas ?? Reference ?? throw Definition.Lacks("eos", "an activity");
        if (real.TrySaturation(temperature) is { } saturation)
            return saturation;
        var text = $"{gases[0]} has no liquid at this temperature, so its activity refers to an extrapolated vapour pressure.";
        model.Usage?.Notify(Notice.Warning(NoticeCodes.Assumed, text));
        return real.Extrapolated(temperature);
    }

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
                $"'{slot.Part.Id}' describes only the volume of a pure polymer (PVT). It has no chemical potentials of a mixture, "
                    + $"so it cannot give sorption or gas properties, which {purpose} needs; "
                    + "leave the model out of the step with \"models\""
            ),
            null => throw Definition.Lacks("eos", purpose),
        };

    /// <summary>A choice that each gas's pair with the polymer makes; null where it makes none.</summary>
    private string?[] Choices(Parameter parameter)
    {
        var context = new BindingContext(model, Definition.Main, this, 298.15);
        return [.. context.Gases.Select(gas => context.Choice(parameter, ModelContext.KeyOf(gas, context.Polymer)))];
    }

    /// <summary>Names the part in a slot, for a message about a number that it gave.</summary>
    public PartOrigin OriginOf(string slot) => Definition[slot]!.Origin;

    private Fluid OwnGas() =>
        new(MolarMasses, Definition.GasPhase.Eos?.Part is EquationOfStatePart part ? BindEquation(Definition.GasPhase, part).At : null);

    /// <summary>An isotherm with no gas phase acts on pressures, unless its constants belong to fugacities.</summary>
    private Fluid GasAroundPolymer()
    {
        var alone = model.Mixture(gases, null);
        if (!alone.GasPhase.IsIdeal || !Choices(CommonParameters.DrivingForce).Contains(DrivingForces.Fugacity))
            return alone.GasPhase;
        if (alone.MeasuredGas is { Fluid.IsIdeal: false } real)
            return real.Fluid;
        var text =
            $"The isotherm's constants refer to fugacities, but {string.Join('/', gases)} has no reference equation, "
            + "so pressures are used instead. Above a few bar, give the model a \"gasPhase\".";
        model.Usage?.Notify(Notice.Warning(NoticeCodes.Assumed, text));
        return alone.GasPhase;
    }

    private PluginFaultException Null(string slot) => OriginOf(slot).Returned("null from Bind");

    private Bound<IEquationOfState> BindEquation(PhaseParts parts, EquationOfStatePart part) =>
        new(model, parts, this, context => SpotChecked(part, parts, context));

    private IEquationOfState SpotChecked(EquationOfStatePart part, PhaseParts parts, BindingContext context)
    {
        var eos = part.Bind(context) ?? throw Null(parts.Eos!.Name);
        if (model.Usage is null || !context.HasAllValues)
            return eos;
        model.Usage.Notify(Definition.SpotChecks.OfEquation(parts, Components, eos, context.Temperature));
        if (parts.Eos!.Parameters.Concat(parts.Mixing?.Parameters ?? []).Contains(CommonParameters.Kij))
            context.ReviewInteractions();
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
