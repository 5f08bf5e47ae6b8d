CREATE TABLE prepaid_points (esiid text NOT NULL, account text NOT NULL, PRIMARY KEY (esiid, account)) $clustered$;

-- The key begins with the date, so that a day's charges write only to its end.
CREATE TABLE prepaid_days (
    date text NOT NULL,
    account text NOT NULL,
    esiid text NOT NULL,
    kwh text NOT NULL,
    amount bigint NOT NULL,
    balance bigint NOT NULL,
    PRIMARY KEY (date, account, esiid)
) $clustered$;

CREATE TABLE texts (
    id text PRIMARY KEY,
    account text NOT NULL,
    date text NOT NULL,
    phone text NOT NULL,
    language text NOT NULL,
    market text NOT NULL,
    kind text NOT NULL,
    amount bigint NOT NULL,
    day text,
    status text NOT NULL,
    delivered text
);
CREATE INDEX texts_account ON texts (account);
CREATE INDEX texts_queued ON texts (id) WHERE status = 'queued';
