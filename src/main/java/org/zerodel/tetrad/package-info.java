/**
 * Adapters in both directions, below the entry point: our tests and scores as Tetrad's, and Tetrad's searches, tests
 * and knowledge as ours.
 */
package org.zerodel.tetrad;
