using Microsoft.AspNetCore.Identity;
using QRCoder;

namespace Rep.Portal.Access;

public partial class ProfilePage
{
    private User? me;
    private string? key;
    private IEnumerable<string>? recoveryCodes;

    private protected override Permission? Needs => null;

    private static Question Password => new("Your password") { IsSecret = true, IsRequired = true };

    private protected override async Task Load() => me = await Staff.Find(Database, Actor.Name);

    private string QrCode()
    {
        var link = $"otpauth://totp/Rep:{Uri.EscapeDataString(me!.Name)}?secret={key}&issuer=Rep";
        return $"data:image/png;base64,{Convert.ToBase64String(PngByteQRCodeHelper.GetQRCode(link, QRCodeGenerator.ECCLevel.M, 1))}";
    }

    // Wrong guesses count as they do at the sign-in, so an open page is no way round the lockout.
    private async Task<User> Proved(Form form)
    {
        var user = (await Staff.Find(Database, Actor.Name))!;
        if (await Users.IsLockedOutAsync(user))
            throw new Refusal("Too many wrong tries. Wait 15 minutes.");
        if (await Users.CheckPasswordAsync(user, form.Text("Your password")))
            return user;
        await Users.AccessFailedAsync(user);
        throw new Refusal("Your password: that is not it.");
    }

    private Task ChangePassword() =>
        Prompt(
            "Change your password",
            "Save",
            [
                Password,
                new("Password")
                {
                    IsSecret = true,
                    IsRequired = true,
                    Hint = "The new one.",
                },
                new("Again") { IsSecret = true, IsRequired = true },
            ],
            async form =>
            {
                await Staff.ChangeOwnPassword(
                    await Proved(form),
                    form.Text("Password") == form.Text("Again")
                        ? form.Text("Password")
                        : throw new Refusal("Again: the two are not the same.")
                );
                return null;
            }
        );

    private Task Begin() => Prompt("Set up an authenticator app", "Go on", [Password], async form =>
        {
            var user = await Proved(form);
            var fresh = Users.GenerateNewAuthenticatorKey();
            await ((IUserAuthenticatorKeyStore<User>)Store).SetAuthenticatorKeyAsync(
                user.TwoFactor ? throw new Refusal("An app is set up already.") : user,
                fresh,
                default
            );
            key = fresh;
            return null;
        });

    private Task Confirm() => Prompt("Enter the app's code", "Switch on", [Question.Required("Code")], async form =>
        {
            if (
                !await Users.VerifyTwoFactorTokenAsync(
                    me!,
                    TokenOptions.DefaultAuthenticatorProvider,
                    Words.Letters(form.Text("Code"))
                )
            )
                throw new Refusal("Code: that is not the one. Type the code that the app shows now.");
            await Staff.SetOwnTwoFactor(me!, on: true);
            (key, recoveryCodes) = (null, await Users.GenerateNewTwoFactorRecoveryCodesAsync(me!, 10));
            return "Signing in now asks for a code.";
        });

    private Task Stop() => Prompt("Sign in with a password alone?", "Switch off", [Password], async form =>
        {
            await Staff.SetOwnTwoFactor(await Proved(form), on: false);
            recoveryCodes = null;
            return "Signing in no longer asks for a code.";
        });
}
