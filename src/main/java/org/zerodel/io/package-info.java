/**
 * Reads matrices, cell tables, gene lists and reference networks. A matrix's format is recognised by its content, and
 * each has a package below this one.
 */
package org.zerodel.io;
