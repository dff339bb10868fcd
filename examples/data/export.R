# Writes the sample data from Debian's r-cran-surveillance and r-cran-epiestim. Run it in this folder.
suppressMessages({ library(surveillance); library(EpiEstim) })
save_table <- function(table, file) write.csv(table, file, row.names = FALSE, quote = FALSE)

data(fluBYBW)
# The first two digits of a district's code name its administrative region.
regions <- c("81" = "Stuttgart", "82" = "Karlsruhe", "83" = "Freiburg", "84" = "Tübingen",
             "91" = "Oberbayern", "92" = "Niederbayern", "93" = "Oberpfalz", "94" = "Oberfranken",
             "95" = "Mittelfranken", "96" = "Unterfranken", "97" = "Schwaben")
region <- regions[substr(colnames(fluBYBW), 1, 2)]
cases <- rowsum(t(observed(fluBYBW)), region)
weeks <- as.Date("2001-01-06") + 7 * (seq_len(ncol(cases)) - 1)
save_table(data.frame(location = rep(rownames(cases), each = length(weeks)), date = weeks, cases = c(t(cases))),
           "flu-southern-germany.csv")
people <- rowsum(fluBYBW@map@data[colnames(fluBYBW), "X31_12_07"], region)
save_table(data.frame(location = rownames(people), population = c(people)), "southern-germany-populations.csv")

daily <- function(place, start, cases) data.frame(location = place, date = as.Date(start) + seq_along(cases) - 1, cases)
data(SARS2003)
save_table(daily("Hong Kong", "2003-02-15", SARS2003$incidence), "sars-2003.csv")
data(Flu1918)
save_table(daily("Baltimore", "1918-09-01", Flu1918$incidence), "flu-1918.csv")

data(hagelloch)
measles <- with(hagelloch.df, data.frame(location = "Hagelloch", onset = PRO, rash = ERU, death = DEAD))
write.csv(measles[order(measles$onset), ], "measles-1861-cases.csv", row.names = FALSE, quote = FALSE, na = "")
days <- seq(min(measles$onset), max(measles$onset, measles$death, na.rm = TRUE), by = "day")
count <- function(dates) tabulate(match(dates, days), length(days))
save_table(data.frame(location = "Hagelloch", date = days, cases = count(measles$onset), deaths = count(measles$death)),
           "measles-1861.csv")
