CREATE TABLE export_banks (esiid text NOT NULL, number integer NOT NULL, account text NOT NULL, balance bigint NOT NULL, PRIMARY KEY (esiid, number));

CREATE TABLE add_ons (account text NOT NULL, product text NOT NULL, from_date text NOT NULL, esiid text NOT NULL, to_date text, PRIMARY KEY (account, product, from_date, esiid));

CREATE TABLE device_usage (id text PRIMARY KEY, esiid text NOT NULL, device text NOT NULL, start_date text NOT NULL, end_date text NOT NULL, kwh text NOT NULL);
CREATE INDEX device_usage_esiid ON device_usage (esiid);

-- Every Facts Label that has been on offer. A row is never changed.
CREATE TABLE labels (
    version text PRIMARY KEY,
    product text NOT NULL,
    tdsp text NOT NULL,
    class text NOT NULL,
    issued text NOT NULL,
    facts text NOT NULL,
    company text NOT NULL
);

-- Other retailers' offers, from the latest Power to Choose export. Prices are in dollars a kWh.
CREATE TABLE market_offers (
    id text PRIMARY KEY,
    tdsp text NOT NULL,
    retailer text NOT NULL,
    product text NOT NULL,
    term_months integer NOT NULL,
    prepaid boolean NOT NULL,
    at500 text NOT NULL,
    at1000 text NOT NULL,
    at2000 text NOT NULL,
    imported text NOT NULL
);
