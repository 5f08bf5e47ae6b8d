ALTER TABLE agents ADD COLUMN kind text NOT NULL DEFAULT 'sales';
ALTER TABLE agents ADD COLUMN registration text;

-- A bill can now earn for its customer's agent and for each broker of its meters.
CREATE TABLE earnings_by_agent (
    bill text NOT NULL,
    agent text NOT NULL,
    account text NOT NULL,
    month text NOT NULL,
    kwh text NOT NULL,
    total bigint NOT NULL,
    paid bigint NOT NULL,
    earned text,
    settled boolean NOT NULL,
    slot text NOT NULL,
    fees text NOT NULL,
    is_fee_released boolean NOT NULL,
    PRIMARY KEY (bill, agent)
);
INSERT INTO earnings_by_agent
SELECT bill, agent, account, month, kwh, total, paid, earned, settled, slot, '[]', FALSE FROM earnings;
DROP TABLE earnings;
ALTER TABLE earnings_by_agent RENAME TO earnings;
CREATE INDEX earnings_slot ON earnings (slot);
CREATE INDEX earnings_month ON earnings (month);
CREATE INDEX earnings_unsettled ON earnings (agent) WHERE NOT settled;

CREATE TABLE brokered_bills (bill text NOT NULL, broker text NOT NULL, PRIMARY KEY (bill, broker));

CREATE TABLE broker_lines (
    id text PRIMARY KEY,
    agent text NOT NULL,
    month text NOT NULL,
    date text NOT NULL,
    kind text NOT NULL,
    account text NOT NULL,
    esiid text NOT NULL,
    bill text,
    start_date text,
    end_date text,
    kwh text,
    mils text,
    amount bigint NOT NULL
);
CREATE INDEX broker_lines_agent ON broker_lines (agent, month);

CREATE TABLE advances (
    id text PRIMARY KEY,
    agent text NOT NULL,
    account text NOT NULL,
    deal text NOT NULL,
    esiid text NOT NULL,
    amount bigint NOT NULL,
    earned bigint NOT NULL
);
CREATE INDEX advances_deal ON advances (account, deal);

CREATE TABLE deals (
    account text NOT NULL,
    id text NOT NULL,
    esiid text NOT NULL,
    service integer NOT NULL,
    start_date text NOT NULL,
    end_date text,
    broker text,
    mils text NOT NULL,
    advance bigint NOT NULL,
    is_advance_carried boolean NOT NULL,
    offer text,
    sold_margin text,
    PRIMARY KEY (account, id)
);
CREATE INDEX deals_broker ON deals (broker);
CREATE INDEX deals_esiid ON deals (esiid);

CREATE TABLE curves (id text PRIMARY KEY, zone text NOT NULL, date text NOT NULL);
CREATE INDEX curves_zone ON curves (zone, date);

CREATE TABLE forward_prices (
    curve text NOT NULL,
    block text NOT NULL,
    month text NOT NULL,
    price text NOT NULL,
    PRIMARY KEY (curve, block, month)
);

CREATE TABLE day_costs (id text PRIMARY KEY, day text NOT NULL, losses text, ancillary text, uplift text NOT NULL);

CREATE TABLE matrix (
    date text NOT NULL,
    tdsp text NOT NULL,
    zone text NOT NULL,
    load_factor text NOT NULL,
    start text NOT NULL,
    term integer NOT NULL,
    from_kwh bigint NOT NULL,
    below_kwh bigint NOT NULL,
    price text NOT NULL,
    expires text NOT NULL,
    PRIMARY KEY (date, tdsp, zone, load_factor, start, term, from_kwh)
);

CREATE TABLE offers (
    id text PRIMARY KEY,
    account text NOT NULL,
    name text NOT NULL,
    broker text,
    status text NOT NULL,
    requested text NOT NULL,
    requested_by text NOT NULL,
    request text NOT NULL UNIQUE,
    terms text NOT NULL,
    price text,
    expires text,
    version integer NOT NULL,
    accepted text
);
CREATE INDEX offers_broker ON offers (broker);

CREATE TABLE offer_meters (
    offer text NOT NULL,
    line integer NOT NULL,
    esiid text NOT NULL,
    cells text NOT NULL,
    stage text NOT NULL,
    problem text,
    address text,
    history text,
    yearly_kwh text,
    basis text,
    cost text,
    PRIMARY KEY (offer, line)
);
CREATE INDEX offer_meters_waiting ON offer_meters (offer) WHERE stage = 'awaiting-order';

CREATE TABLE offer_documents (
    offer text NOT NULL,
    kind text NOT NULL,
    name text NOT NULL,
    content text NOT NULL,
    PRIMARY KEY (offer, kind)
);
