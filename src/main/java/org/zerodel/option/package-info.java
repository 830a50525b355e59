/**
 * The one declaration of each option of a run, in {@link org.zerodel.option.Flags}. It lies below every stage, so that
 * a message anywhere can name an option without spelling it.
 */
package org.zerodel.option;
