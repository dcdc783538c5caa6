-- Runs in sqlstat, on the warehouse's cells as the table t.
SELECT region, round(reg_mi_of(crosstab(answer, segment, n), 'auto'), 9) AS mi
FROM t
GROUP BY region
ORDER BY region;
