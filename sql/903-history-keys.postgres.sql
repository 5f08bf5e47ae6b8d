-- The same guard in less than half the bytes. Senders choose their references, so a month's may fall on every page of this index.
DROP INDEX transactions_reference;
CREATE UNIQUE INDEX transactions_reference ON transactions (reference, hashtextextended(sender || ' ' || kind || ' ' || digest, 0));
