namespace PolySorb.Acquisition;

/// <summary>Runs an experiment on real instruments, each on its own thread, so that one that hangs holds up no other.</summary>
internal static class LiveRun
{
    private static readonly TimeSpan Heartbeat = TimeSpan.FromMilliseconds(20);

    public static IReadOnlyList<string> Run(Rig rig, Experiment experiment, TimeSpan start, Action show, CancellationToken cancellation)
    {
        var clock = new RealClock(start);
        experiment.Channels.AddRange(
            rig.Instruments.Select(setup => new Channel(setup, new DriverContext(setup, rig.PathOf, clock), experiment))
        );
        using var over = new ManualResetEventSlim();
        var workers = experiment.Channels.ConvertAll(channel => OnOwnThread(() => Work(channel, clock, over)));
        var conductor = OnOwnThread(() =>
        {
            Conduct(experiment, clock, cancellation);
            over.Set();
            return experiment.Conclude([.. experiment.Channels.Zip(workers, (channel, worker) => (channel, worker.Result))]);
        });

        // A terminal can block, as when text in it is selected, so this thread does nothing else.
        try
        {
            while (!conductor.Wait(100, CancellationToken.None))
                show();
        }
        catch (IOException)
        {
            // The terminal is gone; the experiment is not.
        }

        return conductor.Result;
    }

    private static Task<T> OnOwnThread<T>(Func<T> work) =>
        Task.Factory.StartNew(work, CancellationToken.None, TaskCreationOptions.LongRunning, TaskScheduler.Default);

    private static void Conduct(Experiment experiment, RealClock clock, CancellationToken cancellation)
    {
        try
        {
            for (; !experiment.IsOver; clock.Wait(Heartbeat))
            {
                if (cancellation.IsCancellationRequested)
                    experiment.Stop("it was interrupted");
                experiment.Tick(clock.Now);
            }
        }
        catch (Exception error)
        {
            // Whatever went wrong, the rig must still be made safe.
            experiment.Stop(error.Message);
        }
    }

    private static string? Work(Channel channel, RealClock clock, ManualResetEventSlim over)
    {
        using var line = channel.Line;
        while (!over.Wait((int)Math.Max(0, Math.Ceiling((channel.Due - clock.Now).TotalMilliseconds))))
        {
            if (clock.Now >= channel.Due)
                channel.Tick();
        }

        return channel.MakeSafe();
    }
}
