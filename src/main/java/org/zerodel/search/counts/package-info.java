/**
 * The search of the count model. True expression is a sparse linear network over genes and hidden programmes, and each
 * gene is read with noise. Rounds alternate between estimating each regulator from all that bears on it, its targets
 * above all, and choosing each gene's parents from those estimates.
 */
package org.zerodel.search.counts;
