/** The Java side of the Python package. */
package org.zerodel.python;
