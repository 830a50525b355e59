/**
 * What every stage needs and that knows nothing of genes: threads, small sets, wording, the monitor and the exception
 * for bad input.
 */
package org.zerodel.support;
