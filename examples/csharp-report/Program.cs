using PolySorb.Engine;
using PolySorb.Reporting;

// The arguments are a folder of plugins, a study, and the folder for its results.
using var log = new RunLog();
var catalog = new PartCatalog(log.Logger).AddFolder(args[0]);
var result = Study.Load(args[1], catalog).Run();
ResultsFolder.Write(result, args[2], log);
Terminal.Summary(result, args[2], Console.Out, Console.Error);
