using PolySorb.Engine;
using PolySorb.Host;
using PolySorb.Host.Commands;

using var profile = args is ["run", var study, ..] ? new StartupProfile(study) : null;
using var console = new ConsoleWindow();
using var interrupt = new Interrupt();
var isDoubleClicked = args.Length == 0 && ConsoleWindow.IsOwn;
var status = Cli.Run(isDoubleClicked ? ServeCommand.InDocuments() : args, Console.Out, Console.Error, interrupt.Token);
if (status is ExitStatus.Done or ExitStatus.SomeUnsolved)
    profile?.Keep();
if (isDoubleClicked && status != ExitStatus.Done)
    ConsoleWindow.KeepOpen();
return status;
