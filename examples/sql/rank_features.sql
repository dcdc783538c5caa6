-- Which column tells most about the answer?
-- Plain mutual information favours columns with many levels, so id comes first. 'auto' sees through it.
WITH features(feature, tab) AS (
            SELECT 'segment', crosstab(answer, segment) FROM survey
  UNION ALL SELECT 'trust', crosstab(answer, trust) FROM survey
  UNION ALL SELECT 'region', crosstab(answer, region) FROM survey
  UNION ALL SELECT 'channel', crosstab(answer, channel) FROM survey
  UNION ALL SELECT 'id', crosstab(answer, id) FROM survey
)
SELECT feature,
       round(reg_mi_of(tab, 1, 'base=2'), 4) AS plain_bits,
       round(reg_mi_of(tab, 'auto', 'base=2'), 4) AS shrunken_bits,
       round(reg_uncertainty_of(tab, 'auto'), 4) AS share_explained
FROM features
ORDER BY shrunken_bits DESC, feature;
