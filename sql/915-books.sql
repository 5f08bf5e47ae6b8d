-- The day of each grain's last commit, for 'rep export --since'.
ALTER TABLE states ADD COLUMN changed text;

ALTER TABLE closed_months ADD COLUMN accruals text NOT NULL DEFAULT '[]';

-- Read once a month and whole, so it has no index to slow billing.
CREATE TABLE exempt_sales (bill text NOT NULL, area text NOT NULL, code text NOT NULL, amount bigint NOT NULL);

CREATE TABLE card_entries (
    id text PRIMARY KEY,
    date text NOT NULL,
    type text NOT NULL,
    payment text,
    amount bigint NOT NULL,
    fee bigint NOT NULL,
    payout text
);
CREATE INDEX card_entries_payout ON card_entries (payout);

CREATE TABLE card_payouts (id text PRIMARY KEY, arrives text NOT NULL, amount bigint NOT NULL, failed boolean NOT NULL);

CREATE TABLE bank_matches (
    id text NOT NULL,
    side text NOT NULL,
    item text NOT NULL,
    amount bigint NOT NULL,
    date text NOT NULL,
    matched_by text NOT NULL,
    PRIMARY KEY (id, side, item)
);
CREATE UNIQUE INDEX bank_matches_line ON bank_matches (item) WHERE side = 'line';

CREATE TABLE filings (
    name text NOT NULL,
    period text NOT NULL,
    last_day text NOT NULL,
    filed text NOT NULL,
    filed_by text NOT NULL,
    reference text,
    figures text NOT NULL,
    digest text NOT NULL,
    PRIMARY KEY (name, period)
);

CREATE TABLE denials (id text PRIMARY KEY, date text NOT NULL, zip text NOT NULL, reason text NOT NULL);
