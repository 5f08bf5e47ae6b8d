using Microsoft.AspNetCore.Http.Features;
using Rep.Formats.Tables;

namespace Rep.Portal.Frame;

/// <summary>Readies a response for a file that is written as it is read.</summary>
internal static class Attachment
{
    public static TableFormat Table(HttpContext http, string name, string extension)
    {
        var format = Words.Meaning<TableFormat>(extension)
            ?? throw new Refusal($"A table is one of {Words.Choices<TableFormat>()}.");
        Begin(
            http,
            $"{name}.{format.Word()}",
            format == TableFormat.Csv ? "text/csv; charset=utf-8" : "application/octet-stream"
        );
        return format;
    }

    public static void Zip(HttpContext http, string name) => Begin(http, $"{name}.zip", "application/zip");

    private static void Begin(HttpContext http, string file, string type)
    {
        http.Features.GetRequiredFeature<IHttpBodyControlFeature>().AllowSynchronousIO = true;
        (http.Response.ContentType, http.Response.Headers.ContentDisposition) = (type, $"attachment; filename={file}");
    }
}
