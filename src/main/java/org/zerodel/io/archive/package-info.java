/** Tar and zip archives and gzipped HDF5, unpacked into a temporary folder. */
package org.zerodel.io.archive;
