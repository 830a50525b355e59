/** What follows cells along pseudotime: rankers that score each direction of a pair, and arrows for the searches. */
package org.zerodel.rank.time;
