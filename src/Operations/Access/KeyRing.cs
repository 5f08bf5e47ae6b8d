using System.Xml.Linq;
using Microsoft.AspNetCore.DataProtection;
using Microsoft.AspNetCore.DataProtection.KeyManagement;
using Microsoft.AspNetCore.DataProtection.Repositories;
using Microsoft.Extensions.DependencyInjection;

namespace Rep.Operations.Access;

/// <summary>The keys that protect cookies and secrets. They are in the database, so that every host has them.</summary>
public sealed class KeyRing(Database database) : IXmlRepository
{
    public static IServiceCollection AddTo(IServiceCollection services, Database database)
    {
        services.AddDataProtection().SetApplicationName("rep");
        return services.Configure<KeyManagementOptions>(options => options.XmlRepository = new KeyRing(database));
    }

    // The framework's interface is synchronous. It is called at start and about once a day.
    public IReadOnlyCollection<XElement> GetAllElements() =>
        [.. Task.Run(() => database.ProtectionKeys()).GetAwaiter().GetResult().Select(xml => XElement.Parse(xml))];

    public void StoreElement(XElement element, string friendlyName) =>
        Task.Run(() => database.AddProtectionKey(friendlyName, element.ToString())).GetAwaiter().GetResult();
}
