using Rep.Domain.Market;
using Rep.Domain.Payments;
using Rep.Formats.Pdf;

namespace Rep.Portal.Site;

/// <summary>What customers are told, on the site and by phone, in their language.</summary>
internal static class SiteWords
{
    public static string Of(this Wording words, OrderKind kind) =>
        kind switch
        {
            OrderKind.Switch => words.Say("Switch to us", "Cambio de proveedor"),
            OrderKind.MoveIn => words.Say("Move-in", "Alta del servicio"),
            _ => words.Say("Move-out", "Baja del servicio"),
        };

    public static string Of(this Wording words, OrderStatus status) =>
        status switch
        {
            OrderStatus.Queued => words.Say("Received", "Recibido"),
            OrderStatus.Sent or OrderStatus.Acknowledged => words.Say(
                "Sent to the wires company",
                "Enviado a la distribuidora"
            ),
            OrderStatus.Scheduled => words.Say("Scheduled", "Programado"),
            OrderStatus.Complete => words.Say("Done", "Completado"),
            OrderStatus.Cancelled => words.Say("Cancelled", "Cancelado"),
            _ => words.Say("Could not be done", "No se pudo realizar"),
        };

    public static string Of(this Wording words, PaymentStatus status) =>
        status switch
        {
            PaymentStatus.Pending => words.Say("On its way", "En proceso"),
            PaymentStatus.Settled => words.Say("Received", "Recibido"),
            PaymentStatus.Failed => words.Say("Failed", "Rechazado"),
            PaymentStatus.Refunded => words.Say("Refunded", "Reembolsado"),
            PaymentStatus.Disputed => words.Say("Disputed", "En disputa"),
            _ => words.Say("Returned", "Devuelto"),
        };

    /// <summary>Operations refuse in English. In Spanish, a refused field gets a sentence of its own before that cause.</summary>
    public static string? Spanish(Refusal refusal) =>
        refusal switch
        {
            FieldRefusal { IsTranslated: true } => null,
            FieldRefusal { Field: "email" } => "Revise el correo electrónico.",
            FieldRefusal { Field: "phone" } => "El teléfono debe tener diez dígitos.",
            FieldRefusal { Field: "date" } => "Elija una fecha de hoy en adelante.",
            FieldRefusal { Field: "password" } =>
                $"La contraseña debe tener al menos {Logins.MinPasswordLength} caracteres.",
            FieldRefusal { Field: "address" } => "Escriba el número y la calle, como 123 N Main St.",
            NotFound => "No encontramos lo que busca.",
            _ => "No pudimos hacerlo. Llámenos y le ayudaremos.",
        };

    public static string? Done(this Wording words, string? what) =>
        what switch
        {
            "ordered" => words.Say(
                "Thank you. We have your order, and you can follow it here.",
                "Gracias. Recibimos su pedido, y puede seguirlo aquí."
            ),
            "asked" => words.Say("We have your request.", "Recibimos su solicitud."),
            "saved" => words.Say("Saved.", "Guardado."),
            "paid" => words.Say("Thank you. Your payment is listed below.", "Gracias. Su pago aparece abajo."),
            "link" => words.Say(
                "If we have an e-mail address for you, a link is on its way to it.",
                "Si tenemos su correo electrónico, le enviamos un enlace."
            ),
            _ => null,
        };
}
