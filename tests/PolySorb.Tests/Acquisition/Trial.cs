using PolySorb.Acquisition;
using PolySorb.Data.Journals;
using PolySorb.Tests.Support;

namespace PolySorb.Tests.Acquisition;

/// <summary>A command on its way to a simulated instrument.</summary>
internal sealed record Call(string Instrument, double Seconds, string Command, Func<string, string> Ask)
{
    /// <summary>The instrument's own reply.</summary>
    public string Pass() => Ask(Command);
}

/// <summary>A simulated run in which a test may meddle with every command and reply.</summary>
internal sealed class Trial : IDisposable
{
    /// <summary>A film that needs no equation of state, for the keys of a rig.</summary>
    public const string Sample =
        "polymer: 'film', gas: 'CO2', model: { sorption: 'henry', parameters: { film: { dryDensity: '1.2 g/cm3' }, 'CO2/film': { kD: '2 cm3(STP)/(cm3 bar)' } } }";

    private readonly ScratchFolder scratch = new();
    private readonly SimulatedRun simulation;
    private readonly Dictionary<string, InstrumentSetup> setups = [];

    public Trial(string body)
    {
        Rig = RigRun.Load(scratch.Write("rig.json", Lab.Json(body)), Lab.Catalog);
        simulation = Rig.NewSimulation();
    }

    public RigRun Rig { get; }

    public CancellationTokenSource Interrupt { get; } = new();

    public StringWriter Terminal { get; } = new();

    public string Journal => scratch.PathTo("rig.simulated.journal");

    public List<JournalEntry> Entries => Rigs.Entries(Journal);

    /// <summary>The simulation's truth at an instrument.</summary>
    public SimulatedRig Truth(string instrument) => simulation.World.SeenBy(setups[instrument]);

    public RigOutcome Run(Func<Call, string>? meddle = null)
    {
        simulation.Wiring = (setup, port, clock) =>
        {
            setups[setup.Name] = setup;
            return meddle is null
                ? port
                : new TappedPort(port, clock, (text, ask) => meddle(new Call(setup.Name, clock.Now.TotalSeconds, text, ask)));
        };
        return Rig.Run(simulation, resume: false, Terminal, Interrupt.Token);
    }

    public void Dispose()
    {
        scratch.Dispose();
        Interrupt.Dispose();
        Terminal.Dispose();
    }
}
