# Writes reference.jsonl: a line for each design of rows.csv, with what the functions should give.
suppressMessages(library(survey))
library(jsonlite)
source("statistics.R")
source("measures.R")
set.seed(1)
rows <- read.csv("rows.csv")
rows$one <- 1

calls_on <- function(design, kish) {
  call <- function(name, x, y, want, ...) list(`function` = name, x = x, y = y, params = I(c(character(), ...)), want = lapply(want, function(v) I(unname(v))))
  binary <- with_cells(design, "agree")
  fourfold <- with_cells(design, "agree", "group")
  tall <- with_cells(design, "before", "group")
  square <- with_cells(design, "before", "after")
  wide <- independence(design, "before", "after", kish)
  list(
    call("chi2_test_of", "before", "after", wide$chi2),
    call("chi2_test_of", "sparse", "group", independence(design, "sparse", "group", kish)$chi2),
    call("g_test_of", "before", "after", wide$g),
    call("homogeneity_test_of", "agree", "group", independence(design, "agree", "group", kish)$homogeneity, "auto"),
    call("chi2_gof_test_of", "before", "", goodness_of_fit(with_cells(design, "before"), c(0.4, 0.35, 0.25), kish), "target=[40,35,25]"),
    call("sign_test_of", "agree", "", sign_test(binary, 0.4), "auto", "p0=0.4"),
    call("mcnemar_test_of", "agree", "group", mcnemar(fourfold, 0), "auto"),
    call("mcnemar_test_of", "agree", "group", mcnemar(fourfold, 1), "1", "correction=continuity"),
    call("bowker_test_of", "before", "after", bowker(square)),
    call("stuart_maxwell_test_of", "before", "after", stuart_maxwell(square)),
    call("odds_ratio_of", "agree", "group", ratio(fourfold, "c1 * c4 / c2 / c3")),
    call("risk_ratio_of", "agree", "group", ratio(fourfold, "c4 / (c2 + c4) / (c3 / (c1 + c3))", 0.9), "level=0.9"),
    call("prop_interval_of", "agree", "", proportion(design, "wilson")),
    call("prop_interval_of", "agree", "", proportion(design, "xlogit"), "method=logit"),
    call("prop_interval_of", "agree", "", proportion(design, "beta"), "method=beta"),
    call("association_interval_of", "before", "after", c(association(square, "gamma"), concordance_p(square)), "gamma"),
    call("association_interval_of", "before", "after", association(square, "kappa"), "kappa"),
    call("association_interval_of", "before", "group", association(tall, "spearman"), "spearman"),
    call("association_interval_of", "before", "after", association(square, "gk_tau"), "gk_tau"),
    call("association_interval_of", "before", "after", v_bounds(4 * wide$chi2$statistic, 4 * wide$chi2$statistic / wide$phi2, c(3, 3)), "cramers_v"),
    call("trend_test_of", "before", "group", trend(tall)),
    call("risk_difference_of", "agree", "group", risk_difference(fourfold)),
    call("crosstab_cells", "before", "group", adjusted_residuals(tall)),
    call("crosstab_shares", "before", "group", shares(tall, "y")),
    call("crosstab_shares", "agree", "group", shares(fourfold, "x"), "within=x"),
    call("crosstab_shares", "agree", "group", shares(fourfold, "all"), "within=all"),
    call("crosstab_shares", "before", "", shares(with_cells(design, "before"), "all"))
  )
}

emit <- function(name, kind, design, ..., subgroup = FALSE, df = NULL) {
  if (subgroup) design <- subset(design, inside == 1)
  # R takes the rank of the replicates instead.
  if (!is.null(df)) design$degf <- df
  case <- list(name = name, kind = kind, subgroup = subgroup, ..., calls = calls_on(design, kind == "survey"))
  cat(toJSON(case, auto_unbox = TRUE, digits = I(12)), "\n", sep = "")
}

clustered <- function(name, stratum, cluster, population = "", lonely = "fail", subgroup = FALSE) {
  options(survey.lonely.psu = lonely)
  design <- svydesign(ids = reformulate(if (cluster == "one") "id" else cluster), strata = reformulate(stratum), weights = ~weight,
                      fpc = if (population != "") reformulate(population), nest = TRUE, data = rows)
  emit(name, "design", design, stratum = stratum, cluster = cluster, population = population, subgroup = subgroup,
       options = paste0("lonely=", lonely, if (cluster == "one") ", clusters=none"))
}

# factors has a row for each cluster and a column for each replicate. R works out the scale from the type.
replicated <- function(name, options, factors, ..., subgroup = FALSE, df = ncol(factors) - 1) {
  factors <- round(unname(factors), 4)
  design <- suppressWarnings(svrepdesign(data = rows, weights = ~weight, repweights = factors[rows$psu, ] * rows$weight,
                                         combined.weights = TRUE, mse = TRUE, ...))
  emit(name, "replicate", design, options = options, factors = factors, subgroup = subgroup, df = df)
}
factors_of <- function(stratum, ...) {
  design <- svydesign(ids = ~psu, strata = stratum, weights = ~weight, data = rows)
  as.matrix(weights(as.svrepdesign(design, ..., compress = FALSE), "replication"))[!duplicated(rows$psu), ]
}

sink("reference.jsonl")
emit("weights only", "survey", svydesign(ids = ~1, weights = ~weight, data = rows))
clustered("strata", "stratum", "id")
clustered("clusters", "one", "psu")
clustered("strata and clusters", "stratum", "cluster")
clustered("population", "stratum", "cluster", "clusters")
clustered("subgroup", "stratum", "cluster", "clusters", subgroup = TRUE)
clustered("clusters=none", "stratum", "one", "people")
clustered("clusters=none in a subgroup", "stratum", "one", "people", subgroup = TRUE)
clustered("lonely=adjust", "lonely", "cluster", lonely = "adjust")
clustered("lonely=adjust in a subgroup", "lonely", "cluster", "clusters", lonely = "adjust", subgroup = TRUE)
clustered("lonely=certainty", "lonely", "cluster", lonely = "certainty")

halves <- factors_of(~pair, type = "BRR")
replicated("brr", "type=brr", halves, type = "BRR")
replicated("fay", "type=fay, rho=0.3", factors_of(~pair, type = "Fay", fay.rho = 0.3), type = "Fay", rho = 0.3)
replicated("jackknife", "type=jackknife", factors_of(NULL, type = "JK1"), type = "JK1", scale = 23 / 24)
replicated("bootstrap", "type=bootstrap", factors_of(~stratum, type = "subbootstrap", replicates = 20), type = "bootstrap")
replicated("sdr in a subgroup", "type=sdr", 1 + (halves - halves[c(3:24, 1:2), ]) / 2^1.5, type = "successive-difference", subgroup = TRUE)
scales <- round(rep(1 - 1 / c(4, 5, 7, 8), c(4, 5, 7, 8)), 4)
replicated("a scale for each, and df", paste0("df=20, scale=", toJSON(scales)), factors_of(~stratum, type = "JKn"), type = "JKn", scale = 1, rscales = scales, df = 20)
replicated("one scale, and negative weights", "scale=0.2", matrix(rnorm(24 * 12, 1, 0.5), 24), type = "other", scale = 0.2, rscales = 1)
sink()
