/**
 * Least squares on the cells kept, with a basis flexible enough for the curves that dropout leaves, and the normal
 * tails that turn a statistic into a p-value. Models and tests share them.
 */
package org.zerodel.regression;
