-- The ledger is read by date. This index names a day once for all its lines, in a tenth of the key's bytes. A state's
-- version already keeps an entry from being written twice.
ALTER TABLE postings DROP CONSTRAINT postings_date;
CREATE INDEX postings_date ON postings (date);

-- Every month writes each of these rows again. With room on its own page, the table does not grow for that.
ALTER TABLE states SET (fillfactor = 45);
ALTER TABLE balances SET (fillfactor = 50);
