/** Decodes text as people save it: compression, encodings, separators, numbers and names. */
package org.zerodel.io.text;
