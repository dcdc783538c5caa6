# Prints the values of compare_test.go: differences between the shares of x = 1 in
# the columns of a synthetic sample, which the test builds by the same formulas.
suppressMessages(library(survey))
i <- 0:239
d <- data.frame(cluster = i %/% 20, y = factor(i %% 3), w = 1 + (i %% 5) * (i %% 3), one = 1)
d$x <- as.numeric((i * 5) %% 11 < 2 + (i %% 3) * (d$cluster %% 5))
clustered <- svydesign(~cluster, weights = ~w, data = d)
designs <- list(
  plain = svydesign(~1, weights = ~one, data = d),
  weights = svydesign(~1, weights = ~w, data = d),
  clusters = clustered,
  replicates = as.svrepdesign(clustered, type = "JK1", mse = TRUE))
for (name in names(designs)) {
  design <- designs[[name]]
  w <- if (name == "plain") d$one else d$w
  kish <- tapply(w, d$y, function(w) sum(w)^2 / sum(w^2))
  shares <- svyby(~x, ~y, design, svymean, covmat = TRUE)
  for (pair in list(c(1, 2), c(1, 3), c(2, 3))) {
    contrast <- svycontrast(shares, replace(numeric(3), pair, c(1, -1)))
    se <- SE(contrast) * if (name == "plain") sqrt(239 / 240) else 1 # the multinomial's
    n <- kish[pair]
    pooled <- weighted.mean(coef(shares)[pair], n)
    z <- coef(contrast) / c(se, sqrt(pooled * (1 - pooled) * sum(1 / n)))
    cat(sprintf("%s {%d, %d, %.15g, %.15g, %.15g},\n", name, pair[1] - 1, pair[2] - 1,
                coef(contrast), se, max(2 * pt(-abs(z), degf(design)))))
  }
}
print(kish, digits = 15)
print(p.adjust(c(0.04, 0.01, NA, 0.011, 0.6, 0.7), "holm"))
