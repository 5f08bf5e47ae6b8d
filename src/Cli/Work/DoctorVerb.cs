using Rep.Operations.Work;

namespace Rep.Cli.Work;

internal sealed class DoctorVerb : Verb
{
    public override Command Build() =>
        OnBook(new Command("doctor", "List what the book lacks, and what waits because of it."), async (_, book, _) =>
        {
            var requirements = await book.Get<Doctor>().Of(Actor.Operator);
            foreach (var each in requirements)
                Console.WriteLine(
                    each.Lack is null
                        ? $"ok     {each.Topic}"
                        : $"LACKS  {each.Topic}: {each.Lack}\n       Until then: {each.Meanwhile}"
                );
            foreach (var waiting in await book.Get<Doctor>().Waiting(Actor.Operator))
                Console.WriteLine($"waits  {waiting}");
            return requirements.TrueForAll(each => each.Lack is null) ? Shell.Done : Shell.Failed;
        });
}
