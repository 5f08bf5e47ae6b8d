using System.Diagnostics;
using System.Globalization;
using Microsoft.Data.Sqlite;
using Rep.Simulator.Books;

namespace Rep.Benchmarks;

/// <summary>
/// Loads a book with two years of bills and their lines, an open bill and a contract for each account, and an agent for
/// three in ten.
/// </summary>
internal sealed class TakingOver : Benchmark
{
    private const int Months = 24;

    public override string Name => "taking-over";

    public override async Task Run(Bench bench)
    {
        var accounts = bench.Size(150_000);
        var folder = bench.Folder();
        var rows = Write(
            new SimulatedBook(new BookOptions(accounts, Month.Today) { Months = Months, Misbehaves = true }),
            folder
        );
        Bench.Say(
            $"{accounts:N0} accounts, {accounts * Months:N0} bills",
            $"{rows:N0} rows in {Directory.GetFiles(folder).Sum(path => new FileInfo(path).Length) >> 20:N0} MB"
        );
        Bench.Say("The floor: the same rows, unchecked, into SQLite", $"{Floor(folder, bench.Folder()):N1} s");
        foreach (var postgres in new[] { false, true })
        {
            var place = await bench.NewBook(postgres, Month.Today);
            var timed = await place.Rep("import", folder);
            if (long.Parse(timed.Output.Split(' ', ',')[1], CultureInfo.InvariantCulture) < rows)
                throw new InvalidOperationException($"Not every row was applied: {timed.Output}");
            Bench.Say(
                $"{place.Engine}, loading",
                $"{timed.Rate(accounts, "accounts")}; verify {(await place.Rep("verify")).Seconds:N1} s"
            );
        }
    }

    private static long Write(SimulatedBook book, string folder)
    {
        book.WriteSetup(folder);
        StreamWriter Table(string name, string header)
        {
            var table = new StreamWriter(Path.Combine(folder, $"{name}.csv"));
            table.WriteLine(header);
            return table;
        }

        using var bills = Table(
            "past-bills",
            "account,bill,esiid,date,due,start,end,kwh,total,taxes,usageReference,invoiceNumber"
        );
        using var lines = Table("past-bill-lines", "account,bill,kind,label,quantity,price,amount");
        using var open = Table("open-bills", "account,bill,date,due,unpaid,lateFeeCharged");
        using var contracts = Table("contracts", "account,product,start,end");
        var rows = 0L;
        void Row(StreamWriter table, FormattableString cells)
        {
            table.WriteLine(cells.ToString(CultureInfo.InvariantCulture));
            rows++;
        }

        foreach (var customer in book.Customers)
        {
            Row(
                contracts,
                $"{customer.Account},{customer.Plan.Code},{customer.Start.Iso()},{Month.Today.PlusMonths(6 + (customer.Number % 12)).Iso()}"
            );
            for (var period = 0; period < Months; period++)
            {
                var number = (customer.Number * 100) + period;
                var start = customer.ReadDate(period);
                var end = customer.ReadDate(period + 1);
                var kwh = customer.Dice.For(period).Whole(400, 2400);
                var energy = Plan.Cents(kwh * 0.109m);
                var delivery = Plan.Cents(kwh * 0.051m);
                var tax = Plan.Cents((energy + delivery + 9.18m) * 0.0825m);
                var total = energy + delivery + 9.18m + tax;
                var date = end.PlusDays(1).Iso();
                var due = end.PlusDays(17).Iso();
                Row(
                    bills,
                    $"{customer.Account},{number},{customer.EsiId},{date},{due},{start.Iso()},{end.Iso()},{kwh},{total},{tax},U{number},I{number}"
                );
                Row(lines, $"{customer.Account},{number},energy,Energy charge,{kwh},0.109,{energy}");
                Row(lines, $"{customer.Account},{number},monthly,Base charge,,,4.95");
                Row(lines, $"{customer.Account},{number},delivery,Delivery per month,,,4.23");
                Row(lines, $"{customer.Account},{number},delivery,Delivery per kWh,{kwh},0.051,{delivery}");
                Row(lines, $"{customer.Account},{number},tax,Sales tax,,0.0825,{tax}");
                if (period == Months - 1)
                    Row(open, $"{customer.Account},{number},{date},{due},{total},no");
            }
        }

        return rows;
    }

    private static double Floor(string folder, string scratch)
    {
        var watch = Stopwatch.StartNew();
        using var connection = new SqliteConnection($"Data Source={Path.Combine(scratch, "floor.db")};Pooling=False");
        connection.Open();
        using var transaction = connection.BeginTransaction();
        foreach (var (i, path) in Directory.GetFiles(folder, "*.csv").Index())
        {
            var columns = Enumerable
                .Range(0, File.ReadLines(path).First().Split(',').Length)
                .Select(n => $"c{n}")
                .ToArray();
            using var create = new SqliteCommand(
                $"CREATE TABLE t{i} ({string.Join(',', columns)})",
                connection,
                transaction
            );
            create.ExecuteNonQuery();
            using var insert = new SqliteCommand(
                $"INSERT INTO t{i} VALUES (${string.Join(",$", columns)})",
                connection,
                transaction
            );
            var cells = Array.ConvertAll(columns, column => insert.Parameters.AddWithValue($"${column}", ""));
            foreach (var line in File.ReadLines(path).Skip(1))
            {
                foreach (var (cell, text) in cells.Zip(line.Split(',')))
                    cell.Value = text;
                insert.ExecuteNonQuery();
            }
        }

        transaction.Commit();
        File.Delete(connection.DataSource);
        return watch.Elapsed.TotalSeconds;
    }
}
