package org.zerodel.network;

/**
 * A pair of genes and the evidence that links them, which is that of the pair's weakest test.
 *
 * @param directed whether the evidence says that {@code source} regulates {@code target}
 * @param weight the strength of the evidence, on the scale of a z statistic; 0 if no test was possible
 * @param sign 1 if the genes rise together, -1 if one falls as the other rises, 0 if unknown
 * @param pValue NaN if no test was possible
 * @param cells how many cells the test kept
 */
public record Edge(String source, String target, boolean directed, double weight, int sign, double pValue, int cells) {}
