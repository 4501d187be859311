using PolySorb.Engine;

var catalog = new PartCatalog()
    .Add(System.Reflection.Assembly.Load("PolySorb.Substances"))
    .Add(typeof(PolySorb.Nrhb.NrhbPart).Assembly)
    .Add(typeof(PolySorb.NetgpNrhb.NetgpPart).Assembly);
var study = Study.Parse(
    """
    { "format": 1, "polymer": "PSf", "gas": "CO2", "temperature": "35 degC",
      "models": { "m": { "eos": "nrhb", "sorption": "netgp" } },
      "steps": [{ "run": "sorption", "pressure": ["2 bar", "10 bar", "30 bar"] }] }
    """,
    catalog
);
var isotherm = study.Run()["sorption", "m"];
foreach (var (pressure, uptake) in isotherm["pressure"].Values.Zip(isotherm["uptake.CO2"].Values))
    Console.WriteLine(FormattableString.Invariant($"{pressure:G3} MPa: {uptake:F5} g/g"));
