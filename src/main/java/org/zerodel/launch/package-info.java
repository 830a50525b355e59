/**
 * Starts a user's Tetrad with the plugin jar that suits it.
 */
package org.zerodel.launch;
