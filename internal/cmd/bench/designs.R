# Prints the seconds that the survey package takes for each group's test, and the sum of their F.
suppressMessages(library(survey))
rows <- read.csv(commandArgs(trailingOnly = TRUE), colClasses = "numeric")
seconds <- system.time({
  design <- svydesign(ids = ~cluster, strata = ~stratum, weights = ~w, nest = TRUE, data = rows)
  f <- sapply(unique(rows$g), function(group) svychisq(~x + y, subset(design, g == group))$statistic)
})[["elapsed"]]
cat(seconds, format(sum(f), digits = 15), "\n")
