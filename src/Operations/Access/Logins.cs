using Microsoft.AspNetCore.Identity;
using Rep.Domain.Catalogue;
using Rep.Domain.Customers;
using Rep.Operations.Billing;
using Rep.Operations.Integrators;
using Rep.Outside.Mail;

namespace Rep.Operations.Access;

internal static class Logins
{
    public const int MinPasswordLength = 10;
    private const int MaxPasswordLength = 200;

    private const int PasswordTries = 8;
    private const int LinksAnHour = 3;
    private const int MaxPerEmail = 10;

    private static readonly PasswordHasher<string> Hasher = new();

    public static Task<Login?> Find(Book book, Role role, string subject) => book.Database.LoginOf(role, subject);

    public static async Task<Login> SetPassword(Book book, Role role, string subject, string password)
    {
        var login = new Login(role, subject, Hasher.HashPassword(subject, Checked(password)), Book.NewRequest());
        await book.Database.Write(login, book.Audit(ActorOf(login), "SetPassword", $"{role.Word()}/{subject}", null));
        await Tries.Clear(book, TriesOf(role, subject));
        return login;
    }

    /// <summary>The password chosen with a sign-up. A repeat of the sign-up cannot replace it, and is let in only if it matches.</summary>
    public static async Task<Login?> First(Book book, string account, string password)
    {
        await book.Database.AddLoginIfNew(
            Role.Customer,
            account,
            Hasher.HashPassword(account, Checked(password)),
            Book.NewRequest()
        );
        return await SignIn(book, Role.Customer, account, password);
    }

    public static Task SignOut(Book book, Login login) =>
        book.Database.RestampLogin(Book.NewRequest(), login.Role, login.Subject);

    public static string Checked(string password) =>
        password.Length is >= MinPasswordLength and <= MaxPasswordLength
            ? password
            : throw new FieldRefusal(
                "password",
                $"A password has {MinPasswordLength} to {MaxPasswordLength} characters."
            );

    /// <param name="name">An account, an agent's id or an e-mail address.</param>
    /// <returns>Null for a wrong name, a wrong password and too many tries alike.</returns>
    public static async Task<Login?> SignIn(Book book, Role role, string name, string password)
    {
        if (password.Length > MaxPasswordLength)
            return null;
        foreach (var person in await Named(book, role, name))
        {
            // Counted for the account and not the name: anyone can sign up under another's e-mail address, and would clear its count by signing in.
            var tries = TriesOf(role, person.Subject);
            if (
                await Find(book, role, person.Subject) is not { } login
                || !await Tries.Take(book, tries, PasswordTries, Duration.FromMinutes(15))
                || Hasher.VerifyHashedPassword(login.Subject, login.Password, password)
                    == PasswordVerificationResult.Failed
            )
            {
                continue;
            }

            await Tries.Clear(book, tries);
            return login;
        }

        return null;
    }

    /// <summary>Mails a link for choosing a password to the address on file, if there is one. The asker is not told.</summary>
    /// <param name="page">The link's address, to which the token is added.</param>
    public static async Task SendLink(Book book, Role role, string name, string page)
    {
        var catalogue = await book.Catalogue();
        if (!SmtpSettings.CanMail(catalogue))
            throw new Refusal($"We cannot send e-mail just now. Please call {catalogue.Company.Phone}.");

        await using var mailer = SmtpSettings.MailerOf(book, catalogue);
        foreach (var person in await Named(book, role, name))
        {
            if (
                person.Email is null
                || !await Tries.Take(book, $"link/{role.Word()}/{person.Subject}", LinksAnHour, Duration.FromHours(1))
            )
                continue;
            var token = ApiKeys.NewSecret();
            await book.Database.AddLoginLink(
                ApiKeys.HashOf(token),
                role,
                person.Subject,
                book.Now + Duration.FromHours(1)
            );
            await mailer.Send(LinkMail(person, catalogue.Company, page + token, book.Now));
        }
    }

    /// <summary>Sets a password by a link, which then works no more. Null if it has expired or been used.</summary>
    public static async Task<Login?> Register(Book book, Role role, string token, string password)
    {
        Checked(password);
        var subjects = await book.Database.Transact(transaction =>
            transaction.UseLoginLinks(role, ApiKeys.HashOf(token), book.Now)
        );
        return subjects is [var subject, ..] ? await SetPassword(book, role, subject, password) : null;
    }

    private static string TriesOf(Role role, string subject) => $"password/{role.Word()}/{subject}";

    private static Task<List<SitePerson>> Named(Book book, Role role, string name) =>
        book.Database.PeopleNamed(
            role,
            Role.Customer,
            [name, name.ToUpperInvariant()],
            name.ToUpperInvariant(),
            MaxPerEmail
        );

    private static Email LinkMail(SitePerson person, Company company, string link, Instant now) =>
        new(
            $"link-{Book.NewRequest()}",
            new Correspondent(person.Name, person.Email!),
            person.Language == Language.Spanish ? $"Su acceso a {company.Name}" : $"Your {company.Name} sign-in",
            person.Language == Language.Spanish
                ? $"Elija una contraseña para {person.Subject} con este enlace. Sirve una vez, durante una hora.\n\n{link}\n\nSi no lo pidió usted, ignore este mensaje."
                : $"Choose a password for {person.Subject} with this link. It works once, for an hour.\n\n{link}\n\nIf you did not ask for it, ignore this message.",
            now
        );

    /// <summary>A customer may act on their own account, which the site sees to. An agent may only look.</summary>
    public static Actor ActorOf(Login login)
    {
        HashSet<Permission> ofCustomer =
        [
            Permission.View,
            Permission.EditCustomers,
            Permission.PlaceOrders,
            Permission.TakePayments,
            Permission.ManageCollections,
        ];
        return new Actor(
            $"{login.Subject} ({login.Role.Word()})",
            login.Role == Role.Customer ? ofCustomer : [Permission.View]
        );
    }
}
