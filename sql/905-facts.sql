-- A paper with a batch and no day sent is printed and not yet posted.
ALTER TABLE deliveries ADD COLUMN failing_since text;
CREATE TABLE print_batches (name text PRIMARY KEY, date text NOT NULL, papers integer NOT NULL, posted text, posted_by text);
CREATE INDEX deliveries_printed ON deliveries (batch) WHERE sent IS NULL;

-- Nobody confirmed that a real book's standing notices ever left, so they are printed again.
UPDATE deliveries SET sent = NULL, batch = NULL, channel = 'print', note = 'Printed again, since its posting was not recorded.'
WHERE kind = 'notice' AND coalesce(batch, '') NOT IN ('withheld', 'withdrawn') AND (SELECT sandbox_date FROM book) IS NULL
    AND (account, date) IN (SELECT account, since FROM treatments WHERE step IN ('noticed', 'disconnect-ordered'));

-- Offered is when its upload was about to be completed. The debits of earlier files have their day to settle already.
ALTER TABLE bank_files ADD COLUMN sent text;
ALTER TABLE bank_files ADD COLUMN sent_by text;
ALTER TABLE bank_files ADD COLUMN offered text;
UPDATE bank_files SET sent = date, sent_by = 'not recorded';

CREATE TABLE confirmations (id text PRIMARY KEY, date text NOT NULL, source text NOT NULL, evidence text NOT NULL, at text NOT NULL);

CREATE TABLE labels_owed (account text NOT NULL, tdsp text NOT NULL, PRIMARY KEY (account, tdsp));

CREATE TABLE past_payments (
    id text PRIMARY KEY,
    reference text NOT NULL,
    account text NOT NULL,
    date text NOT NULL,
    amount bigint NOT NULL,
    source text NOT NULL,
    status text NOT NULL,
    kept bigint NOT NULL,
    payer text,
    note text
);
CREATE INDEX past_payments_account ON past_payments (account);

ALTER TABLE users ADD COLUMN recovery_codes text;

-- With a fingerprint, the secret is in the data folder and not here.
ALTER TABLE bank_keys ADD COLUMN fingerprint text;

-- These were hashes with no key, from which a bank number could be guessed.
UPDATE api_requests SET digest = '';

CREATE INDEX bank_entries_file ON bank_entries (file);
