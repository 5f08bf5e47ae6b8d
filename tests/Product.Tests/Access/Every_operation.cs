using System.Collections;
using System.Reflection;
using Microsoft.Extensions.DependencyInjection;
using Rep.Domain.Access;
using Rep.Formats.Tables;
using Rep.Operations;
using Rep.Operations.Access;
using Rep.Operations.Catalogue;
using Rep.Operations.Filings;
using Rep.Operations.Payments;
using Rep.Operations.Work;
using Rep.Portal.Lists;
using Rep.Storage.Lists;
using Rep.Tests.Billing;

namespace Rep.Tests.Access;

/// <summary>
/// An operation is any method of a book's services that is given an actor first, so a new one is tried here without
/// being named.
/// </summary>
public class Every_operation
{
    [Fact]
    public async Task refuses_a_user_who_has_no_permission_and_lets_a_viewer_change_nothing()
    {
        await using var test = await TestBook.Start();
        await test.Import(Wires.Setup(), Wires.Account());
        var operations = Operations(test.Book).ToList();
        var nobody = new Actor("nobody", new HashSet<Permission>());
        var viewer = new Actor("viewer", new HashSet<Permission> { Permission.View });
        var let = new List<string>();
        var commits = 0;
        test.Book.Database.Committing += () => commits++;

        foreach (var (target, method) in operations)
        {
            var name = $"{target.GetType().Name}.{method.Name}";
            var before = commits;
            if (
                await Record.ExceptionAsync(() => Call(target, method, nobody))
                is not NotPermittedException
                    and var outcome
            )
                let.Add($"{name} gave {outcome?.GetType().Name ?? "an answer"}");
            await Record.ExceptionAsync(() => Call(target, method, viewer));
            if (commits > before)
                let.Add($"{name} wrote to the book");
        }

        Assert.True(operations.Count > 100, $"Only {operations.Count} operations were found.");
        Assert.True(let.Count == 0, string.Join('\n', let));
    }

    [SkippableTheory]
    [InlineData(Engine.Sqlite)]
    [InlineData(Engine.Postgres)]
    public async Task leaves_an_audit_entry_that_cannot_be_changed(Engine engine)
    {
        await using var test = await TestBook.Start(engine: engine);
        await test.Book.Get<Staff>().SaveGroup(Actor.Operator, new("viewers", [Permission.View, Permission.Export]));

        await Assert.ThrowsAnyAsync<System.Data.Common.DbException>(() =>
            test.Book.Database.Execute($"UPDATE audit SET actor = 'someone'")
        );
        await Assert.ThrowsAnyAsync<System.Data.Common.DbException>(() =>
            test.Book.Database.Execute($"DELETE FROM audit")
        );
        var entry = Assert.Single(await test.Book.Database.Query<Domain.Access.AuditEntry>($"SELECT * FROM audit"));
        Assert.Equal(
            (Actor.Operator.Name, false, true),
            (entry.Actor, entry.Before.Contains("export"), entry.After.Contains("export"))
        );
    }

    private static IEnumerable<(object Target, MethodInfo Method)> Operations(Book book)
    {
        var services = book.AddTo(new ServiceCollection()).BuildServiceProvider();
        var operations = BookServices
            .Operations.Select(services.GetRequiredService)
            .Append(ActivatorUtilities.CreateInstance<ListDownloads>(services));

        // The auditor's entry is only a value, and its two ways of changing things are told which permission to check.
        return from target in operations
            where target is not (Auditor or CatalogueEditor)
            from method in target.GetType().GetMethods()
            where method.GetParameters().FirstOrDefault()?.ParameterType == typeof(Actor) && !method.IsStatic
            select (target, method);
    }

    [Fact]
    public async Task that_is_a_list_shows_nothing_to_a_user_who_has_no_permission()
    {
        await using var test = await TestBook.Start();
        var nobody = new Actor("nobody", new HashSet<Permission>());

        foreach (var list in Listing.All)
        {
            object[] arguments = [test.Book.Database, nobody, Any(typeof(ListQuery)), 25];
            var page = list.GetType().GetMethod("Page");
            Assert.Throws<NotPermittedException>(() =>
                page.Invoke(list, BindingFlags.DoNotWrapExceptions, null, arguments, null)
            );
        }
    }

    private static async Task Call(object target, MethodInfo method, Actor actor)
    {
        method = method.IsGenericMethodDefinition ? method.MakeGenericMethod(typeof(int)) : method;
        var result = method.Invoke(
            target,
            BindingFlags.DoNotWrapExceptions,
            null,
            [
                actor,
                .. method.GetParameters()[1..].Select(p => p.HasDefaultValue ? p.DefaultValue : Any(p.ParameterType)),
            ],
            null
        );
        await (result as Task ?? ((IAsyncEnumerable<object>)result).ToListAsync().AsTask());
    }

    /// <summary>A plausible value of a type. "A" is the book's one account.</summary>
    private static object Any(Type type) =>
        type switch
        {
            _ when type == typeof(string) => "A",
            _ when type == typeof(int) => 1,
            _ when type == typeof(Money) => Money.Round(10),
            _ when type == typeof(LocalDate) => TestBook.Date("2026-03-06"),
            _ when type == typeof(Stream) => Stream.Null,
            _ when type == typeof(InputFile) => InputFile.Of("empty", []),
            _ when type == typeof(Domain.Catalogue.Entry) => new Domain.Catalogue.Company(),
            _ when type == typeof(Listing) => Listing.All[0],
            _ when type == typeof(Remedy) => new VoidThePayment(),
            _ when type == typeof(Filing) => null,
            _ when type == typeof(ListQuery) => Listing.QueryIn("", TestBook.Date("2026-03-06")),
            { IsValueType: true } => Activator.CreateInstance(type),
            { IsArray: true } => Array.CreateInstance(type.GetElementType(), 0),
            { IsInterface: true, GenericTypeArguments: [var item] } when type.IsAssignableTo(typeof(IEnumerable)) =>
                new ArrayList { Any(item) }.ToArray(item),
            { IsAbstract: true } => type
                .Assembly.GetTypes()
                .Where(kind => kind.IsSubclassOf(type) && !kind.IsAbstract)
                .Select(Any)
                .FirstOrDefault(),
            _ when type.IsSubclassOf(typeof(Delegate)) || type.GetConstructors().Length == 0 => null,
            _ => type.GetConstructors()[0]
                .Invoke([
                    .. type.GetConstructors()[0]
                        .GetParameters()
                        .Select(p => p.HasDefaultValue ? p.DefaultValue : Any(p.ParameterType)),
                ]),
        };
}
