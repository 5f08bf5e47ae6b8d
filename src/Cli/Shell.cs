using System.Data.Common;
using System.Text;
using Rep.Cli.Access;
using Rep.Cli.Accounting;
using Rep.Cli.Billing;
using Rep.Cli.Commercial;
using Rep.Cli.Demo;
using Rep.Cli.Market;
using Rep.Cli.Payments;
using Rep.Cli.Reconciliation;
using Rep.Cli.TakingOver;
using Rep.Cli.Work;
using Rep.Formats.Tables;

namespace Rep.Cli;

/// <summary>Parses the command line, and turns every failure into a sentence and an exit code.</summary>
internal static class Shell
{
    public const int Done = 0;
    public const int Failed = 1;
    private const int WrongCall = 2;

    private static Verb[] Verbs =>
        [
            new KeyVerb(),
            new UserVerb(),
            new CloseVerb(),
            new FileVerb(),
            new ArchiveVerb(),
            new BackupVerb(),
            new ExplainVerb(),
            new PdfVerb(),
            new QuoteVerb(),
            new RebillVerb(),
            new VerifyVerb(),
            new MatrixVerb(),
            new OfferVerb(),
            new StatementVerb(),
            new DemoVerb(),
            new ExportVerb(),
            new ImportVerb(),
            new InitVerb(),
            new InspectVerb(),
            new MarketVerb(),
            new OrderVerb(),
            new SimulateVerb(),
            new CashAgentVerb(),
            new RemitVerb(),
            new PortalVerb(),
            new VarianceVerb(),
            new RestoreVerb(),
            new ResumeVerb(),
            new SchemaVerb(),
            new ServeVerb(),
            new SiloVerb(),
            new CompareVerb(),
            new GoLiveVerb(),
            new TemplateVerb(),
            new AdvanceVerb(),
            new ConfirmVerb(),
            new DoctorVerb(),
            new RunVerb(),
            new SolveVerb(),
        ];

    public static RootCommand Root()
    {
        var root = new RootCommand("The back office of a retail electricity provider.") { Verb.Data, Verb.Db };
        foreach (
            var command in Verbs.Select(verb => verb.Build()).OrderBy(command => command.Name, StringComparer.Ordinal)
        )
            root.Add(command);
        return root;
    }

    public static async Task<int> Run(string[] args)
    {
        Console.OutputEncoding = new UTF8Encoding(encoderShouldEmitUTF8Identifier: false);
        var root = Root();

        var call = root.Parse(
            args.Length == 0 ? ["--help"] : args,
            new ParserConfiguration { ResponseFileTokenReplacer = null }
        );
        if (call.Errors.Count > 0)
            return Fail(
                WrongCall,
                $"{string.Join("\n", call.Errors.Select(e => e.Message))}\nSee 'rep {(call.CommandResult.Command == root ? "" : $"{args[0]} ")}--help'."
            );
        try
        {
            var status = await call.InvokeAsync(
                new InvocationConfiguration
                {
                    EnableDefaultExceptionHandler = false,
                    ProcessTerminationTimeout = TimeSpan.FromSeconds(5),
                }
            );
            return args.Length == 0 ? WrongCall : status;
        }
        catch (Exception error)
        {
            return error switch
            {
                WrongCallException => Fail(WrongCall, error.Message),
                Refusal or InputFault or NotPermittedException or IOException or UnauthorizedAccessException => Fail(
                    Failed,
                    error.Message
                ),
                DbException or System.Net.Sockets.SocketException => Fail(
                    Failed,
                    $"The database failed: {error.Message}"
                ),
                OperationCanceledException => Fail(Failed, "Stopped. Run the command again to finish it."),
                _ => Fail(
                    Failed,
                    Environment.GetEnvironmentVariable("REP_DEBUG") is null
                        ? $"Rep failed: {error.Message} (Set REP_DEBUG=1 to see where.)"
                        : error.ToString()
                ),
            };
        }
    }

    private static int Fail(int status, string message)
    {
        Console.Error.WriteLine(message);
        return status;
    }
}

internal sealed class WrongCallException(string message) : Exception(message);
