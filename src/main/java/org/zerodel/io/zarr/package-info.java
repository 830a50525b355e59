/** Reads Zarr stores of versions 2 and 3, as folders or zip files. */
package org.zerodel.io.zarr;
