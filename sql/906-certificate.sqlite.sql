-- The certificate, with its private key, that a command must show to join the book's silo.
CREATE TABLE orleans_certificate (id integer PRIMARY KEY CHECK (id = 1), pkcs12 blob NOT NULL);
