/**
 * The types that saved Tetrad sessions and programs for the harness name. A session names each superclass and field too, so none of them may move. They hold the saved state, and forward to {@link org.zerodel.plugin}, above the entry point.
 */
package org.zerodel.tetrad.plugin;
