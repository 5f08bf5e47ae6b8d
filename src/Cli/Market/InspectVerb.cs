using Rep.Formats.Market;

namespace Rep.Cli.Market;

internal sealed class InspectVerb : Verb
{
    public override Command Build()
    {
        var file = new Argument<string>("FILE") { Description = "An X12 file." };
        var format = FormatOption("text", "json");
        var command = new Command("inspect", "Show an X12 file in plain words, with its faults. Needs no book.")
        {
            file,
            format,
        };
        command.SetAction(call =>
        {
            var path = call.GetValue(file)!;
            var json = call.GetValue(format) == "json";
            using var input = File.Exists(path)
                ? File.OpenRead(path)
                : throw new Refusal($"{path}: there is no such file.");
            using var output = new BufferedStream(Console.OpenStandardOutput(), 1 << 16);
            using var text = new StreamWriter(output, leaveOpen: true);
            var inspection = json ? Inspector.WriteJson(input, output) : Inspector.Describe(input, text);
            foreach (var fault in json ? inspection.EnvelopeFaults : [])
                Console.Error.WriteLine($"{path}, {fault}");
            return inspection.IsClean ? Shell.Done : Shell.Failed;
        });
        return command;
    }
}
