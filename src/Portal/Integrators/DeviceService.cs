using System.ComponentModel;
using Rep.Domain.Usage;
using Rep.Operations.Usage;
using Rep.Storage.Integrators;

namespace Rep.Portal.Integrators;

internal sealed record NewDeviceUsage(
    AccountNumber Account,
    EsiId Esiid,
    LocalDate Start,
    [Description("Excluded. For one day, it may be the same as the start.")] LocalDate End,
    [Description("Those that qualify for the device's price.")] decimal Kwh,
    [Description("Tells two cars, or two sessions of a day, apart.")] string? Device
);

internal sealed record DeviceUsageKept(EsiId Esiid, LocalDate Start, LocalDate End, decimal Kwh);

internal sealed class DeviceService(DeviceReports reports) : ApiService(Scope.Devices)
{
    public override IEnumerable<ApiCall> Calls =>
        [
            Post<NewDeviceUsage, DeviceUsageKept>(
                "/accounts/{account}/device-usage",
                ReportDeviceUsage,
                "A car's or other device's kWh. The same days and device again take their place."
            ),
        ];

    private async Task<DeviceUsageKept> ReportDeviceUsage(Caller caller, NewDeviceUsage given)
    {
        var account = await caller.Own(given.Account);
        var usage = DeviceUsage.Of(
            given.Esiid,
            given.Device,
            given.Start.AtMidnight(),
            given.End.AtMidnight(),
            given.Kwh
        );
        await reports.Record(
            caller.Actor with
            {
                Permissions = new HashSet<Permission> { Permission.EditCustomers },
            },
            account,
            usage
        );
        return new(usage.Esiid, usage.StartDate, usage.EndDate, usage.Kwh);
    }
}
