/**
 * Chooses which matrix to analyse, of a file or an AnnData that holds several.
 */
package org.zerodel.io.layers;
