/** Reads AnnData's .h5ad files. */
package org.zerodel.io.h5ad;
