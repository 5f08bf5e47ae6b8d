using System.Diagnostics;
using Rep.Domain.Customers;
using Rep.Domain.Market;
using Rep.Grains.Interfaces;
using Rep.Grains.Interfaces.Billing;
using Rep.Grains.Interfaces.Care;
using Rep.Grains.Interfaces.Collections;
using Rep.Grains.Interfaces.Commissions;
using Rep.Grains.Interfaces.Customers;
using Rep.Grains.Interfaces.Market;
using Rep.Grains.Interfaces.Payments;
using Rep.Grains.Interfaces.Prepay;
using Rep.Grains.Interfaces.Usage;
using Rep.Grains.Interfaces.Work;

namespace Rep.Operations;

/// <summary>How operations reach the book's grains, feature by feature.</summary>
public sealed class GrainClient(ICluster cluster)
{
    public GrainHandle<ICustomerAccount> Account(AccountNumber account) =>
        Of<ICustomerAccount>(new(Customer.Kind, account));

    public GrainHandle<ICustomerCare> Care(AccountNumber account) => Of<ICustomerCare>(new(Customer.Kind, account));

    public GrainHandle<ICustomerContracts> Contracts(AccountNumber account) =>
        Of<ICustomerContracts>(new(Customer.Kind, account));

    public GrainHandle<ICustomerPrepaid> Prepaid(AccountNumber account) =>
        Of<ICustomerPrepaid>(new(Customer.Kind, account));

    public GrainHandle<ICustomerBilling> Billing(AccountNumber account) =>
        Of<ICustomerBilling>(new(Customer.Kind, account));

    public GrainHandle<ICustomerWallet> Wallet(AccountNumber account) =>
        Of<ICustomerWallet>(new(Customer.Kind, account));

    public GrainHandle<ICustomerBalance> Balance(AccountNumber account) =>
        Of<ICustomerBalance>(new(Customer.Kind, account));

    public GrainHandle<ICustomerDeposit> Deposit(AccountNumber account) =>
        Of<ICustomerDeposit>(new(Customer.Kind, account));

    public GrainHandle<ICustomerCollections> Collections(AccountNumber account) =>
        Of<ICustomerCollections>(new(Customer.Kind, account));

    public GrainHandle<IServicePointOrders> Orders(EsiId esiid) =>
        Of<IServicePointOrders>(new(ServicePoint.Kind, esiid.Text));

    public GrainHandle<IServicePointUsage> Usage(EsiId esiid) =>
        Of<IServicePointUsage>(new(ServicePoint.Kind, esiid.Text));

    public GrainHandle<IPaymentGrain> Payment(string key) => Of<IPaymentGrain>(new(Domain.Payments.Payment.Kind, key));

    public GrainHandle<IAgentGrain> Agent(string agent) => Of<IAgentGrain>(new(Domain.Commissions.Agent.Kind, agent));

    public GrainHandle<IPartnerGrain> Partner(string duns) => Of<IPartnerGrain>(new(Domain.Market.Partner.Kind, duns));

    public GrainHandle<IShardGrain> Shard(int number) => new(cluster, grains => grains.GetGrain<IShardGrain>(number));

    /// <summary>A new one each time, on any silo.</summary>
    public GrainHandle<IIntervalLoaderGrain> IntervalLoader() =>
        new(cluster, grains => grains.GetGrain<IIntervalLoaderGrain>(Guid.NewGuid()));

    public GrainHandle<TGrain> Of<TGrain>(Recipient grain)
        where TGrain : IGrain => new(cluster, grains => grains.GetGrain<TGrain>(BookGrains.IdOf(grain)));

    /// <summary>An account as its grain has it, with all that has been sent to it applied.</summary>
    public async Task<Customer> CustomerOf(AccountNumber account) =>
        await Account(account).Call(grain => grain.Account()) ?? throw new Refusal($"There is no account {account}.");

    /// <summary>
    /// Has a customer apply what another grain has just sent it, so that lists show it when we answer.
    /// </summary>
    public Task CatchUp(AccountNumber? account) =>
        account is null
            ? Task.CompletedTask
            : Of<IBookGrain>(new(Customer.Kind, account)).Call(grain => grain.ApplyWaitingMessages());
}

/// <summary>One grain, wherever it is. A call outlasts the loss of a silo.</summary>
public sealed class GrainHandle<TGrain>(ICluster cluster, Func<IGrainFactory, TGrain> find)
{
    private static readonly TimeSpan SiloWait = TimeSpan.FromMinutes(1);

    /// <param name="call">
    /// May run more than once, so its <see cref="ChangeRequest"/> is made before it and not in it.
    /// </param>
    public async Task<TResult> Call<TResult>(Func<TGrain, Task<TResult>> call)
    {
        var started = Stopwatch.GetTimestamp();
        while (true)
        {
            try
            {
                return await call(find(await cluster.Grains()));
            }
            catch (OrleansException error)
            {
                // A silo has gone, and finding another takes some seconds.
                if (Stopwatch.GetElapsedTime(started) > SiloWait)
                    throw new TimeoutException("No silo has answered for a minute.", error);
                await Task.Delay(250);
            }
        }
    }

    /// <inheritdoc cref="Call{TResult}"/>
    public Task Call(Func<TGrain, Task> call) =>
        Call(async grain =>
        {
            await call(grain);
            return true;
        });
}
