/** What follows from a fitted network: regulons, the responses to a knockout, and differences between groups of cells. */
package org.zerodel.response;
