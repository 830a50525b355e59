/** A first guess at the causes that many genes share, from the covariance of their readings. The search refines it. */
package org.zerodel.latent.hidden;
