using System.Security.Cryptography;
using System.Text;
using Rep.Formats.Collections;

namespace Rep.Formats.Tests.Collections;

public class A_standard_contract
{
    // Letters keep only the version's name, so new wording needs a new version beside this one.
    [Fact]
    public void keeps_the_wording_that_customers_got_as_standard_1()
    {
        string[] kinds = ["terms-of-service", "your-rights", "adverse-action", "protections"];
        var all = string.Concat(
            kinds.SelectMany(kind =>
                new[] { "en", "es" }.Select(language => LetterTemplate.Standard(kind, language).Source)
            )
        );

        Assert.Equal(
            "d8626a2752dfb13d",
            Convert.ToHexStringLower(SHA256.HashData(Encoding.UTF8.GetBytes(all.ReplaceLineEndings("\n"))), 0, 8)
        );
    }
}
