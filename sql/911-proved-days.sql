-- The first day that the next nightly proof reads, and what the ledger held before it.
CREATE TABLE proved_days (since text PRIMARY KEY, receivable bigint NOT NULL, deposits bigint NOT NULL);
