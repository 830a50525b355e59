/** Reads Loom files. */
package org.zerodel.io.loom;
