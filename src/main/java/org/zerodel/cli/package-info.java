/** The command line: parses flags, calls the library and prints. */
package org.zerodel.cli;
