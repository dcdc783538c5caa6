-- How many are insured, and how much do the clusters widen the interval?
-- Runs on testdata/sample.csv. The design comes from the whole sample, so each group's errors are right.
SELECT sex,
       round(CAST(by_design->>'estimate' AS DOUBLE), 3) AS insured,
       round(CAST(by_design->>'lower' AS DOUBLE), 3) AS lower,
       round(CAST(by_design->>'upper' AS DOUBLE), 3) AS upper,
       round(CAST(by_weights->>'lower' AS DOUBLE), 3) AS lower_ignoring_clusters,
       round(CAST(by_weights->>'upper' AS DOUBLE), 3) AS upper_ignoring_clusters
FROM (
  SELECT sex,
         prop_interval_of(design_freqtab(insured, weight, stratum, cluster,
                                         (SELECT survey_design(stratum, cluster) FROM sample))) AS by_design,
         prop_interval_of(survey_freqtab(insured, weight)) AS by_weights
  FROM sample
  GROUP BY sex
) AS intervals
ORDER BY sex;
