/**
 * The model in which a non-zero value is true and a zero may be a dropout: the screen of all pairs, the gaps that say
 * what zeros mean, and forecasts of tests.
 */
package org.zerodel.latent.dropout;
