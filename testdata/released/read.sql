SELECT id, weight, town, length(essay) AS essay, day, moment, agreement_with_the_statement, trust, sex, party, clock FROM labelled ORDER BY id;
SELECT table_name, column_name, column_label, code, label, missing FROM sqlstat_codebook ORDER BY rowid;
SELECT count(*) AS n, count(trust) AS answered, round(sum(weight), 6) AS weight FROM survey;
SELECT * FROM stored ORDER BY wave;
SELECT * FROM shrunken ORDER BY wave;
SELECT crosstab_merge(plain) AS plain, round(reg_mi_of(crosstab_merge(weighted), 'auto'), 9) AS mi,
       round(CAST(chi2_test_of(crosstab_merge(weighted))->>'statistic' AS DOUBLE), 9) AS f FROM stored;
