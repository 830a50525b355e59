/** Deletion rules, tests of conditional independence, and the scores made from them. */
package org.zerodel.independence;
