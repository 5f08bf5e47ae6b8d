-- Each word of a name or a street, beside all its words, so that one index answers a search of several.
CREATE TABLE name_words (
    account text NOT NULL,
    word text NOT NULL,
    words text NOT NULL,
    PRIMARY KEY (account, word)
) $clustered$;
CREATE INDEX name_words_word ON name_words (word, words, account);

CREATE TABLE street_words (
    esiid text NOT NULL,
    word text NOT NULL,
    words text NOT NULL,
    PRIMARY KEY (esiid, word)
) $clustered$;
CREATE INDEX street_words_word ON street_words (word, words, esiid);

DROP INDEX customers_surname;
ALTER TABLE customers DROP COLUMN surname_key;
