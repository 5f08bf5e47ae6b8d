using Microsoft.AspNetCore.DataProtection;
using Microsoft.AspNetCore.Identity;
using Microsoft.Extensions.Logging.Abstractions;
using Microsoft.Extensions.Options;

namespace Rep.Operations.Access;

/// <summary>Identity's manager for customers and agents. Its options are apart from those for staff.</summary>
public sealed class SiteUsers : UserManager<SiteUser>
{
    private static readonly DataProtectionTokenProviderOptions Links = new() { TokenLifespan = TimeSpan.FromHours(1) };

    public SiteUsers(SiteUserStore store, IDataProtectionProvider keys)
        : base(
            store,
            optionsAccessor: null!,
            new PasswordHasher<SiteUser>(),
            userValidators: [],
            passwordValidators: [],
            keyNormalizer: null!,
            new IdentityErrorDescriber(),
            services: null!,
            NullLogger<SiteUsers>.Instance
        )
    {
        var links = new DataProtectorTokenProvider<SiteUser>(
            keys,
            new OptionsWrapper<DataProtectionTokenProviderOptions>(Links),
            NullLogger<DataProtectorTokenProvider<SiteUser>>.Instance
        );
        RegisterTokenProvider(TokenOptions.DefaultProvider, links);
    }
}
