using Rep.Domain.Catalogue;
using Rep.Domain.Usage;

namespace Rep.Domain.Billing;

/// <summary>Prices a device's kWh, and takes them out of what the other prices for energy see.</summary>
internal static class DeviceCharges
{
    public static List<Line> Price(Device device, PriceBasis basis)
    {
        var kwh = KwhOf(basis.SubPeriod);
        var line = basis.PerUnit(
            LineKind.Device,
            "device",
            device.Label ?? "Device Energy Charge",
            kwh,
            device.Price
        ) with
        {
            Why =
                basis.SubPeriod.DeviceKwh > kwh
                    ? $"{basis.SubPeriod.DeviceKwh.Value.Spelled()} kWh were reported, which is more than the meter shows"
                    : "as the device reported",
        };
        return device.FreeDelivery && basis.PaysDeliveryByKwh ? [line, basis.FreeDelivery("device", kwh)] : [line];
    }

    /// <summary>Nothing says in which hours a device drew, so each interval gives up the same share.</summary>
    public static PriceBasis Rest(PriceBasis basis)
    {
        if (!basis.Parts.Any(part => KwhOf(part) > 0))
            return basis;

        var used = basis.Used;
        var rest = basis.Used.Quantity - basis.Parts.Sum(KwhOf);
        return basis with
        {
            Used = used with
            {
                Quantity = rest,
                PerKwhDelivery = used.Quantity == 0 ? 0 : used.PerKwhDelivery * rest / used.Quantity,
            },
            SubPeriod = Without(basis.SubPeriod),
        };
    }

    private static decimal KwhOf(SubPeriod part)
    {
        if (part.Product.Components.OfType<Device>().FirstOrDefault() is not { } device)
            return 0;

        var claimed = part.DeviceKwh ?? (device.AssumedKwh ?? 0) * part.Days / Quote.Days;
        return Math.Clamp(claimed, 0, Math.Max(part.Quantity, 0));
    }

    private static SubPeriod Without(SubPeriod part)
    {
        if (KwhOf(part) is not (> 0 and var kwh))
            return part;

        var intervals = part.Intervals is { Kwh: > 0 } metered
            ? metered with
            {
                Values = MicroKwh.Share(MicroKwh.Of(Math.Max(metered.Kwh - kwh, 0)), metered.Values),
            }
            : part.Intervals;
        return part with { Quantity = part.Quantity - kwh, Intervals = intervals };
    }
}
