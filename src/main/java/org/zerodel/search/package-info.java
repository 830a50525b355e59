/**
 * From evidence to a graph: the local search and FGES, then q-values and the bootstrap. {@link
 * org.zerodel.search.EdgeWeigher} makes the decision on an edge.
 */
package org.zerodel.search;
