"""The report's rival: a cross-tab and a chi-square test for every pair of a CSV file's columns."""
import itertools
import sys

import pandas
from scipy.stats import chi2_contingency

survey = pandas.read_csv(sys.argv[1])
for x, y in itertools.combinations(survey.columns, 2):
    print(x, y, chi2_contingency(pandas.crosstab(survey[x], survey[y]), correction=False)[1], sep=",")
