package org.zerodel.cli;

import java.time.Duration;
import java.util.List;
import org.zerodel.Options;
import org.zerodel.io.GeneLists;
import org.zerodel.option.Flag;
import org.zerodel.option.Flags;
import org.zerodel.prepare.GeneList;
import org.zerodel.prepare.PriorFiles;
import org.zerodel.support.Monitor;
import org.zerodel.tetrad.KnowledgeFiles;
import picocli.CommandLine.ITypeConverter;

/** The flags that choose and steer the search. */
class SearchOptions extends DeclaredOptions {
    SearchOptions() {
        super(Flag.Stage.SEARCH);
    }

    SearchOptions(List<Flag<?>> some) {
        super(some);
    }

    /** Reads the list of regulators, so call it before the matrix. */
    Options applyTo(Options base, Monitor monitor) {
        Options plain = applyTo(base);
        Options options = value(Flags.PRIOR)
                .map(file -> plain.withPrior(PriorFiles.read(file, monitor)))
                .orElse(plain);
        Options regulated = value(Flags.REGULATORS)
                .map(file -> new GeneList(GeneLists.read(file, monitor), "regulators in " + file))
                .map(list -> options.withPreparation(options.preparation().withRegulators(list)))
                .orElse(options);
        return value(Flags.KNOWLEDGE)
                .map(file -> regulated.withKnowledge((genes, told) -> KnowledgeFiles.read(file, genes, told)))
                .orElse(regulated);
    }

    /** For a command with a time limit of its own. */
    static final class TimeSpan implements ITypeConverter<Duration> {
        @Override
        public Duration convert(String text) {
            return Flags.TIME_LIMIT.range().read(readable(Flags.TIME_LIMIT, text));
        }
    }
}
