-- Most debts, and all bills', have ids that begin with their account, and are found by those.
CREATE INDEX debts_named_otherwise ON debts (account) WHERE substr(id, 1, length(account) + 1) <> account || '-';
CREATE INDEX agency_referrals_account ON agency_referrals (account);
CREATE INDEX supplies_account ON supplies (account);
