using Rep.Outside.Customers;
using Rep.Simulator.Payments;

namespace Rep.Formats.Tests.Customers;

public class A_credit_bureau
{
    [Theory]
    [InlineData("application/json; charset=utf8", "secret")]
    [InlineData("application/json", "secret\n")]
    public async Task gives_its_score_despite_a_misspelt_charset_or_a_line_end_after_the_token(
        string contentType,
        string token
    )
    {
        await using var bureau = new LoopbackServer(async context =>
        {
            await context.Request.InputStream.CopyToAsync(Stream.Null);
            (context.Response.StatusCode, context.Response.ContentType) = (
                context.Request.Headers["Authorization"] == "Bearer secret" ? 200 : 401,
                contentType
            );
            await context.Response.OutputStream.WriteAsync("""{"score": 700}"""u8.ToArray());
        });

        Assert.Equal(
            700,
            await CreditBureau.Score(
                bureau.Address,
                token,
                new Applicant("Pat Sample", null, null, null, null, null, null)
            )
        );
    }
}
