using Rep.Domain.Catalogue;
using Rep.Operations.Customers;
using Rep.Operations.Integrators;
using Rep.Storage.Integrators;

namespace Rep.Portal.Integrators;

/// <summary>Who is calling.</summary>
/// <param name="request">
/// Names a call that changes something. It is the same each time that the call is repeated.
/// </param>
internal sealed class Caller(Database database, ApiKey key, string request)
{
    public ApiKey Key => key;

    public string Request => request;

    public Actor Actor => ApiKeys.ActorOf(Key);

    public Buyer Buying(string? promoCode) => new(Key.Agent is null ? SalesChannel.Api : SalesChannel.Agent, promoCode);

    /// <summary>The account, if the key reaches it.</summary>
    public async Task<AccountNumber> Own(AccountNumber account) =>
        await Key.ReachesAccount(database, account) ? account : throw new NotFound($"account {account}");
}

/// <summary>One operation. HTTP, SOAP, the OpenAPI document and the WSDL are all made from these.</summary>
internal sealed record ApiCall(
    Scope Scope,
    string Name,
    string Method,
    string Route,
    string Summary,
    Type Request,
    Type Answer,
    Func<Caller, object, Task<object>> Run
)
{
    public const string Root = "/api/v1";

    public bool Changes => Method == HttpMethods.Post;

    public bool IsInPath(Field field) => Route.Contains($"{{{field.Name}}}", StringComparison.Ordinal);
}

internal abstract class ApiService(Scope scope)
{
    public Scope Scope => scope;

    public abstract IEnumerable<ApiCall> Calls { get; }

    protected ApiCall Get<TRequest, TAnswer>(string route, Func<Caller, TRequest, Task<TAnswer>> run, string summary) =>
        Call(HttpMethods.Get, route, run, summary);

    protected ApiCall Post<TRequest, TAnswer>(
        string route,
        Func<Caller, TRequest, Task<TAnswer>> run,
        string summary
    ) => Call(HttpMethods.Post, route, run, summary);

    private ApiCall Call<TRequest, TAnswer>(
        string method,
        string route,
        Func<Caller, TRequest, Task<TAnswer>> run,
        string summary
    ) =>
        new(
            scope,
            run.Method.Name,
            method,
            route,
            summary,
            typeof(TRequest),
            typeof(TAnswer),
            async (caller, request) => (await run(caller, (TRequest)request))!
        );
}

/// <summary>A PDF. Over HTTP it is the body itself.</summary>
internal sealed record Document(string Name, byte[] Content);
