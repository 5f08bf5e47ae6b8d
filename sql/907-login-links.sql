-- A link for choosing a password carries all that is needed, and is not stored.
DROP TABLE login_links;
