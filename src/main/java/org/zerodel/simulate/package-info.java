/** Makes data whose network is known. The same seed gives the same data on any number of threads. */
package org.zerodel.simulate;
