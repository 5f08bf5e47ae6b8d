-- A market file is staged in many commits. While its row is here, no grain sees its messages.
CREATE TABLE unsealed_files (
    file_id bigint PRIMARY KEY,
    parts bigint NOT NULL,
    transactions bigint NOT NULL,
    groups bigint NOT NULL,
    applied bigint NOT NULL,
    duplicate bigint NOT NULL,
    set_aside bigint NOT NULL
);
ALTER TABLE messages ADD COLUMN file_id bigint;
