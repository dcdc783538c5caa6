SELECT crosstab(answer, segment) AS t FROM survey;
SELECT crosstab(trust, wave, id) AS t FROM survey;
SELECT freqtab(smoker) AS t FROM survey;
SELECT freqtab(trust / 4.0, wave) AS t FROM survey;
SELECT freqtab('say "é" \ ' || channel) AS t FROM survey;
SELECT survey_crosstab(cough, region, weight) AS t FROM survey;
SELECT survey_freqtab(value, weight * 1e-30) AS t FROM survey;
SELECT crosstab_merge(part) AS t FROM (SELECT crosstab(channel, age_group) AS part FROM survey GROUP BY wave) AS parts;
