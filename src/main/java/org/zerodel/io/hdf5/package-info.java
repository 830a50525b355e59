/** Reads numbers, text and matrices from HDF5 files, for the formats that are built on it. */
package org.zerodel.io.hdf5;
