package org.zerodel.support;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Small sets of ints as ascending arrays, which these methods never change in place. */
public final class IntSets {
    private static final int[] EMPTY = {};

    private IntSets() {}

    public static int[] empty() {
        return EMPTY;
    }

    public static boolean contains(int[] set, int member) {
        return Arrays.binarySearch(set, member) >= 0;
    }

    public static int[] with(int[] set, int member) {
        int at = -Arrays.binarySearch(set, member) - 1;
        if (at < 0) {
            return set;
        }
        int[] larger = Arrays.copyOf(set, set.length + 1);
        System.arraycopy(set, at, larger, at + 1, set.length - at);
        larger[at] = member;
        return larger;
    }

    public static int[] without(int[] set, int member) {
        int at = Arrays.binarySearch(set, member);
        if (at < 0) {
            return set;
        }
        int[] smaller = Arrays.copyOf(set, set.length - 1);
        System.arraycopy(set, at + 1, smaller, at, smaller.length - at);
        return smaller;
    }

    public static int[] intersection(int[] a, int[] b) {
        int[] shorter = a.length <= b.length ? a : b;
        int[] longer = a.length <= b.length ? b : a;
        int[] both = new int[shorter.length];
        int size = 0;
        boolean skip = longer.length > 8 * shorter.length;
        for (int i = 0, j = 0; i < shorter.length; i++) {
            if (skip) {
                int at = Arrays.binarySearch(longer, j, longer.length, shorter[i]);
                j = at < 0 ? -at - 1 : at;
            }
            while (j < longer.length && longer[j] < shorter[i]) {
                j++;
            }
            if (j < longer.length && longer[j] == shorter[i]) {
                both[size++] = shorter[i];
            }
        }
        return Arrays.copyOf(both, size);
    }

    public static boolean containsAll(int[] set, int[] members) {
        for (int member : members) {
            if (!contains(set, member)) {
                return false;
            }
        }
        return true;
    }

    public static int[] difference(int[] set, int[] unwanted) {
        int[] rest = new int[set.length];
        int size = 0;
        for (int member : set) {
            if (!contains(unwanted, member)) {
                rest[size++] = member;
            }
        }
        return Arrays.copyOf(rest, size);
    }

    /** From each number's partners, in any order, to the set of its partners and of those whose partner it is. */
    public static int[][] symmetric(int[][] partners) {
        List<IntStream.Builder> lists =
                Stream.generate(IntStream::builder).limit(partners.length).toList();
        for (int number = 0; number < partners.length; number++) {
            for (int partner : partners[number]) {
                lists.get(number).add(partner);
                lists.get(partner).add(number);
            }
        }
        return lists.stream()
                .map(list -> list.build().sorted().distinct().toArray())
                .toArray(int[][]::new);
    }

    public static int[] union(int[] a, int[] b) {
        int[] both = new int[a.length + b.length];
        int size = 0;
        for (int i = 0, j = 0; i < a.length || j < b.length; ) {
            int next = j == b.length || (i < a.length && a[i] < b[j]) ? a[i++] : b[j++];
            if (size == 0 || both[size - 1] != next) {
                both[size++] = next;
            }
        }
        return Arrays.copyOf(both, size);
    }
}
