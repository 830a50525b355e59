package org.zerodel.output;

import static org.zerodel.output.Fields.line;
import static org.zerodel.output.Fields.number;
import static org.zerodel.output.Fields.text;

import java.io.IOException;
import java.io.Writer;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.zerodel.response.Regulons;

/** Regulons as decoupler takes them, and as pySCENIC's aucell does. */
final class RegulonTables {
    private RegulonTables() {}

    static void table(List<Regulons.Member> members, Writer out) throws IOException {
        line(out, "source", "target", "weight", "evidence");
        for (Regulons.Member member : members) {
            line(out, text(member.source()), text(member.target()), number(member.weight()), member.evidence());
        }
    }

    /** A gene set has no signs, so a regulator has one for each, named as pySCENIC names them. */
    static void sets(List<Regulons.Member> members, Writer out) throws IOException {
        Map<String, List<Regulons.Member>> sets = members.stream()
                .collect(Collectors.groupingBy(
                        member -> member.source() + (member.weight() > 0 ? "(+)" : "(-)"),
                        TreeMap::new,
                        Collectors.toList()));
        for (Map.Entry<String, List<Regulons.Member>> set : sets.entrySet()) {
            String evidence = set.getValue().stream()
                    .map(Regulons.Member::evidence)
                    .distinct()
                    .sorted()
                    .collect(Collectors.joining("; "));
            line(
                    out,
                    bare(set.getKey()),
                    evidence,
                    set.getValue().stream().map(member -> bare(member.target())).collect(Collectors.joining("\t")));
        }
    }

    /** The format has no quotes. */
    private static String bare(String name) {
        return Fields.guard(name).replaceAll("[\t\r\n]", " ");
    }
}
