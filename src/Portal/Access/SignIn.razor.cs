using Microsoft.AspNetCore.Components;
using Microsoft.AspNetCore.Identity;

namespace Rep.Portal.Access;

public partial class SignIn
{
    private const int AppCodeLength = 6;
    private string company = "";
    private string? fault;
    private bool needsCode,
        nobody;

    [SupplyParameterFromForm]
    private string? Name { get; set; }

    [SupplyParameterFromForm]
    private string? Password { get; set; }

    [SupplyParameterFromForm]
    private string? Code { get; set; }

    [SupplyParameterFromQuery]
    private string? ReturnUrl { get; set; }

    private Microsoft.AspNetCore.Authentication.AuthenticationScheme? Provider { get; set; }

    protected override async Task OnInitializedAsync()
    {
        Provider = (await Manager.GetExternalAuthenticationSchemesAsync()).FirstOrDefault();
        company = (await Catalogues.Current()).Company.Name;
        nobody = !await Database.HasUsers();
    }

    private async Task Submit()
    {
        var user = Code is null
            ? await Manager.UserManager.FindByNameAsync(Name ?? "")
            : await Manager.GetTwoFactorAuthenticationUserAsync();
        var result =
            user is null ? SignInResult.Failed
            : Code is null
                ? await Manager.PasswordSignInAsync(user, Password ?? "", isPersistent: false, lockoutOnFailure: true)
            : Words.Letters(Code).Length > AppCodeLength ? await Manager.TwoFactorRecoveryCodeSignInAsync(Code)
            : await Manager.TwoFactorAuthenticatorSignInAsync(
                Words.Letters(Code),
                isPersistent: false,
                rememberClient: false
            );
        if (user is not null && !result.RequiresTwoFactor)
            await Database.Write(
                Auditor.Entry(
                    new Actor(user.Name, new HashSet<Permission>()),
                    result.Succeeded ? "SignIn" : "SignInRefused",
                    $"user/{user.Name}",
                    null
                )
            );
        if (result.Succeeded)
        {
            Navigation.NavigateTo(Links.Local(ReturnUrl));
            return;
        }

        needsCode = result.RequiresTwoFactor || (Code is not null && user is not null && !result.IsLockedOut);
        fault =
            result.RequiresTwoFactor ? null
            : result.IsLockedOut
                ? "Too many wrong tries. Wait 15 minutes, or ask an administrator to reset your sign-in."
            : needsCode ? "That code is not right. Type the one that your app shows now."
            : "The name or the password is not right.";
    }
}
