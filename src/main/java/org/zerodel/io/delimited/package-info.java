/** Reads a matrix from delimited text, and works out its header and whether genes are in rows. */
package org.zerodel.io.delimited;
