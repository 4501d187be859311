namespace PolySorb.Isotherms;

[ExportPart]
public sealed class FloryHugginsPart : SorptionPart
{
    public override string Id => "flory-huggins";

    public override string Summary => "the Flory-Huggins isotherm of one vapour in a rubber; their volumes are taken to add up";

    public override IReadOnlyList<Parameter> Parameters { get; } = [.. FloryHuggins.Parameters, CommonParameters.Tg];

    public override SorptionModel Bind(ModelContext context) => new Model(context, this);

    private sealed class Model(ModelContext context, Part part) : VaporIsotherm(context, part)
    {
        private readonly FloryHuggins solution = new(context, VaporOf(context, part));
        private readonly SofteningEstimate? estimate = SofteningEstimate.Read(context);

        public override IReadOnlyList<Notice> NoticesAt(in GasContact gas, in PolymerPhase phase)
        {
            Span<double> concentration = [0];
            Solve(gas, concentration);
            return estimate?.Review(PolymerState.Rubber, gas.Temperature, estimate.With(concentration, phase.PolymerConcentration)) ?? [];
        }

        protected override PolymerPhase Solve(double activity, double temperature, out double concentration) =>
            solution.Solve(activity, temperature, out concentration);
    }
}
