/**
 * What ZeroDel does inside Tetrad: it reads Tetrad's parameters as options and calls the entry point, as the command line and Python do.
 */
package org.zerodel.plugin;
