namespace PolySorb.Acquisition;

/// <summary>A film on a balance, in the gas that the pressure controller holds.</summary>
internal sealed class SimulatedSample : SimulatedWorld
{
    private readonly double rigVolume,
        massNoise,
        drift;
    private double buoyancy;

    public SimulatedSample(Rig rig, SettingValue json)
        : base(rig, json)
    {
        if (rig.Valves.Any())
            throw json.Error("a simulated rig with valves needs \"volumes\", and the \"pipes\" between them");
        double Read(string name, string unit, double otherwise = 0) => json[name]?.Quantity(unit) ?? otherwise;
        rigVolume = Read("holderVolume", "cm3") - Read("counterweightVolume", "cm3");
        massNoise = Read("noise", "g", 2e-7);
        drift = Read("drift", "g/s");

        // It has stood for ever in moist air, which is gone at time zero.
        Film.SetFaces(Read("moisture", "g/g"), Read("moisture", "g/g"));
        Film.Advance(double.MaxValue);
        Equilibrate();
    }

    public override double MassReading => DryMass * (1 + Uptake) - buoyancy + drift * Seconds + Noise(massNoise);

    public override SimulatedRig SeenBy(InstrumentSetup instrument) => this;

    protected override void Equilibrate()
    {
        var state = SorbedAt(SupplyMPa);
        buoyancy = GasDensityAt(SupplyMPa) * (VolumeOf(state) + rigVolume);
        var uptake = Rig.Gas!.Names.Sum(state.Uptake);
        Film.SetFaces(uptake, uptake);
    }

    protected override void Pass(double seconds) => Film.Advance(seconds);
}
