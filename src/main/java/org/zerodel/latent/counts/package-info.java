/**
 * The model in which a count is a Poisson draw around the cell's depth times the gene's true, log-normal expression.
 * It turns counts into readings whose covariance is that of true expression, plus known noise on the diagonal.
 */
package org.zerodel.latent.counts;
