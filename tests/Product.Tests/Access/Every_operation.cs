using System.Collections;
using System.Reflection;
using System.Runtime.CompilerServices;
using Rep.Domain.Access;
using Rep.Formats.Tables;
using Rep.Operations;
using Rep.Operations.Access;
using Rep.Portal.Lists;
using Rep.Storage.Lists;
using Rep.Tests.Billing;

namespace Rep.Tests.Access;

/// <summary>An operation is any method that is given the book and an actor, so a new one is tried here without being named.</summary>
public class Every_operation
{
    [Fact]
    public async Task refuses_a_user_who_has_no_permission_and_lets_a_viewer_change_nothing()
    {
        await using var test = await TestBook.Start();
        await test.Import(Wires.Setup(), Wires.Account());
        var operations = Operations().ToList();
        var (nobody, viewer) = (
            new Actor("nobody", new HashSet<Permission>()),
            new Actor("viewer", new HashSet<Permission> { Permission.View })
        );
        var (let, commits) = (new List<string>(), 0);
        test.Book.Database.Committing += () => commits++;

        foreach (var (target, method) in operations)
        {
            var (name, before) = ($"{target?.GetType().Name ?? method.DeclaringType.Name}.{method.Name}", commits);
            if (
                await Record.ExceptionAsync(() => Call(target, method, test.Book, nobody))
                is not NotPermittedException
                    and var outcome
            )
                let.Add($"{name} gave {outcome?.GetType().Name ?? "an answer"}");
            await Record.ExceptionAsync(() => Call(target, method, test.Book, viewer));
            if (commits > before)
                let.Add($"{name} wrote to the book");
        }

        Assert.True(operations.Count > 150, $"Only {operations.Count} operations were found.");
        Assert.True(let.Count == 0, string.Join('\n', let));
    }

    [SkippableTheory]
    [InlineData(Engine.Sqlite)]
    [InlineData(Engine.Postgres)]
    public async Task leaves_an_audit_entry_that_cannot_be_changed(Engine engine)
    {
        await using var test = await TestBook.Start(engine: engine);
        await Staff.SaveGroup(test.Book, Actor.Operator, new("viewers", [Permission.View, Permission.Export]));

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

    private static IEnumerable<(object Target, MethodInfo Method)> Operations() =>
        from type in typeof(Book).Assembly.GetTypes().Concat(Listing.All.Select(list => list.GetType()))
        where !type.ContainsGenericParameters && !type.IsDefined(typeof(CompilerGeneratedAttribute))
        from method in type.GetMethods()
        where method.GetParameters().Select(p => p.ParameterType).Take(2).SequenceEqual([typeof(Book), typeof(Actor)])
        where method.IsStatic || (!type.IsAbstract && type.GetConstructor([]) is not null)
        select (method.IsStatic ? null : Activator.CreateInstance(type), method);

    private static async Task Call(object target, MethodInfo method, Book book, Actor actor)
    {
        method = method.IsGenericMethodDefinition ? method.MakeGenericMethod(typeof(int)) : method;
        var result = method.Invoke(
            target,
            BindingFlags.DoNotWrapExceptions,
            null,
            [
                book,
                actor,
                .. method.GetParameters()[2..].Select(p => p.HasDefaultValue ? p.DefaultValue : Any(p.ParameterType)),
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
