using System.Security.Claims;
using Microsoft.AspNetCore.Identity;

namespace Rep.Portal.Access;

internal sealed class StaffSessions(Database database, Staff staff)
{
    /// <summary>Someone who lacks a compulsory second factor has no permission until they set it up.</summary>
    public async Task<Actor?> ActorOf(ClaimsPrincipal user)
    {
        if (user.Identity?.Name is not { } name || user.FindFirstValue(StampClaim) is not { } stamp)
            return null;
        if (await Staff.ActorOf(database, name, stamp) is not { } actor)
            return null;
        return await staff.LacksSecondFactor(name)
            ? actor with
            {
                Permissions = new HashSet<Permission>(),
                LacksSecondFactor = true,
            }
            : actor;
    }

    private static readonly string StampClaim = new ClaimsIdentityOptions().SecurityStampClaimType;
}
