using Microsoft.AspNetCore.Identity;
using Rep.Domain.Catalogue;
using Rep.Domain.Customers;
using Rep.Formats.Languages;
using Rep.Operations.Billing;
using Rep.Outside.Mail;

namespace Rep.Operations.Access;

/// <summary>How customers and agents choose a password and sign in.</summary>
public sealed class Logins(
    Database database,
    CatalogueStore catalogues,
    BookClock clock,
    Auditor auditor,
    Mailers mailers,
    Tries tries,
    SiteUserStore store,
    SiteUsers users
)
{
    public const int MinPasswordLength = 10;
    private const int MaxPasswordLength = 200;
    private const int PasswordTries = 8;
    private const int LinksAnHour = 3;
    public const int MaxPerEmail = 10;

    public static string Checked(string password) =>
        password.Length is >= MinPasswordLength and <= MaxPasswordLength
            ? password
            : throw new FieldRefusal(
                "password",
                $"A password has {MinPasswordLength} to {MaxPasswordLength} characters."
            );

    public async Task SetPassword(Role role, string subject, string password)
    {
        var token = await users.GeneratePasswordResetTokenAsync(await store.Find(role, subject));
        if (await Register(role, subject, token, password) is null)
            throw new Refusal($"The password of {subject} was changed at the same moment. Try again.");
    }

    /// <summary>
    /// The password chosen with a sign-up. A repeat of the sign-up cannot replace it, and is let in only if it matches.
    /// </summary>
    public async Task<SiteUser?> SetFirstPassword(AccountNumber account, string password)
    {
        await users.AddPasswordAsync(new SiteUser(Role.Customer, account), Checked(password));
        return (await SignIn(Role.Customer, account, password)).Find(user => user.Subject == account);
    }

    /// <param name="name">An account, an agent's id or an e-mail address.</param>
    /// <returns>
    /// Each account of that name whose password it is. None for a wrong name, a wrong password and too many tries
    /// alike.
    /// </returns>
    public async Task<List<SiteUser>> SignIn(Role role, string name, string password)
    {
        var opened = new List<SiteUser>();
        if (password.Length > MaxPasswordLength)
            return opened;

        foreach (var person in await database.PeopleNamed(role, name, MaxPerEmail))
        {
            var user = await store.Find(role, person.Subject);
            if (user.PasswordHash is null)
                continue;

            // Not Identity's lockout, which counts a guess only after judging it, so that many sent at once are all
            // judged.
            if (
                await tries.Take(GuessesAt(user), PasswordTries, Duration.FromMinutes(15))
                && await users.CheckPasswordAsync(user, password)
            )
            {
                await tries.Clear(GuessesAt(user));
                opened.Add(user);
            }
        }

        return opened;
    }

    /// <summary>
    /// Mails a link for choosing a password to the address on file, if there is one. The asker is not told. One link
    /// serves all the accounts of an address, with a token for each.
    /// </summary>
    /// <param name="page">The link's address, to which the subjects and the tokens are added.</param>
    public async Task SendLink(Role role, string name, string page)
    {
        var catalogue = await catalogues.Current();
        if (!SmtpSettings.CanMail(catalogue))
            throw new Refusal($"We cannot send e-mail just now. Please call {catalogue.Company.Phone}.");

        await using var mailer = mailers.Open(catalogue);
        var people = (await database.PeopleNamed(role, name, MaxPerEmail)).Where(person => person.Email is not null);
        foreach (var mailbox in people.GroupBy(person => person.Email, StringComparer.OrdinalIgnoreCase))
        {
            var tokens = new Dictionary<SitePerson, string>();
            foreach (var person in mailbox)
            {
                var user = await store.Find(role, person.Subject);
                if (await tries.Take($"link/{user.Id}", LinksAnHour, Duration.FromHours(1)))
                    tokens[person] = await users.GeneratePasswordResetTokenAsync(user);
            }

            var query = tokens.Select(each =>
                $"token={Uri.EscapeDataString(each.Value)}&for={Uri.EscapeDataString(each.Key.Subject)}"
            );
            if (tokens.Count > 0)
                await mailer.Send(LinkMail([.. tokens.Keys], catalogue.Company, $"{page}?{string.Join('&', query)}"));
        }
    }

    /// <summary>
    /// Sets a password by a link's token, which then works no more. Null if it has expired or been used.
    /// </summary>
    public async Task<SiteUser?> Register(Role role, string subject, string token, string password)
    {
        var user = await store.Find(role, subject);
        var result = await users.ResetPasswordAsync(user, token, Checked(password));
        if (!result.Succeeded)
            return null;

        await database.Write(auditor.Entry(user.Actor, "SetPassword", user.Id, null));
        await tries.Clear(GuessesAt(user));
        return user;
    }

    // Counted for the account and not the name: anyone can sign up under another's e-mail address,
    // and would clear its count by signing in.
    private static string GuessesAt(SiteUser user) => $"password/{user.Id}";

    private Email LinkMail(SitePerson[] people, Company company, string link)
    {
        var person = people[0];
        var subjects = string.Join(", ", people.Select(each => each.Subject));
        var words = person.Language.Wording();
        var offer = words.Say("Choose a password for {0} with this link. It works once, for an hour.", subjects);
        var caution = words.Say("If you did not ask for it, ignore this message.");
        return new Email(
            $"link-{UniqueId.New()}",
            new Correspondent(person.Name, person.Email!),
            words.Say("Your {0} sign-in", company.Name),
            $"{offer}\n\n{link}\n\n{caution}",
            clock.Now
        );
    }
}
