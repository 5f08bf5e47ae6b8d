using Rep.Outside.Market.Edm;

namespace Rep.Formats.Tests.Transports;

/// <summary>GnuPG, in a home of its own, makes the keys and plays the partner's PGP software.</summary>
public sealed class GnuPg : IDisposable
{
    private readonly Workbench home = new();
    private readonly HashSet<string> made = [];

    public void Dispose()
    {
        if (made.Count > 0)
            home.Run("gpgconf", "--homedir", home[""], "--kill", "gpg-agent");
        home.Dispose();
    }

    internal PartnerKey Public(string who) => new(Armoured(who));

    internal OwnKey Secret(string who) => new(Armoured(who, secret: true));

    internal string Armoured(string who, bool secret = false) =>
        Run("--armor", secret ? "--export-secret-keys" : "--export", Key(who));

    /// <summary>
    /// The user id of a key, made on first use.
    /// Ours is RSA and everyone else's is a curve, so that both kinds are tried.
    /// </summary>
    internal string Key(string who)
    {
        var id = $"{who}@example.com";
        if (!made.Contains(who))
        {
            Run("--quick-generate-key", id, who == "us" ? "default" : "future-default", "default", "1y");
            made.Add(who);
        }
        return id;
    }

    internal byte[] Process(byte[] input, params string[] arguments)
    {
        File.WriteAllBytes(home["input"], input);
        Run(["--output", "output", .. arguments, "input"]);
        return File.ReadAllBytes(home["output"]);
    }

    internal string Verify(byte[] content, byte[] signature)
    {
        File.WriteAllBytes(home["input"], content);
        File.WriteAllBytes(home["signature"], signature);
        return Run("--status-fd", "1", "--verify", "signature", "input");
    }

    private string Run(params string[] arguments) =>
        home.Run(
            "gpg",
            [
                "--homedir",
                home[""],
                "--batch",
                "--yes",
                "--disable-dirmngr",
                "--pinentry-mode",
                "loopback",
                "--passphrase",
                "",
                .. arguments,
            ]
        );
}
