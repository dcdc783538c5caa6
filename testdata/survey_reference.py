"""Prints survey_reference.csv: SQL expressions over survey.csv, and what other tools give for them."""
import csv
import sys
from pathlib import Path

import numpy as np
import pandas as pd
from scipy import stats
from scipy.stats.contingency import association
from sklearn import metrics
from statsmodels.stats import contingency_tables as tables, proportion

survey = pd.read_csv(Path(__file__).with_name("survey.csv"))


def pair(x, y):
    both = survey[[x, y]].dropna()
    return both[x], both[y]


def table(x, y):
    return pd.crosstab(*pair(x, y)).to_numpy()


def field(call, name):
    return f"CAST({call}->>'{name}' AS DOUBLE)"


smokers = survey.smoker.dropna() == "yes"
s, n = int(smokers.sum()), len(smokers)
opinion, cough, moved, scales = table("answer", "segment"), table("cough", "smoker"), table("before", "after"), table("trust", "value")
chi2 = stats.chi2_contingency(opinion)
# statsmodels wants the exposed group in the first row and successes in the first column.
risk = tables.Table2x2(cough.T[::-1, ::-1])
entropy = stats.entropy(opinion.sum(axis=1))
weighted = pd.crosstab(survey.answer, survey.segment, survey.weight, aggfunc="sum").to_numpy()

out = csv.writer(sys.stdout, lineterminator="\n")
out.writerow(["expression", "value"])
out.writerows((sql, repr(float(value))) for sql, value in [
    ("prop_mle(smoker)", s / n),
    ("prop_beta(smoker, 2, 8)", stats.beta.mean(s + 2, n - s + 8)),
    ("prop_laplace(smoker)", stats.beta.mean(s + 1, n - s + 1)),
    ("prop_jeffreys(smoker)", stats.beta.mean(s + 0.5, n - s + 0.5)),
    ("prop_map(smoker, 2, 8)", (s + 1) / (n + 8)),
    ("prop_star(smoker, 0.25, 0.5)", 0.25 * s / n + 0.375),
    (field("prop_posterior(smoker, 2, 8, 'level=0.9')", "upper"), stats.beta.ppf(0.95, s + 2, n - s + 8)),
    (field("prop_interval(smoker)", "lower"), proportion.proportion_confint(s, n, method="wilson")[0]),
    (field("prop_interval(smoker, 'method=exact')", "upper"), proportion.proportion_confint(s, n, method="beta")[1]),
    ("sign_star(smoker, 0.5, 'p0=0.3')", 0.5 * proportion.proportions_ztest(s, n, 0.3, prop_var=0.3)[0]),
    (field("sign_test(smoker, 1, 'p0=0.3, method=exact')", "p_value"), stats.binomtest(s, n, 0.3).pvalue),
    ("homogeneity_star(cough, smoker, 0.5)", 0.5 * proportion.proportions_ztest(cough[1, ::-1], cough.sum(axis=0)[::-1])[0]),
    (field("homogeneity_test(cough, smoker, 0.5)", "p_value"), stats.chi2_contingency(cough, correction=False)[1]),
    ("mcnemar_star(before, after, 1)", np.sign(moved[0, 1] - moved[1, 0]) * np.sqrt(tables.mcnemar(moved, False, False).statistic)),
    (field("mcnemar_test(before, after, 1, 'correction=continuity')", "p_value"), tables.mcnemar(moved, False, True).pvalue),
    ("phi_star(answer, segment, 0.5)", 0.5 * np.sqrt(chi2[0] / opinion.sum())),
    ("contingency_star(answer, segment, 1)", association(opinion, "pearson")),
    ("cramers_v_star(answer, segment, 1)", association(opinion, "cramer")),
    ("reg_mi(answer, segment, 1)", metrics.mutual_info_score(*pair("answer", "segment"))),
    ("reg_mi_of(survey_crosstab(answer, segment, weight), 1, 'base=2')",
     sum(stats.entropy(weighted.sum(axis=a), base=2) for a in (0, 1)) - stats.entropy(weighted.ravel(), base=2)),
    ("reg_entropy(answer, 1, 'base=2')", stats.entropy(survey.answer.value_counts(), base=2)),
    ("reg_uncertainty(answer, segment, 1)", metrics.mutual_info_score(*pair("answer", "segment")) / entropy),
    ("auto_lambda(answer, segment)", 1 - chi2[2] / ((opinion.sum() - 1) * chi2[0] / opinion.sum())),
    (field("chi2_test(answer, segment)", "p_value"), chi2[1]),
    (field("g_test(answer, segment)", "statistic"), stats.chi2_contingency(opinion, lambda_="log-likelihood")[0]),
    (field("fisher_test(cough, smoker, 'alternative=greater')", "p_value"), stats.fisher_exact(cough, "greater")[1]),
    (field("chi2_gof_test(wave, 'levels=[1,2,3]')", "p_value"), stats.chisquare(survey.wave.value_counts())[1]),
    (field("bowker_test(trust, value)", "p_value"), tables.SquareTable(scales, shift_zeros=False).symmetry().pvalue),
    (field("stuart_maxwell_test(trust, value)", "statistic"), tables.SquareTable(scales, shift_zeros=False).homogeneity().statistic),
    (field("odds_ratio(cough, smoker)", "lower"), risk.oddsratio_confint()[0]),
    (field("risk_ratio(cough, smoker)", "upper"), risk.riskratio_confint()[1]),
    ("cohen_kappa(trust, value, 'weights=quadratic')", metrics.cohen_kappa_score(*pair("trust", "value"), weights="quadratic")),
    ("kendall_tau_b(trust, value)", stats.kendalltau(*pair("trust", "value"))[0]),
    ("somers_d(trust, value)", stats.somersd(*pair("value", "trust")).statistic),
])
