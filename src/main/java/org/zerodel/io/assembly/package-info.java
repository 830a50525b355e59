/** Turns rows or sparse arrays into genes, within the size limits. Every format's reader ends here. */
package org.zerodel.io.assembly;
