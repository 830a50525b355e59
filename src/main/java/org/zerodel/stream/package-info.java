/**
 * The count model on more cells than it holds at once. A sample calibrates the readings, and then all cells are summed a
 * block at a time, here or on other machines. The sums can be kept in a file.
 */
package org.zerodel.stream;
