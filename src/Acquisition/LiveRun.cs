namespace PolySorb.Acquisition;

/// <summary>Runs an experiment on real instruments, each port on its own thread, so that one that hangs holds up no other.</summary>
internal static class LiveRun
{
    private static readonly TimeSpan Heartbeat = TimeSpan.FromMilliseconds(20);

    public static IReadOnlyList<string> Run(Rig rig, Experiment experiment, TimeSpan start, Action show, CancellationToken cancellation)
    {
        var clock = new RealClock(start);
        var safeState = new SafeState(rig);
        var lines = rig.Connect(clock);
        var groups = lines.ConvertAll(group => group.ConvertAll(line => new Channel(line, experiment)));
        experiment.Channels.AddRange(groups.SelectMany(group => group));

        // Far more than every attempt at the safe state takes, so that only a driver that hangs is given up.
        var patience = lines.Max(group => TimeSpan.FromSeconds(30) + 40 * group.Count * group.Max(line => line.Setup.Timeout));
        patience = TimeSpan.FromSeconds(Math.Min(patience.TotalSeconds, 3600));
        void Work(int index)
        {
            using var line = lines[index][0].Line;
            Poll(groups[index], experiment, clock);
            safeState.Close(groups[index]);
            if (groups[index].Exists(channel => channel.Setup.IsSafeWhenOpen))
                SpinWait.SpinUntil(() => safeState.AreValvesDone, patience / 2);
            safeState.Open(groups[index]);
            groups[index].ForEach(channel => channel.Finish());
        }

        var workers = Task.WhenAll(groups.Select((_, index) => OnOwnThread(() => Work(index))));
        var conductor = OnOwnThread(() =>
        {
            Conduct(experiment, clock, cancellation);
            Task.WaitAny([workers], patience);
        });

        // A terminal can block, as when text in it is selected, so this thread does nothing else.
        try
        {
            while (!conductor.Wait(50, CancellationToken.None))
                show();
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or ArgumentOutOfRangeException)
        {
            // The terminal is gone, or the file in its place is full; the experiment goes on.
        }
        finally
        {
            conductor.Wait(CancellationToken.None);
        }

        return experiment.Conclude(safeState);
    }

    private static Task OnOwnThread(Action work) =>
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

    private static void Poll(List<Channel> channels, Experiment experiment, RealClock clock)
    {
        try
        {
            while (!experiment.IsOver)
            {
                var next = channels.MinBy(channel => channel.Due)!;
                var rest = next.Due - clock.Now;
                if (rest <= TimeSpan.Zero)
                    next.Tick();
                else
                    clock.Wait(rest < Heartbeat ? rest : Heartbeat);
            }
        }
        catch (Exception error)
        {
            experiment.Stop(error.Message);
        }
    }
}
