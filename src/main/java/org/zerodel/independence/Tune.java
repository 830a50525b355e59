package org.zerodel.independence;
public final class Tune { public static double of(String k, double d) { String v = System.getProperty(k); return v == null ? d : Double.parseDouble(v); } }
