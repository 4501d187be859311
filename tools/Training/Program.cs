using System.Globalization;
using PolySorb.Training;

if (args is not ["train" or "validate", var folder, .. var rest])
{
    Console.Error.WriteLine(
        "Usage: train FOLDER, or validate FOLDER [FOLDS [SEED]]. The folder holds the files training*.csv."
    );
    return 2;
}

int Option(int index, int otherwise) => rest.Length > index ? int.Parse(rest[index], CultureInfo.InvariantCulture) : otherwise;
var corpus = new Corpus(folder, Console.Out);
if (args[0] == "validate")
{
    var validation = new CrossValidation(corpus, Option(0, 10), Option(1, 1));
    validation.Run();
    validation.Report(Console.Out);
    validation.WritePoints(Repository.PathTo("artifacts/predictions.tsv"));
    new ParityPlot(validation).Write(Repository.PathTo("docs/figures/parity.svg"));
    return 0;
}

var model = Learner.Train(corpus.Rows, corpus);
File.WriteAllText(Repository.PathTo("plugins/Prediction/trained.tsv"), ModelFile.Text(model));
var nominal = corpus.Rows.Count(row =>
    row.Density > 0 && Screening.IsNominal(row, model.Polymers.Single(each => each.Name == row.Polymer).Film)
);
Console.WriteLine($"{nominal} rows have a nominal density, and {corpus.Rows.Count(row => double.IsNaN(row.Density))} have none");
new LibraryFiles(corpus, model, Console.Out).Write();
return 0;
