using System.Net.Http.Headers;
using System.Text;

namespace Rep.Outside.Market.Edm;

/// <summary>
/// Sends by NAESB EDM 1.6. The partner's files are not fetched: they are posted to our <see cref="EdmMailbox"/>.
/// </summary>
public sealed class EdmTransport(EdmIdentity us, EdmPartner partner, Uri address, EdmLogin login) : IMarketTransport
{
    private const int MaxReceiptBytes = 1 << 20;

    private readonly HttpClient http = Web.ClientFor(address, TimeSpan.FromMinutes(5));

    public TimeProvider Time { get; init; } = TimeProvider.System;

    public Task Send(string name, byte[] content, CancellationToken cancel = default) => Post(name, content, cancel);

    public Task<Collected> Collect(StoreFile store, CancellationToken cancel = default) =>
        Task.FromResult(new Collected([], [], []));

    /// <summary>Sends, and returns the partner's receipt as the proof of delivery.</summary>
    public async Task<EdmReceipt> Post(string name, byte[] content, CancellationToken cancel = default)
    {
        using var request = new HttpRequestMessage(HttpMethod.Post, address) { Content = Form(name, content) };
        request.Headers.Authorization = new("Basic", login.Encoded());
        try
        {
            using var deadline = CancellationTokenSource.CreateLinkedTokenSource(cancel);
            deadline.CancelAfter(http.Timeout);
            using var response = await http.SendAsync(
                request,
                HttpCompletionOption.ResponseHeadersRead,
                deadline.Token
            );
            if (!response.IsSuccessStatusCode)
                throw new TransportFailure($"{partner.Id} answered HTTP {(int)response.StatusCode} to {name}.");

            await response.Content.LoadIntoBufferAsync(MaxReceiptBytes, deadline.Token);
            var contentType = response.Content.Headers.NonValidated.TryGetValues("Content-Type", out var raw)
                ? raw.ToString()
                : "";
            var receipt = EdmReceipt.Read(contentType, await response.Content.ReadAsByteArrayAsync(cancel), partner);
            return receipt.Delivered
                ? receipt
                : throw new TransportFailure($"{partner.Id} did not take {name}: {receipt.Status}");
        }
        catch (Exception fault)
            when (fault is HttpRequestException or IOException
                || (fault is OperationCanceledException && !cancel.IsCancellationRequested)
            )
        {
            throw new TransportFailure(
                $"{name} got no receipt from {partner.Id} at {address.Host}: {fault.Message}",
                fault
            );
        }
    }

    public void Dispose() => http.Dispose();

    private MultipartFormDataContent Form(string name, byte[] content)
    {
        var form = new MultipartFormDataContent();
        void Field(string field, string value) =>
            form.Add(new ByteArrayContent(Encoding.UTF8.GetBytes(value)), $"\"{field}\"");

        var file = new MultipartContent("encrypted") { Part("Version: 1"u8.ToArray(), "application/pgp-encrypted") };
        file.Add(Part(Pgp.Seal(name, content, us.Key, partner.Key, Time.GetUtcNow()), "application/octet-stream"));
        file.Headers.ContentType!.Parameters.Add(new("protocol", "\"application/pgp-encrypted\""));
        file.Headers.ContentDisposition = new("form-data")
        {
            Name = "\"input-data\"",
            FileName = $"\"{EdmMailbox.SafeName(name)}\"",
        };

        Field("from", us.Id);
        Field("to", partner.Id);
        Field("version", "1.6");
        Field("receipt-disposition-to", us.Id);
        Field("receipt-report-type", "gisb-acknowledgement-receipt");
        Field("input-format", content.AsSpan().StartsWith("ISA"u8) ? "X12" : "FF");
        form.Add(file);
        Field(
            "receipt-security-selection",
            "signed-receipt-protocol=required,pgp-signature;signed-receipt-micalg=required,sha256"
        );
        return form;
    }

    private static ByteArrayContent Part(byte[] bytes, string type) =>
        new(bytes) { Headers = { ContentType = new MediaTypeHeaderValue(type) } };
}
