/**
 * Expression in memory. A gene is a bit set of its non-zero cells with their values side by side, so a dense gene is a
 * plain array.
 */
package org.zerodel.matrix;
