/** The inner loops, on the Vector API and in plain Java. One of the two is chosen once. */
package org.zerodel.kernel;
