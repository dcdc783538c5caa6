-- Runs in sqlstat, on the warehouse's cells as the table t.
-- Each row becomes a survey table of one cell, and crosstab_merge adds them up.
WITH tabs AS (
  SELECT region, crosstab_merge(json_object(
           'format', 1, 'x', json_array(answer), 'y', json_array(segment),
           'counts', json_array(json_array(n)),
           'weights', json_array(json_array(w)),
           'squares', json_array(json_array(w2)))) AS tab
  FROM t
  GROUP BY region
)
SELECT region,
       round(cramers_v_star_of(tab, 'auto'), 9) AS v,
       round(CAST(chi2_test_of(tab)->>'statistic' AS DOUBLE), 9) AS statistic
FROM tabs
ORDER BY region;
