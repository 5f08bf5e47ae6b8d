namespace Rep.Simulator.Books;

/// <summary>Parts from which names and addresses are put together by chance. They stand for no one.</summary>
internal static class Names
{
    private static readonly string[] Given = (
        "Aaliyah Aaron Abigail Amir Andre Anh Beth Brandon Caleb Carol Chloe Claire Curtis Dana Darius Denise Dwight Eleanor Ethan Farah Felix Grace Hannah "
        + "Harold Imani Isaac Jamal Janet Jerome Joy Keisha Kevin Leah Linh Louis Marcus Maya Mei Nadia Nathan Noor Olivia Omar Priya Quentin Ravi Renee "
        + "Ruth Samuel Simone Tara Theo Tuan Vera Walter Wendy Yusuf Zoe"
    ).Split(' ');

    private static readonly string[] Family = (
        "Abbott Adeyemi Ashby Barlow Bell Boone Brandt Calloway Chen Coleman Crane Dalton Desai Dunn Ellison Fairley Foster Gaines Hale Hartley Hoang Holt "
        + "Ibrahim Jennings Kaplan Keller Kim Lacey Langford Mabry Mercer Nakamura Novak O'Neal Okafor Pruitt Quinlan Rahman Rhodes Sandberg Sloan Tate "
        + "Thornton Tran Underhill Vance Webb Whitlock Yates Zimmer"
    ).Split(' ');

    private static readonly string[] SpanishGiven =
        "Adriana Alejandro Ana Andrés Beatriz Carlos Carmen Diego Elena Esteban Gabriela Héctor Inés Javier José Lucía Marisol Mateo Ramón Rocío Sofía Tomás".Split(
            ' '
        );

    private static readonly string[] SpanishFamily =
        "Acosta Aguilar Benavides Cantú Carrillo Delgado Escobedo Fuentes Galván Ibarra Lozano Medina Muñoz Olvera Peña Quintero Robles Salinas Treviño Valdez Zúñiga".Split(
            ' '
        );

    private static readonly string[] Places = (
        "Armadillo Bluebonnet Bluestem Caliche Cardinal Cottonwood Cypress Hackberry Juniper Lantana Longhorn Magnolia Mesquite Mockingbird Paintbrush "
        + "Pecan Prairie Redbud Roadrunner Sagebrush Sycamore Windmill Yucca"
    ).Split(' ');

    private static readonly string[] Ways = ["St", "Ave", "Ln", "Dr", "Trl", "Ct", "Way", "Bend"];

    private static readonly string[] Trades =
    [
        "Bakery",
        "Barbers",
        "Cleaners",
        "Dental",
        "Diner",
        "Feed & Seed",
        "Fitness",
        "Florist",
        "Hardware",
        "Laundry",
        "Print Shop",
        "Taqueria",
        "Tire & Lube",
    ];

    public static string Person(Dice dice, bool isHispanic) =>
        $"{dice.For("given").Pick(isHispanic ? SpanishGiven : Given)} {dice.For("family").Pick(isHispanic ? SpanishFamily : Family)}";

    public static string Business(Dice dice) => $"{dice.For("place").Pick(Places)} {dice.For("trade").Pick(Trades)}";

    public static string Street(Dice dice) =>
        $"{dice.For("house").Whole(100, 9899)} {dice.For("street").Pick(Places)} {dice.For("way").Pick(Ways)}";
}
