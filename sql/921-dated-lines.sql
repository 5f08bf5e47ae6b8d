INSERT INTO bill_lines
SELECT l.bill, coalesce(b.date, l.end_date), l.line, l.section, l.esiid, l.start_date, l.end_date, l.kind, l.code,
    l.label, l.quantity, l.unit, l.price, l.amount, l.one_off, l.product, l.tax_area, l.why, l.transaction_id,
    l.segment, l.last_segment
FROM old_bill_lines l LEFT JOIN bills b ON b.number = l.bill;
DROP TABLE old_bill_lines;
