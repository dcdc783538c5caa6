-- In which regions does the customer segment go with the answer, and how strongly?
-- Chance inflates the plain V of a small region; 'auto' shrinks what the data do not support.
SELECT region,
       count(answer) AS n,
       round(cramers_v_star(answer, segment, 1), 3) AS plain_v,
       round(cramers_v_star(answer, segment, 'auto'), 3) AS shrunken_v,
       round(auto_lambda(answer, segment), 3) AS lambda_used,
       CAST(chi2_test(answer, segment)->>'p_value' AS DOUBLE) AS p_value
FROM survey
GROUP BY region
ORDER BY shrunken_v DESC, region;
