# Writes the synthetic files haven*.sav, haven.zsav and haven_*.dta, then reads
# back, as a cross-check, the ones that files.py has written.
library(haven)

essay <- paste0(strrep("é", 150), " ", strrep("long ", 500), "end")
common <- tibble::tibble(
  id = 1:4,
  weight = c(0.5, -1234.5678, NA, 1e10),
  town = c("Zürich", "", "東京", "007"),
  essay = c(essay, "short", "", essay),
  day = as.Date(c("2024-02-29", "1959-12-31", NA, "1970-01-01")),
  moment = as.POSIXct(c("2024-02-29 13:14:15", NA, "1960-01-01 00:00:00", "1999-12-31 23:59:59"), tz = "UTC")
)

spss <- common
spss$agreement_with_the_statement <- labelled_spss(c(2, 1, 9, NA), c(Yes = 1, No = 2, Refused = 9), na_values = c(8, 9), label = "Do you agree?")
spss$trust <- labelled_spss(c(1, 3, 97, -1), c(Low = 1, High = 5), na_range = c(90, Inf), na_values = -1)
spss$sex <- labelled_spss(c("f", "m", "x", "f"), c(Female = "f", Male = "m"), na_values = "x")
spss$party <- labelled_spss(c("progressive", "none", "progressive", "refused"), c(Left = "progressive", None = "none"), na_values = c("refused", "unsure"))
spss$clock <- hms::hms(c(3723, 0, NA, 90000.5))
write_sav(spss, "haven_plain.sav", compress = "none")
write_sav(spss, "haven.sav", compress = "byte")
write_sav(spss, "haven.zsav", compress = "zsav")

stata <- common
stata$agree <- labelled(c(2, 1, tagged_na("a"), tagged_na("z")), c(Yes = 1, No = 2, Refused = tagged_na("a")), label = "Do you agree?")
stata$trust <- labelled(c(1L, 3L, 5L, NA), c(Low = 1L, High = 5L))
write_dta(stata, "haven_118.dta", version = 14)
write_dta(stata, "haven_119.dta", version = 15)
write_dta(stata[c("id", "agree", "trust")], "haven_115.dta", version = 12)

for (file in Sys.glob("spec_*sav")) {
  cat(file, "\n")
  str(as.list(read_sav(file, user_na = TRUE)))
}
print(read_dta("spec_strl_big.dta"))
