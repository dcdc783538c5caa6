-- Did more people change to "yes" than to "no"?
-- Only those who changed carry evidence, and in small regions they are few, so the test is exact.
SELECT region,
       CAST(test->>'n' AS INTEGER) AS pairs,
       round(CAST(test->>'estimate' AS DOUBLE), 3) AS net_share_to_yes,
       CAST(test->>'p_value' AS DOUBLE) AS p_value
FROM (
  SELECT region, mcnemar_test(before, after, 'auto', 'method=exact') AS test
  FROM survey
  GROUP BY region
) AS tests
ORDER BY p_value, region;
