-- A line takes its bill's date, so that each month's can be kept apart and archived.
ALTER TABLE bill_lines RENAME TO old_bill_lines;
DROP INDEX bill_lines_bill;
CREATE TABLE bill_lines (
    bill text NOT NULL,
    date text NOT NULL,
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
) $by_date$;
CREATE INDEX bill_lines_bill ON bill_lines (bill);

-- The months, as 2026-03, whose bills' lines have gone to a Parquet file in the data folder.
CREATE TABLE archived_months (month text PRIMARY KEY, lines bigint NOT NULL);
