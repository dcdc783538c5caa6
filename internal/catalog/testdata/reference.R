# Writes reference.jsonl: calls on synthetic tables and stacks of plain counts, with what R 4.2.2 gives.
# Standard errors are the delta method on the definitions in measures.R. Run it in this directory.
library(jsonlite)
source("../../surveytest/testdata/measures.R")
set.seed(1)

emit <- function(name, args, want) cat(toJSON(list(`function` = name, args = I(args), want = lapply(want, unname)), auto_unbox = TRUE, digits = I(12)), "\n", sep = "")
json <- function(counts) as.character(toJSON(unname(counts)))
draw <- function(rows, cols, n) repeat {
  counts <- matrix(rmultinom(1, n, rexp(rows * cols) + 0.3), rows)
  if (min(rowSums(counts), colSums(counts)) > 0) return(counts)
}
variance <- function(f, counts) sum(gradient(f, counts)^2 * counts)
two_sided <- function(z) 2 * pnorm(-abs(z))

# The tests are those of SPSS's CROSSTABS.
p_value <- function(name, counts, value, power = 0) {
  n <- sum(counts)
  p <- counts / n
  df <- prod(dim(p) - 1)
  chance <- outer(rowSums(p), colSums(p))
  switch(name,
    spearman = suppressWarnings(cor.test(rep(row(p), counts), rep(col(p), counts), method = "spearman", exact = FALSE)$p.value),
    kappa = two_sided(value / sqrt(variance(kappa_with(power), n * chance))),
    gk_lambda = {
      gain <- function(q) sum(apply(q, 2, largest)) - largest(rowSums(q))
      two_sided(gain(p) / sqrt(variance(gain, counts)))
    },
    gk_tau = pchisq((n - 1) * (nrow(p) - 1) * value, df, lower.tail = FALSE),
    uncertainty = , mi = pchisq(2 * n * information(p), df, lower.tail = FALSE),
    two_sided(excess(p) / sqrt(variance(excess, counts))))
}

interval <- function(name, f, counts, power = 0) {
  value <- f(prop.table(counts))
  se <- sqrt(variance(f, counts))
  least <- if (name %in% c("gk_lambda", "gk_tau", "uncertainty", "mi")) 0 else -1
  list(estimate = value, se = se, lower = max(least, value - qnorm(0.975) * se), p_value = p_value(name, counts, value, power))
}

# Lambda has no derivative where the commonest levels tie, and no error where it is 0.
has_error <- function(counts) measures$gk_lambda(prop.table(counts)) > 1e-9 && all(apply(cbind(counts, rowSums(counts)), 2, function(v) sum(v == max(v))) == 1)

sink("reference.jsonl")
for (shape in list(c(2, 2, 60), c(3, 3, 45), c(4, 4, 900), c(5, 2, 150), c(2, 6, 80), c(3, 5, 4000))) {
  counts <- draw(shape[1], shape[2], shape[3])
  n <- sum(counts)
  for (name in names(measures)) {
    if (name == "kappa" && shape[1] != shape[2] || name == "gk_lambda" && !has_error(counts)) next
    emit("association_interval_of", c(json(counts), name), interval(name, measures[[name]], counts))
  }
  if (shape[1] == shape[2]) for (power in 1:2) {
    emit("association_interval_of", c(json(counts), "kappa", paste0("weights=", c("linear", "quadratic")[power])), interval("kappa", kappa_with(power), counts, power))
  }
  pearson <- suppressWarnings(chisq.test(counts, correct = FALSE))
  emit("association_interval_of", c(json(counts), "cramers_v", "level=0.9"), c(v_bounds(pearson$statistic, n, dim(counts), 0.9), p_value = pearson$p.value))
  trend <- (n - 1) * cor(rep(row(counts), counts), rep(col(counts), counts))^2
  emit("trend_test_of", json(counts), list(statistic = trend, p_value = pchisq(trend, 1, lower.tail = FALSE)))
}

for (shape in list(c(2, 3, 12), c(2, 5, 300), c(3, 3, 20), c(3, 3, 200), c(4, 3, 90), c(4, 4, 60), c(5, 5, 30), c(2, 12, 70), c(8, 3, 40))) {
  counts <- draw(shape[1], shape[2], shape[3])
  emit("fisher_test_of", json(counts), list(p_value = fisher.test(counts, workspace = 2e7)$p.value))
  counts <- r2dtable(1, rowSums(counts), colSums(counts))[[1]]
  emit("fisher_test_of", json(counts), list(p_value = fisher.test(counts, workspace = 2e7)$p.value))
}

for (counts in list(draw(2, 2, 30), draw(2, 2, 500), matrix(c(10, 0, 0, 20), 2), matrix(c(10, 0, 20, 0), 2))) {
  rate <- counts[2, ] / colSums(counts)
  bounds <- sapply(1:2, function(j) suppressWarnings(prop.test(counts[2, j], sum(counts[, j]), correct = FALSE)$conf.int))
  emit("risk_difference_of", json(counts), list(estimate = diff(rate),
    lower = diff(rate) - sqrt((rate[2] - bounds[1, 2])^2 + (bounds[2, 1] - rate[1])^2),
    upper = diff(rate) + sqrt((bounds[2, 2] - rate[2])^2 + (rate[1] - bounds[1, 1])^2)))
}

# Breslow and Day's statistic with Tarone's correction, from a numerical root in each layer.
breslow_day <- function(layers, ratio) {
  parts <- sapply(layers, function(t) {
    fitted <- function(gap) t + gap * c(-1, 1, 1, -1)
    gap <- uniroot(function(g) with(list(f = fitted(g)), f[1] * f[4] - ratio * f[2] * f[3]), c(-min(t[2], t[3]), min(t[1], t[4])), tol = 1e-14)$root
    c(gap, 1 / sum(1 / fitted(gap)))
  })
  sum(parts[1, ]^2 / parts[2, ]) - sum(parts[1, ])^2 / sum(parts[2, ])
}

for (shape in list(c(2, 2, 3, 80), c(2, 2, 12, 8), c(3, 4, 4, 50), c(5, 2, 6, 25))) {
  layers <- replicate(shape[3], draw(shape[1], shape[2], shape[4] + sample(20, 1)), simplify = FALSE)
  stack <- sprintf('{"format":2,"kind":"stack","layers":%s,"tables":[%s]}', toJSON(seq_along(layers)), paste(sapply(layers, json), collapse = ","))
  test <- mantelhaen.test(simplify2array(layers), correct = FALSE)
  emit("cmh_test_of", stack, list(statistic = test$statistic, df = test$parameter, p_value = test$p.value))
  emit("reg_cmi_of", c(stack, "1"), list(value = weighted.mean(sapply(layers, function(t) information(prop.table(t))), sapply(layers, sum))))
  if (all(shape[1:2] == 2)) {
    emit("cmh_test_of", c(stack, "correction=continuity"), list(statistic = mantelhaen.test(simplify2array(layers))$statistic))
    emit("common_odds_ratio_of", stack, list(estimate = test$estimate, lower = test$conf.int[1], upper = test$conf.int[2]))
    emit("breslow_day_test_of", stack, list(statistic = breslow_day(layers, test$estimate), df = shape[3] - 1))
  }
}
sink()
