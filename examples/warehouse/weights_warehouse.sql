-- Runs on the warehouse: one row per cell, with its rows, their weights and their squared weights.
SELECT region, answer, segment, count(*) AS n, sum(weight) AS w, sum(weight * weight) AS w2
FROM survey
WHERE answer IS NOT NULL AND segment IS NOT NULL AND weight > 0
GROUP BY region, answer, segment
