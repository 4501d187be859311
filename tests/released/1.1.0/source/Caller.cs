using PolySorb.Engine;
using PolySorb.Reporting;

namespace Released;

public static class Caller
{
    public static double Uptake(string plugins) =>
        new PartCatalog().AddFolder(plugins).Model(eos: "nrhb", sorption: "netgp").Polymer("PSf").Sorb("CO2", 308.15, 1).Uptake("CO2");

    public static void Report(string plugins, string study, string folder) =>
        ResultsFolder.Write(Study.Load(study, new PartCatalog().AddFolder(plugins)).Run(), folder);
}
