/** Methods that score all pairs and search for no graph. */
package org.zerodel.rank;
