ALTER TABLE postings RENAME TO old_postings;
DROP INDEX postings_date;
CREATE TABLE postings (LIKE old_postings) PARTITION BY RANGE (date);
CREATE INDEX postings_date ON postings (date);

DO $$
DECLARE
    part record;
BEGIN
    FOR part IN
        SELECT 'postings' AS parent, substr(date, 1, 7) AS month FROM old_postings
        UNION
        SELECT 'bill_lines', substr(coalesce(b.date, l.end_date), 1, 7)
        FROM old_bill_lines l LEFT JOIN bills b ON b.number = l.bill
    LOOP
        EXECUTE format(
            'CREATE TABLE %I PARTITION OF %I FOR VALUES FROM (%L) TO (%L)',
            part.parent || '_' || replace(part.month, '-', '_'), part.parent, part.month, part.month || '-32'
        );
    END LOOP;
END $$;

INSERT INTO postings SELECT * FROM old_postings;
DROP TABLE old_postings;
