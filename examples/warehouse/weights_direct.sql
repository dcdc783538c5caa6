-- What the two steps must equal, from the rows.
SELECT region,
       round(cramers_v_star_of(survey_crosstab(answer, segment, weight), 'auto'), 9) AS v,
       round(CAST(chi2_test_of(survey_crosstab(answer, segment, weight))->>'statistic' AS DOUBLE), 9) AS statistic
FROM survey
GROUP BY region
ORDER BY region;
