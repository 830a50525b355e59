/** What HDF5 files and Zarr stores have in common: a tree of arrays, which may lie in compressed chunks. */
package org.zerodel.io.store;
