# Writes monthly count series that are not rabies into a folder, to show whether the forecast's defaults travel.
# The real ones ship with R and its surveillance package. Their month labels are nominal.
# Usage: Rscript other_series.R FOLDER
suppressMessages(library(surveillance))
save <- function(name, cases) {
  month <- seq_along(cases) - 1
  write.csv(data.frame(month = sprintf("%d-%02d", 1990 + month %/% 12, month %% 12 + 1), cases = as.integer(cases)),
            file.path(commandArgs(TRUE)[1], paste0(name, ".csv")), row.names = FALSE, quote = FALSE, na = "")
}
# Each case gets a random time within its week, so that all months are equally long.
monthly <- function(weeks) {
  set.seed(1)
  tabulate(floor((rep(seq_along(weeks) - 1, weeks) + runif(sum(weeks))) * 12 / 52) + 1, floor(length(weeks) * 12 / 52))
}
data(salmNewport, salmonella.agona, shadar, meningo.age, imdepi, ha, influMen)
save("salmonella-newport-germany", monthly(rowSums(observed(salmNewport))))
save("salmonella-newport-bavaria", monthly(observed(salmNewport)[, "Bavaria"]))
save("salmonella-newport-berlin", monthly(observed(salmNewport)[, "Berlin"]))
save("salmonella-agona-uk", monthly(salmonella.agona$observed))
save("salmonella-hadar-germany", monthly(shadar$observed))
save("hepatitis-a-berlin", monthly(rowSums(ha$observed)))
save("meningococcus-france", rowSums(meningo.age$observed))
save("meningococcus-germany", monthly(influMen$observed[, 2]))
save("meningococcus-c-germany", tabulate(floor(imdepi$events$time[imdepi$events$type == "C"] / 30.4375) + 1, 84))
save("drivers-killed-uk", Seatbelts[, "DriversKilled"])

# Synthetic: self-exciting counts about a wandering level, with one month in 30 lost as a zero or doubled.
for (level in c(2, 15, 120)) {
  set.seed(level)
  wander <- level * exp(cumsum(rnorm(120, 0, 0.08)))
  cases <- Reduce(function(last, mean) rnbinom(1, mu = 0.3 * mean + 0.7 * last, size = 12), wander, level, accumulate = TRUE)[-1]
  save(paste0("synthetic-", level), cases * sample(c(0, 1, 2), 120, TRUE, c(1, 58, 1)))
}
