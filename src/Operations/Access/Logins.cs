using Microsoft.AspNetCore.Identity;
using Rep.Domain.Catalogue;
using Rep.Domain.Customers;
using Rep.Operations.Billing;
using Rep.Operations.Integrators;
using Rep.Outside.Mail;

namespace Rep.Operations.Access;

internal sealed class Logins(
    Database database,
    CatalogueStore catalogues,
    BookClock clock,
    Auditor auditor,
    Mailers mailers,
    Tries tryCounter
)
{
    public const int MinPasswordLength = 10;
    private const int MaxPasswordLength = 200;

    private const int PasswordTries = 8;
    private const int LinksAnHour = 3;
    private const int MaxPerEmail = 10;

    private static readonly PasswordHasher<string> Hasher = new();

    public Task<Login?> Find(Role role, string subject) => database.LoginOf(role, subject);

    public async Task<Login> SetPassword(Role role, string subject, string password)
    {
        var login = new Login(role, subject, Hasher.HashPassword(subject, Checked(password)), UniqueId.New());
        await database.Write(login, auditor.Entry(ActorOf(login), "SetPassword", $"{role.Word()}/{subject}", null));
        await tryCounter.Clear(TriesOf(role, subject));
        return login;
    }

    /// <summary>The password chosen with a sign-up. A repeat of the sign-up cannot replace it, and is let in only if it matches.</summary>
    public async Task<Login?> First(string account, string password)
    {
        await database.AddLoginIfNew(
            Role.Customer,
            account,
            Hasher.HashPassword(account, Checked(password)),
            UniqueId.New()
        );
        return await SignIn(Role.Customer, account, password);
    }

    public Task SignOut(Login login) => database.RestampLogin(UniqueId.New(), login.Role, login.Subject);

    public static string Checked(string password) =>
        password.Length is >= MinPasswordLength and <= MaxPasswordLength
            ? password
            : throw new FieldRefusal(
                "password",
                $"A password has {MinPasswordLength} to {MaxPasswordLength} characters."
            );

    /// <param name="name">An account, an agent's id or an e-mail address.</param>
    /// <returns>Null for a wrong name, a wrong password and too many tries alike.</returns>
    public async Task<Login?> SignIn(Role role, string name, string password)
    {
        if (password.Length > MaxPasswordLength)
            return null;
        foreach (var person in await Named(role, name))
        {
            // Counted for the account and not the name: anyone can sign up under another's e-mail address, and would clear its count by signing in.
            var tries = TriesOf(role, person.Subject);
            if (
                await Find(role, person.Subject) is not { } login
                || !await tryCounter.Take(tries, PasswordTries, Duration.FromMinutes(15))
                || Hasher.VerifyHashedPassword(login.Subject, login.Password, password)
                    == PasswordVerificationResult.Failed
            )
            {
                continue;
            }

            await tryCounter.Clear(tries);
            return login;
        }

        return null;
    }

    /// <summary>Mails a link for choosing a password to the address on file, if there is one. The asker is not told.</summary>
    /// <param name="page">The link's address, to which the token is added.</param>
    public async Task SendLink(Role role, string name, string page)
    {
        var catalogue = await catalogues.Current();
        if (!SmtpSettings.CanMail(catalogue))
            throw new Refusal($"We cannot send e-mail just now. Please call {catalogue.Company.Phone}.");

        await using var mailer = mailers.Open(catalogue);
        foreach (var person in await Named(role, name))
        {
            if (
                person.Email is null
                || !await tryCounter.Take($"link/{role.Word()}/{person.Subject}", LinksAnHour, Duration.FromHours(1))
            )
                continue;
            var token = ApiKeys.NewSecret();
            await database.AddLoginLink(ApiKeys.HashOf(token), role, person.Subject, clock.Now + Duration.FromHours(1));
            await mailer.Send(LinkMail(person, catalogue.Company, page + token, clock.Now));
        }
    }

    /// <summary>Sets a password by a link, which then works no more. Null if it has expired or been used.</summary>
    public async Task<Login?> Register(Role role, string token, string password)
    {
        Checked(password);
        var subjects = await database.Transact(transaction =>
            transaction.UseLoginLinks(role, ApiKeys.HashOf(token), clock.Now)
        );
        return subjects is [var subject, ..] ? await SetPassword(role, subject, password) : null;
    }

    private static string TriesOf(Role role, string subject) => $"password/{role.Word()}/{subject}";

    private Task<List<SitePerson>> Named(Role role, string name) => database.PeopleNamed(role, name, MaxPerEmail);

    private static Email LinkMail(SitePerson person, Company company, string link, Instant now) =>
        new(
            $"link-{UniqueId.New()}",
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
