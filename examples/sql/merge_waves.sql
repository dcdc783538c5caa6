-- How does the association look as the waves come in, if only each wave's table was kept?
-- A table value is a short JSON text, so the rows need not be stored or shared.
CREATE TABLE waves AS
SELECT wave, crosstab(answer, segment) AS tab FROM survey GROUP BY wave;

SELECT wave,
       round(cramers_v_star_of(tab, 'auto'), 3) AS this_wave,
       round(cramers_v_star_of(crosstab_merge(tab) OVER (ORDER BY wave), 'auto'), 3) AS all_so_far
FROM waves
ORDER BY wave;
