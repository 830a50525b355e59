/**
 * The supported API: {@link org.zerodel.ZeroDel} takes a matrix and options, and gives a result. The command line,
 * Tetrad and Python all come through it.
 */
package org.zerodel;
