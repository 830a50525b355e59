/** Writes the result folder. A file appears whole or not at all. */
package org.zerodel.output;
