using System.Net.Sockets;
using System.Text;

namespace Rep.Tests.Customers;

public class A_slow_phone
{
    [Fact]
    public async Task is_answered_though_its_form_comes_long_after_the_headers()
    {
        await using var shop = await Storefront.Open();
        using var pat = await Visitor.SignedIn(shop, "A1001");
        using var fields = new FormUrlEncodedContent(await pat.Fill("/my/settings", "contact", "phone=2145550177"));
        var form = await fields.ReadAsByteArrayAsync();
        var site = new Uri(shop.Url);
        using var phone = new TcpClient(site.Host, site.Port);
        using var answer = new StreamReader(phone.GetStream());

        await phone
            .GetStream()
            .WriteAsync(
                Encoding.ASCII.GetBytes(
                    $"POST /my/settings HTTP/1.1\r\nHost: {site.Authority}\r\nCookie: {pat.Cookies}\r\n"
                        + $"Content-Type: application/x-www-form-urlencoded\r\nContent-Length: {form.Length}\r\n\r\n"
                )
            );
        await Task.Delay(TimeSpan.FromSeconds(1));
        await phone.GetStream().WriteAsync(form);

        Assert.Equal("HTTP/1.1 303 See Other", await answer.ReadLineAsync().WaitAsync(TimeSpan.FromMinutes(1)));
    }
}
