-- What share smokes in each small subgroup, where some hold no smoker at all?
-- The raw share is then 0. Jeffreys' estimate is not, and the interval shows how little is known.
SELECT region, segment,
       count(smoker) AS n,
       round(prop_mle(smoker), 3) AS raw_share,
       round(prop_jeffreys(smoker), 3) AS estimate,
       round(CAST(prop_interval(smoker)->>'lower' AS DOUBLE), 3) AS lower_95,
       round(CAST(prop_interval(smoker)->>'upper' AS DOUBLE), 3) AS upper_95
FROM survey
GROUP BY region, segment
HAVING count(smoker) < 20
ORDER BY region, segment;
