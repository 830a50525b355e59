/**
 * Checks whether each gene's dropout depends on that gene alone, as deletion assumes, and how many cells deletion
 * leaves.
 */
package org.zerodel.check;
