/** What each knockout of a screen does to each gene, against the control cells. It needs no network. */
package org.zerodel.screen;
