using System.Diagnostics.Metrics;
using Microsoft.Extensions.Logging;
using OpenTelemetry;
using OpenTelemetry.Logs;
using OpenTelemetry.Metrics;
using OpenTelemetry.Resources;
using OpenTelemetry.Trace;
using Rep.Operations.Work;
using Rep.Storage;
using Rep.Storage.Billing;
using Rep.Storage.Work;

namespace Rep.Silo;

/// <summary>Sends traces, metrics and logs by OTLP, when OpenTelemetry's own variable names a collector.</summary>
public sealed class Telemetry : IDisposable
{
    private readonly Meter meter = new(Traces.Source.Name);
    private readonly TracerProvider traces;
    private readonly MeterProvider metrics;

    private Telemetry(Database database)
    {
        // A path or a query can hold an account's number or a name. The route says as much as a trace needs.
        traces = Sdk.CreateTracerProviderBuilder()
            .SetResourceBuilder(Resource)
            .AddSource(Traces.Source.Name)
            .AddAspNetCoreInstrumentation(options =>
                options.EnrichWithHttpResponse = (span, _) => span.SetTag("url.path", null).SetTag("url.query", null)
            )
            .AddOtlpExporter()
            .Build();
        metrics = Sdk.CreateMeterProviderBuilder()
            .SetResourceBuilder(Resource)
            .AddMeter(meter.Name, "Microsoft.Orleans", "Microsoft.AspNetCore.Hosting", "System.Runtime")
            .AddOtlpExporter()
            .Build();

        void Gauge(string name, Func<Task<long>> count) =>
            meter.CreateObservableGauge(name, () => count().GetAwaiter().GetResult());
        Gauge("rep.messages.pending", database.CountPendingMessages);
        Gauge("rep.messages.parked", async () => (await database.QueueLengths()).Parked);
        Gauge("rep.work_items.open", database.CountAllOpenWorkItems);
        Gauge("rep.deliveries.waiting", async () => (await database.QueueLengths()).Undelivered);
        Gauge("rep.alerts.standing", async () => (await database.QueueLengths()).Alerts);
    }

    private static bool IsOn => Environment.GetEnvironmentVariable("OTEL_EXPORTER_OTLP_ENDPOINT") is { Length: > 0 };

    private static ResourceBuilder Resource =>
        ResourceBuilder.CreateEmpty().AddService("rep").AddTelemetrySdk().AddEnvironmentVariableDetector();

    /// <summary>Once for a process, however many hosts it has.</summary>
    public static Telemetry? Start(Database database) => IsOn ? new(database) : null;

    public static void AddLogs(ILoggingBuilder logging)
    {
        if (IsOn)
            logging.AddOpenTelemetry(options => options.SetResourceBuilder(Resource).AddOtlpExporter());
    }

    public void Dispose()
    {
        traces.Dispose();
        metrics.Dispose();
        meter.Dispose();
    }
}
