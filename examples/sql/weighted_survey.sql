-- Do smokers cough more, once the sampling weights are applied?
-- Each group's table is counted once. On it, chi2_test_of is the Rao-Scott test.
SELECT age_group,
       CAST(chi2_test_of(tab)->>'n' AS INTEGER) AS n,
       round(CAST(chi2_test_of(tab)->>'n_effective' AS DOUBLE), 1) AS n_effective,
       round(CAST(risk_ratio_of(tab)->>'estimate' AS DOUBLE), 2) AS risk_ratio,
       round(CAST(chi2_test_of(tab)->>'statistic' AS DOUBLE), 1) AS f,
       CAST(chi2_test_of(tab)->>'p_value' AS DOUBLE) AS p_value
FROM (
  SELECT age_group, survey_crosstab(cough, smoker, weight) AS tab
  FROM survey
  GROUP BY age_group
) AS tabs
ORDER BY age_group;
