/**
 * Tells counts from other values, and recovers them from normalised values that give them back exactly.
 */
package org.zerodel.io.counts;
