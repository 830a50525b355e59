/**
 * From readings to the correlations of true expression, each with its standard error. Each model of the readings has a
 * package below this one.
 */
package org.zerodel.latent;
