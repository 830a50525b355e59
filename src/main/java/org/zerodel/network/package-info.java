/** Graphs, prior knowledge about their edges, and the values in which a result is given. */
package org.zerodel.network;
