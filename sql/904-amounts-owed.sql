-- What each account is to pay by each day, as AmountOwed has it.
CREATE TABLE dues (account text NOT NULL, last_day text NOT NULL, amount bigint NOT NULL, PRIMARY KEY (account, last_day)) $clustered$;

ALTER TABLE aging_days ADD COLUMN credit bigint NOT NULL DEFAULT 0;
ALTER TABLE aging_days ADD COLUMN posted_that_day bigint NOT NULL DEFAULT 0;

-- Earlier nights kept no credit. It is what the open debts had over the ledger as the day began.
UPDATE aging_days SET credit = "current" + post_current + over30 + over60 + over90 + over120 - coalesce(ledger.balance, 0)
FROM (
    SELECT date, sum(sum(amount)) OVER (ORDER BY date ROWS BETWEEN UNBOUNDED PRECEDING AND 1 PRECEDING) AS balance
    FROM (SELECT date, amount FROM postings WHERE ledger = 'assets:receivable' UNION ALL SELECT date, 0 FROM aging_days) AS days
    GROUP BY date) AS ledger
WHERE ledger.date = aging_days.date;

CREATE TABLE closed_reports (report text NOT NULL, last_day text NOT NULL, figures text NOT NULL, PRIMARY KEY (report, last_day));

-- The products and accounts whose bills an upgrade may change.
CREATE TABLE upgrade_notes (rule text NOT NULL, subject text NOT NULL, PRIMARY KEY (rule, subject));

-- In format 2 a discount's percent below 1 was a fraction.
UPDATE catalogue SET body = replace(body, '"percent":0.', '"rate":0.') WHERE body LIKE '%"percent":0.%';
UPDATE states SET state = replace(state, '"percent":0.', '"rate":0.') WHERE state LIKE '%"percent":0.%';
UPDATE messages SET body = replace(body, '"percent":0.', '"rate":0.') WHERE body LIKE '%"percent":0.%';
UPDATE letters SET letter = replace(letter, '"percent":0.', '"rate":0.') WHERE letter LIKE '%"percent":0.%';
