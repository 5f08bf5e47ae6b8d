using System.Security.Cryptography;
using Rep.Domain.Commissions;

namespace Rep.Operations.Commissions;

/// <summary>What an agent may know of a customer: never their money.</summary>
internal sealed record AgentCustomer(string Account, string Name, string Status, LocalDate? Start);

/// <param name="Period">A month, or a year.</param>
internal sealed record AgentTotal(string Period, Money Residuals, Money Referrals, Money Corrections)
{
    public Money Total => Residuals + Referrals + Corrections;
}

/// <summary>The same answers serve staff, the agent's own pages, the API and the phone line.</summary>
internal static class Agents
{
    public static Task<AgentRow?> Find(Book book, string agent) =>
        book.Database.First<AgentRow>($"SELECT * FROM agents WHERE agent = {agent}");

    /// <summary>Disconnection would tell of a debt, so a disconnected customer is shown as in service.</summary>
    public static Task<List<AgentCustomer>> Customers(
        Book book,
        string agent,
        string after,
        int limit,
        Sql? reach = null
    ) =>
        book.Database.Query<AgentCustomer>(
            $"""
            SELECT account, name, (SELECT min(start_date) FROM services s WHERE s.account = c.account AND status <> 'R') AS start,
                CASE (SELECT min(CASE status WHEN 'PE' THEN 2 WHEN 'C' THEN 3 WHEN 'R' THEN 4 ELSE 1 END) FROM services s WHERE s.account = c.account)
                WHEN 1 THEN 'in-service' WHEN 3 THEN 'ended' WHEN 4 THEN 'rejected' ELSE 'pending' END AS status
            FROM customers c WHERE agent = {agent} AND account > {after} AND {reach
                ?? Sql.Raw("TRUE")} ORDER BY account LIMIT {limit}
            """
        );

    public static Task<List<Commission>> Statement(Book book, string agent, string? month, string after, int limit) =>
        book.Database.Query<Commission>(
            $"""
            SELECT * FROM commissions WHERE agent = {agent} {(
                month is null ? Sql.Empty : (Sql)$"AND month = {month}"
            )} AND id > {after} ORDER BY id LIMIT {limit}
            """
        );

    /// <summary>The latest first.</summary>
    public static Task<List<AgentTotal>> ByMonth(Book book, string agent) => Totals(book, agent, "month");

    /// <summary>By the year in which it was released, the latest first.</summary>
    public static Task<List<AgentTotal>> ByYear(Book book, string agent) => Totals(book, agent, "substr(date, 1, 4)");

    public static Task<List<Payout>> Payouts(Book book, string agent) =>
        book.Database.Query<Payout>($"SELECT * FROM payouts WHERE agent = {agent} ORDER BY date DESC LIMIT 24");

    /// <summary>Ten random digits that tell the phone line who the agent is, made when first asked for.</summary>
    public static async Task<string> PhoneCode(Book book, string agent)
    {
        while (true)
        {
            if (
                await book.Database.First<string>($"SELECT code FROM agent_phone_codes WHERE agent = {agent}") is
                { } code
            )
                return code;
            await book.Database.Execute(
                $"INSERT INTO agent_phone_codes (agent, code) VALUES ({agent}, {RandomNumberGenerator.GetString("0123456789", 10)}) ON CONFLICT DO NOTHING"
            );
        }
    }

    public static Task<AgentRow?> WithPhoneCode(Book book, string code) =>
        book.Database.First<AgentRow>(
            $"SELECT a.* FROM agents a JOIN agent_phone_codes p ON p.agent = a.agent WHERE p.code = {code}"
        );

    public static async Task Enter(Book book, Actor actor, string agent, string name, string? email, AgentStatus status)
    {
        if (agent.Length is 0 or > Agent.MaxIdLength || await Find(book, agent) is not null)
            throw new Refusal($"An agent needs an id of up to {Agent.MaxIdLength} characters that no other has.");
        var request = actor.Request(Permission.ManageAgents);
        await book.Grains.Agent(agent).Call(grain => grain.Enter(request, new EnterAgent(name, email, status)));
    }

    public static Task ChangeStatus(Book book, Actor actor, string agent, AgentStatus status)
    {
        var request = actor.Request(Permission.ManageAgents);
        return book.Grains.Agent(agent).Call(grain => grain.ChangeStatus(request, status));
    }

    public static async Task Assign(Book book, Actor actor, string account, string? agent)
    {
        actor.Need(Permission.ManageAgents);
        if (agent is not null && await Find(book, agent) is null or { Status: AgentStatus.Terminated })
            throw new Refusal($"There is no agent {agent} who can take customers.");
        var request = actor.Request(Permission.ManageAgents);
        await book.Grains.Account(account).Call(customer => customer.AssignAgent(request, agent));
    }

    private static Task<List<AgentTotal>> Totals(Book book, string agent, string period) =>
        book.Database.Query<AgentTotal>(
            $"""
            SELECT {Sql.Raw(period)} AS period, sum(CASE kind WHEN 'residual' THEN amount ELSE 0 END) AS residuals,
                sum(CASE kind WHEN 'referral' THEN amount ELSE 0 END) AS referrals, sum(CASE kind WHEN 'correction' THEN amount ELSE 0 END) AS corrections
            FROM commissions WHERE agent = {agent} GROUP BY 1 ORDER BY 1 DESC
            """
        );
}
