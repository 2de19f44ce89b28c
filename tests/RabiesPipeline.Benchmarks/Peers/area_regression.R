# Fits the regression by area with MASS::glm.nb. Its errors are jackknives that refit without each cluster in turn.
# Usage: Rscript area_regression.R DESIGN.csv > ANSWER.csv      The design has cases, area, block and x0, x1, ...
rows <- read.csv(commandArgs(TRUE)[1])
terms <- grep("^x", names(rows), value = TRUE)
slopes <- function(keep) coef(MASS::glm.nb(reformulate(terms, "cases"), rows[keep, ], control = glm.control(1e-10, 100)))[terms]
whole <- slopes(TRUE)
jackknife <- function(cluster) {
  shifts <- sapply(unique(cluster), function(one) slopes(cluster != one)) - whole
  sqrt((1 - 1 / ncol(shifts)) * rowSums(shifts^2))
}
write.csv(data.frame(estimate = whole, by_area = jackknife(rows$area), by_block = jackknife(rows$block)), row.names = FALSE, quote = FALSE)
