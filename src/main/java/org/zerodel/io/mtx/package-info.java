/** Reads Matrix Market files with their lists of genes and barcodes. */
package org.zerodel.io.mtx;
