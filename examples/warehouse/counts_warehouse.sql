-- Runs on the warehouse: one row per cell.
SELECT region, answer, segment, count(*) AS n
FROM survey
GROUP BY region, answer, segment
