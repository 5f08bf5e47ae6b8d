namespace Rep.Domain.Catalogue;

/// <summary>
/// Every SAC04 code of ERCOT's list of October 2022. A label is used where the invoice has no text of its own.
/// </summary>
internal static class ErcotChargeCodes
{
    public static IEnumerable<ChargeCode> All =>
        [
            .. Monthly("Franchise fee", "ADJ", [.. To(6, 8)]),
            .. Monthly("Customer charge", "BAS", [1]),
            .. Monthly("Meter Charge", "BAS", [3]),
            .. Monthly("Meter owner's credit", "CRE", [20]),
            .. OneOff("Service quality credit", "CRE", [.. To(27, 31)]),
            .. Monthly("Distribution", "DIS", [1]),
            .. Monthly("Transformation", "DIS", [4]),
            .. Monthly("Demand Charge", "DMD", [1]),
            .. Monthly("College and university discount", "DSC", [5]),
            .. Monthly("Extra facilities", "FAC", [1]),
            .. Monthly("Unmetered service", "FFR", [1]),
            .. Monthly("Fuel adjustment", "FUE", [1]),
            .. OneOff("Labour and materials", "LAA", [1]),
            .. OneOff("Damage to property", "MSC", [7]),
            .. Monthly("Chosen read cycle", "MSC", [10]),
            .. Monthly("Competition transition charge", "MSC", [22, 23, 48]),
            .. Monthly("System benefit fund", "MSC", [24]),
            .. Monthly("Nuclear decommissioning", "MSC", [25]),
            .. Monthly("Transition Charge", "MSC", [27, 29, .. To(36, 38), .. To(43, 47)]),
            .. OneOff("Returned payment", "MSC", [30]),
            .. OneOff("Special service", "MSC", [.. To(31, 35)]),
            .. Monthly("Advanced metering", "MSC", [39]),
            .. Monthly("Underground facilities", "MSC", [40]),
            .. Monthly("Energy efficiency", "MSC", [41, 55]),
            .. Monthly("Distribution cost recovery", "MSC", [42]),
            .. Monthly("Rate case expenses", "MSC", [49, 54]),
            .. Monthly("Intelligent grid", "MSC", [50]),
            .. Monthly("Vegetation management", "MSC", [51]),
            .. Monthly("System hardening", "MSC", [52]),
            .. Monthly("Deferred cost recovery", "MSC", [53, 56]),
            .. Monthly("Emergency generation", "MSC", [57]),
            .. Monthly("Street lighting", "ODL", [.. To(2, 4)]),
            .. Monthly("Outdoor lighting", "ODL", [1, .. To(5, 7)]),
            .. Monthly("Non-standard meter", "OPT", [1]),
            .. Monthly("Power cost recovery", "PCR", [1]),
            .. Monthly("Rate credit", "RRR", [1, 6, 8]),
            .. Monthly("Transmission", "TRN", [1]),
            .. Monthly("Transmission cost recovery", "TRN", [2]),
            .. OneOff("Service fee", "SER", [1, .. To(105, 109), .. To(125, 129), 132, 136, 137]),
            .. OneOff("Account set-up", "SER", [9]),
            .. OneOff("Special meter read", "SER", [.. To(10, 13)]),
            .. OneOff("Connection", "SER", [.. To(14, 18)]),
            .. OneOff("Move-in", "SER", [19]),
            .. OneOff("Clearance at the customer's request", "SER", [.. To(20, 23)]),
            .. OneOff("Disconnection at the meter", "SER", [24]),
            .. OneOff("Disconnection", "SER", [25, 27]),
            .. OneOff("Disconnection at the pole", "SER", [26]),
            .. OneOff("Reconnection", "SER", [.. To(28, 36)]),
            .. OneOff("Installation of facilities", "SER", [.. To(37, 40)]),
            .. OneOff("Service design", "SER", [.. To(41, 44)]),
            .. OneOff("Temporary facilities", "SER", [.. To(45, 53)]),
            .. OneOff("Moving of facilities", "SER", [.. To(54, 57), .. To(110, 119), 131]),
            .. OneOff("Meter test", "SER", [.. To(58, 63)]),
            .. OneOff("PCB inquiry", "SER", [.. To(64, 69)]),
            .. OneOff("Service call", "SER", [70, 71]),
            .. OneOff("Meter tampering", "SER", [72]),
            .. OneOff("Metering equipment", "SER", [.. To(73, 79), .. To(82, 85), .. To(87, 91), 93, 135, 138]),
            .. Monthly("Monthly metering service", "SER", [80, 81, 86, 92]),
            .. OneOff("Power factor correction", "SER", [.. To(94, 97), .. To(120, 124)]),
            .. OneOff("Inspection of equipment", "SER", [98]),
            .. OneOff("Switchover", "SER", [.. To(99, 104)]),
            .. OneOff("Broken meter seal", "SER", [130]),
            .. OneOff("No access to the meter", "SER", [133]),
            .. OneOff("Locating underground lines", "SER", [134]),
            .. OneOff("Inadvertent gain", "SER", [139]),
            .. OneOff("Meter investigation", "SER", [140]),
            .. OneOff("Pole attachment", "SER", [141]),
            .. OnTheRetailer("Transition charge-off allowance", "DSC", [.. To(1, 4), .. To(6, 10)]),
            .. OnTheRetailer("Interest", "INT", [1, 3]),
            .. OnTheRetailer("Late payment charge", "LPC", [1]),
        ];

    private static IEnumerable<int> To(int first, int last) => Enumerable.Range(first, last - first + 1);

    private static IEnumerable<ChargeCode> Monthly(string label, string family, int[] numbers) =>
        numbers.Select(number => new ChargeCode($"{family}{number:000}", label));

    private static IEnumerable<ChargeCode> OneOff(string label, string family, int[] numbers) =>
        Monthly(label, family, numbers).Select(code => code with { Recurring = false });

    private static IEnumerable<ChargeCode> OnTheRetailer(string label, string family, int[] numbers) =>
        OneOff(label, family, numbers).Select(code => code with { PassOn = false });
}
