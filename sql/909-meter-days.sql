-- A row for each revision of a meter-day. A row of many days would be written again with each day's file.
-- PostgreSQL keeps each month in a partition of its own. The columns are in the order that needs no padding.
CREATE TABLE meter_days (
    slot bigint NOT NULL,
    source bigint NOT NULL,
    revised integer NOT NULL,
    packed $bytes$ NOT NULL,
    exported boolean NOT NULL,
    from_read boolean NOT NULL,
    esiid text NOT NULL
) $by_slot$;
CREATE INDEX meter_days_slot ON meter_days (slot);

-- The days whose rows from interval files have gone to a Parquet file in the data folder.
CREATE TABLE archived_days (day text PRIMARY KEY, rows bigint NOT NULL);

-- What an import of intervals leaves to be done, so that it is done even if that import is killed.
CREATE TABLE changed_days (id $id$, start_date text NOT NULL, end_date text NOT NULL);
CREATE TABLE revised_periods (id $id$, usage text NOT NULL, source bigint NOT NULL);

-- Each day's intervals, added up for the points that share their traits and product.
CREATE TABLE metered_load (
    day text NOT NULL,
    zone text NOT NULL,
    profile text,
    tdsp text NOT NULL,
    loss_code text,
    product text,
    points bigint NOT NULL,
    factors text NOT NULL,
    metered_points bigint NOT NULL,
    metered_factors text NOT NULL,
    kwh text NOT NULL
);
CREATE INDEX metered_load_day ON metered_load (day);

-- Each day that comes asks whether a period covers it, without reading the point's past.
DROP INDEX usages_esiid;
CREATE INDEX usages_esiid ON usages (esiid, end_date);
