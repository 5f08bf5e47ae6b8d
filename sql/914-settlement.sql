ALTER TABLE metered_load ADD COLUMN exported text NOT NULL DEFAULT '';
ALTER TABLE purchases ADD COLUMN market text NOT NULL DEFAULT 'bilateral';
ALTER TABLE purchases ADD COLUMN hub text;

CREATE TABLE ercot_statements (
    id text PRIMARY KEY,
    day text NOT NULL,
    run text NOT NULL,
    channel integer NOT NULL,
    issued text NOT NULL,
    total bigint NOT NULL,
    net bigint NOT NULL,
    file_id bigint NOT NULL,
    checked text
);
CREATE INDEX ercot_statements_day ON ercot_statements (day);

CREATE TABLE ercot_charges (
    statement text NOT NULL,
    code text NOT NULL,
    place integer NOT NULL,
    theirs bigint NOT NULL,
    billed bigint NOT NULL,
    intervals text NOT NULL,
    ours bigint,
    PRIMARY KEY (statement, code)
);

CREATE TABLE ercot_invoices (id text PRIMARY KEY, date text NOT NULL, due text NOT NULL, total bigint NOT NULL, file_id bigint NOT NULL);

CREATE TABLE ercot_invoice_lines (
    invoice text NOT NULL,
    line integer NOT NULL,
    statement text NOT NULL,
    day text NOT NULL,
    amount bigint NOT NULL,
    PRIMARY KEY (invoice, line)
);
CREATE INDEX ercot_invoice_lines_statement ON ercot_invoice_lines (statement);

-- Our own working of each operating day, and what the ledger has of its cost.
CREATE TABLE settled_days (
    day text PRIMARY KEY,
    served_mark text NOT NULL,
    load_mark text NOT NULL,
    unmetered text NOT NULL,
    working text NOT NULL,
    booked text NOT NULL,
    cost bigint NOT NULL,
    entries integer NOT NULL
);
