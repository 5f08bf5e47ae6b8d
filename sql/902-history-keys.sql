-- A key that begins with the account has every month write to every page of its index, so that billing slows as history grows.
-- The ledger is only read by date. A bill's lines are found by their bill alone, which PostgreSQL then indexes once for all of them.

ALTER TABLE postings RENAME TO old_postings;
CREATE TABLE postings (
    entry text NOT NULL,
    line integer NOT NULL,
    date text NOT NULL,
    ledger text NOT NULL,
    party text NOT NULL,
    amount bigint NOT NULL,
    memo text,
    CONSTRAINT postings_date PRIMARY KEY (date, entry, line)
) $clustered$;
INSERT INTO postings SELECT * FROM old_postings;
DROP TABLE old_postings;

ALTER TABLE bill_lines RENAME TO old_bill_lines;
CREATE TABLE bill_lines (
    bill text NOT NULL,
    line integer NOT NULL,
    section integer NOT NULL,
    esiid text NOT NULL,
    start_date text NOT NULL,
    end_date text NOT NULL,
    kind text NOT NULL,
    code text NOT NULL,
    label text NOT NULL,
    quantity text,
    unit text,
    price text,
    amount bigint NOT NULL,
    one_off boolean NOT NULL,
    product text,
    tax_area text,
    why text,
    transaction_id bigint,
    segment integer,
    last_segment integer
);
INSERT INTO bill_lines SELECT * FROM old_bill_lines;
DROP TABLE old_bill_lines;
CREATE INDEX bill_lines_bill ON bill_lines (bill);

-- Grains are called in the order of their keys, so that a month goes through each index once, from end to end.
DROP INDEX messages_next;
CREATE INDEX messages_next ON messages (rank, key) WHERE NOT parked;
