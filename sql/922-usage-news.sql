-- News of usage is delivered under its letter's own id.
UPDATE deliveries SET kind = 'news', document = substr(document, 1, length(document) - length('-copy'))
WHERE kind = 'copy' AND document IN (SELECT id || '-copy' FROM letters WHERE kind IN ('weekly-usage', 'usage-alert'));
