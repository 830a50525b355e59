package org.zerodel.network;

import java.util.List;

/**
 * How a prior fared.
 *
 * @param pairs how many of its pairs join two of the genes analysed
 * @param edges how many of the edges it lists
 * @param oddsRatios how many times the odds of an edge are those of a pair that is not listed, for each grade of weight
 *     from the weakest
 */
public record PriorFit(int pairs, int edges, List<Double> oddsRatios) {}
