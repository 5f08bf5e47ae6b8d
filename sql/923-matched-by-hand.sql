-- A line whose match was undone is not matched again by itself.
ALTER TABLE statement_lines ADD COLUMN by_hand boolean NOT NULL DEFAULT FALSE;
