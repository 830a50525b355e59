/** Measures a network or a ranking against a reference. */
package org.zerodel.evaluate;
