using System.Reflection;
using PolySorb.Engine;

var catalog = new PartCatalog();
foreach (var plugin in new[] { "PolySorb.Substances", "PolySorb.Nrhb", "PolySorb.NetgpNrhb" })
    catalog.Add(Assembly.Load(plugin));
var state = catalog.Model(eos: "nrhb", sorption: "netgp").Polymer("PSf").Sorb("CO2", temperature: 308.15, pressure: 1);
Console.WriteLine(FormattableString.Invariant($"1 MPa: {state.Uptake("CO2"):F5} g/g"));
