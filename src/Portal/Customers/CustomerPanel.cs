using Microsoft.AspNetCore.Components;
using Rep.Domain.Customers;

namespace Rep.Portal.Customers;

internal enum Place
{
    /// <summary>Buttons beside the customer's name.</summary>
    Actions,

    /// <summary>A card in the narrow column.</summary>
    Side,

    /// <summary>A card or list in the wide column. The timeline is at 30.</summary>
    Main,
}

/// <summary>Puts a <see cref="CustomerPanel"/> on the Customer page.</summary>
[AttributeUsage(AttributeTargets.Class)]
internal sealed class OnCustomerAttribute(Place place, int order) : Attribute
{
    public static readonly ILookup<Place, Type> Panels = Marked
        .With<OnCustomerAttribute>()
        .OrderBy(panel => panel.Mark.Order)
        .ToLookup(panel => panel.Mark.Place, panel => panel.Type);

    public Place Place => place;

    public int Order => order;
}

public abstract class CustomerPanel : StaffView
{
    [CascadingParameter]
    private protected Customer Customer { get; set; } = null!;

    private protected AccountNumber Account => Customer.Account;

    private protected override string Identity => Account;
}
