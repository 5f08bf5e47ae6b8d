using Microsoft.AspNetCore.Components;
using Microsoft.AspNetCore.Components.Forms;
using Rep.Operations.Imports;
using InputFile = Rep.Formats.Tables.InputFile;

namespace Rep.Portal.Frame;

public partial class Upload
{
    private const int MaxFiles = 100;
    private const long MaxBytes = 2L << 30;
    private int uploads;

    internal delegate Task<string> FileWork(Actor actor, List<InputFile> files, Errand errand);

    [Parameter]
    public string Label { get; set; } = "Upload files";

    /// <summary>What to do with the files in place of importing them. It returns what to tell the user.</summary>
    [Parameter]
    public Delegate? Work { get; set; }

    [Parameter]
    public string Title { get; set; } = "Upload";

    [Parameter]
    public Permission Requires { get; set; } = Permission.Import;

    private async Task Take(InputFileChangeEventArgs chosen)
    {
        await Act(async () =>
        {
            Actor.Need(Requires);
            if (chosen.FileCount > MaxFiles || chosen.GetMultipleFiles(MaxFiles).Any(file => file.Size > MaxBytes))
                throw new Refusal($"Upload up to {MaxFiles} files of up to 2 GB each. 'rep import' takes more.");
            var folder = Directory.CreateTempSubdirectory("rep-upload-");
            var actor = Actor;
            var files = await Receive(chosen, folder);
            return await InBackground(Title, async errand =>
            {
                try
                {
                    return Work is FileWork work
                        ? await work(actor, files, errand)
                        : ImportWords.Tell(await Importer.Files(actor, files), errand);
                }
                finally
                {
                    folder.Delete(recursive: true);
                }
            });
        });

        // A new input, so that a file which was corrected can be chosen again.
        uploads++;
    }

    private static async Task<List<InputFile>> Receive(InputFileChangeEventArgs chosen, DirectoryInfo folder)
    {
        var files = new List<InputFile>();
        try
        {
            foreach (var file in chosen.GetMultipleFiles(MaxFiles))
            {
                var path = Path.Combine(folder.FullName, $"{files.Count}");
                await using (var copy = File.Create(path))
                    await file.OpenReadStream(MaxBytes).CopyToAsync(copy);
                files.Add(InputFile.At(path) with { Name = file.Name });
            }

            return files;
        }
        catch
        {
            folder.Delete(recursive: true);
            throw;
        }
    }
}
