ALTER TABLE complaints ADD COLUMN kind text NOT NULL DEFAULT 'complaint';
ALTER TABLE texts ADD COLUMN outlook text;

-- A file's content is in base 64.
CREATE TABLE case_notes (
    id text PRIMARY KEY,
    case_id text NOT NULL,
    account text NOT NULL,
    date text NOT NULL,
    author text NOT NULL,
    note text NOT NULL,
    content text
);
CREATE INDEX case_notes_account ON case_notes (account);

CREATE TABLE life_events (
    id text PRIMARY KEY,
    account text NOT NULL,
    date text NOT NULL,
    kind text NOT NULL,
    detail text NOT NULL,
    actor text
);
CREATE INDEX life_events_account ON life_events (account);

-- The accounts that want to hear of their use between bills.
CREATE TABLE usage_news (account text PRIMARY KEY);

CREATE TABLE bulk_changes (
    id text PRIMARY KEY,
    date text NOT NULL,
    source text NOT NULL,
    action text NOT NULL,
    status text NOT NULL,
    asked_by text NOT NULL,
    approved_by text,
    ended_by text
);

CREATE TABLE bulk_rows (
    id text PRIMARY KEY,
    change text NOT NULL,
    account text NOT NULL,
    esiid text,
    amount bigint NOT NULL,
    outcome text NOT NULL,
    fault text,
    made text
);
CREATE INDEX bulk_rows_change ON bulk_rows (change);

-- What an average account of a utility's class uses in each hour of a kind of day.
CREATE TABLE load_shapes (
    utility text NOT NULL,
    shape text NOT NULL,
    month integer NOT NULL,
    day text NOT NULL,
    hour integer NOT NULL,
    kwh text NOT NULL,
    PRIMARY KEY (utility, shape, month, day, hour)
);
