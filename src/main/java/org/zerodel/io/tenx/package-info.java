/** Reads Cell Ranger's HDF5 files. */
package org.zerodel.io.tenx;
