/** Our searches as annotated wrappers. They are in Tetrad's namespace because it scans nowhere else. */
package edu.cmu.tetrad.algcomparison.algorithm.zerodel;
