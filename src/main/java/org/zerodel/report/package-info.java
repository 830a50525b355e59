/** The HTML page of a result, and the plain words that it shares with the command line. */
package org.zerodel.report;
