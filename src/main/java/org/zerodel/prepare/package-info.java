/** Turns data as read into data ready to test: chooses genes and cells, normalises, and builds the covariates. */
package org.zerodel.prepare;
