-- What the two steps must equal, from the rows.
SELECT region, round(reg_mi(answer, segment, 'auto'), 9) AS mi
FROM survey
GROUP BY region
ORDER BY region;
