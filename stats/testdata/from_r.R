# Write what R and its survey package give for seeded random tables.
#
# usage: Rscript from_r.R [ROUNDS [SEED]] > r.jsonl
suppressMessages(library(survey))
options(warn = -1)
args <- as.integer(commandArgs(TRUE))
set.seed(if (length(args) > 1) args[2] else 1)

write_case <- function(...) cat(jsonlite::toJSON(list(...), digits = NA, na = "null"), "\n", sep = "")
chi2 <- function(test) unname(c(test$statistic, test$parameter, NA, test$p.value))
cells <- function(t) matrix(t, nrow(t))
side <- function(name) sub(".", "-", name, fixed = TRUE)

for (i in seq_len(if (length(args) > 0) args[1] else 4)) {
  t <- matrix(1 + rpois(4, sample(c(3, 30, 300), 4, TRUE)), 2)
  s <- t[2, 1]
  n <- sum(t[, 1])
  fourfold <- list(yates = chi2(chisq.test(t)), bowker = chi2(mcnemar.test(t, correct = FALSE)))
  binary <- list(
    "interval exact 0.95" = c(binom.test(s, n)$conf.int),
    "interval wilson 0.9" = c(prop.test(s, n, conf.level = 0.9, correct = FALSE)$conf.int),
    "fit custom" = chi2(chisq.test(t[, 1], p = 1:2 / 3))
  )
  for (a in c("two.sided", "greater", "less")) {
    fourfold[[paste("fisher", side(a))]] <- fisher.test(t, alternative = a)$p.value
    binary[[paste("binomial 0.3", side(a))]] <- binom.test(s, n, 0.3, a)$p.value
  }
  write_case(counts = t, want = fourfold)
  write_case(counts = t[, 1, drop = FALSE], want = binary)

  t <- matrix(rpois(12, 6), 3)
  write_case(counts = t, want = list(pearson = chi2(chisq.test(t)), residuals = c(t(chisq.test(t)$stdres))))

  d <- data.frame(x = sample(2 + i %% 3, 150, TRUE), y = sample(3, 150, TRUE), w = rlnorm(150))
  if (i %% 2 == 0) d <- subset(d, x != 1 | y != 2) # an empty cell
  f <- svychisq(~ x + y, svydesign(ids = ~1, weights = ~w, data = d))
  write_case(
    counts = cells(xtabs(~ x + y, d)), weights = cells(xtabs(w ~ x + y, d)), squares = cells(xtabs(w^2 ~ x + y, d)),
    want = list(pearson = unname(c(f$statistic, f$parameter, f$p.value)))
  )
}
