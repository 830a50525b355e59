package org.zerodel.check;

import java.util.List;
import java.util.Locale;
import java.util.function.ToIntFunction;
import java.util.stream.Collectors;
import org.zerodel.support.Words;

/** The plot of cells kept against conditioning size, as SVG. Cells are on a log scale, since each gene keeps a share. */
final class CellsKeptPlot {
    private static final int LEFT = 80;
    private static final int RIGHT = 610;
    private static final int TOP = 70;
    private static final int BOTTOM = 350;
    private static final String BLUE = "#0072b2";
    private static final String ORANGE = "#d55e00";

    private final List<CellsKept> rows;
    private final int decades;
    private final StringBuilder svg = new StringBuilder();

    private CellsKeptPlot(DropoutCheck check) {
        rows = check.cellsKept();
        decades = Math.max(3, (int) Math.ceil(Math.log10(check.cells())));
    }

    static String of(DropoutCheck check) {
        return new CellsKeptPlot(check).draw();
    }

    private String draw() {
        add("<svg xmlns='http://www.w3.org/2000/svg' viewBox='0 0 640 420' width='640' height='420'"
                + " font-family='sans-serif' font-size='13'>");
        add("<title>Cells kept by conditioning size</title><rect width='640' height='420' fill='white'/>");
        for (int decade = 0; decade <= decades; decade++) {
            double cells = Math.pow(10, decade);
            add(String.format(Locale.ROOT, "<path d='M%d %.1fH%d' stroke='#ddd'/>", LEFT, y(cells), RIGHT));
            text(LEFT - 8, y(cells) + 4, "end", "black", Words.number(Math.round(cells)));
        }
        rows.forEach(row -> text(x(row), BOTTOM + 20, "middle", "black", row.size() + (row.tests() == 0 ? "*" : "")));
        add(String.format(
                Locale.ROOT,
                "<polygon points='%s %s' fill='%s' opacity='0.18'/>",
                points(rows, CellsKept::high),
                points(rows.reversed(), CellsKept::low),
                BLUE));
        line(CellsKept::medianOfAll, ORANGE);
        line(CellsKept::median, BLUE);
        double needed = y(CellsKept.cellsNeeded());
        add(String.format(
                Locale.ROOT, "<path d='M%d %.1fH%d' stroke='#555' stroke-dasharray='5 4'/>", LEFT, needed, RIGHT));
        text(LEFT + 6, needed + 16, "start", "#555", "needed to detect r = " + CellsKept.MODERATE_CORRELATION);
        text(LEFT, 26, "start", BLUE, "Zeros of the conditioning genes deleted: median, and 10th to 90th percentile");
        text(LEFT, 46, "start", ORANGE, "Zeros of the pair deleted too: median");
        text((LEFT + RIGHT) / 2.0, BOTTOM + 42, "middle", "black", "Conditioning genes");
        if (rows.stream().anyMatch(row -> row.tests() == 0)) {
            text(
                    RIGHT,
                    BOTTOM + 60,
                    "end",
                    "#555",
                    "* PC ran no test of this size: random sets of the genes that it conditioned on");
        }
        add("<text transform='translate(18 210) rotate(-90)' text-anchor='middle'>Cells kept</text></svg>");
        return svg.toString();
    }

    private void line(ToIntFunction<CellsKept> cells, String colour) {
        add(String.format(
                Locale.ROOT,
                "<polyline points='%s' fill='none' stroke='%s' stroke-width='2'/>",
                points(rows, cells),
                colour));
        rows.forEach(row -> add(String.format(
                Locale.ROOT,
                "<circle cx='%.1f' cy='%.1f' r='4' fill='%s'/>",
                x(row),
                y(cells.applyAsInt(row)),
                colour)));
    }

    private String points(List<CellsKept> ordered, ToIntFunction<CellsKept> cells) {
        return ordered.stream()
                .map(row -> String.format(Locale.ROOT, "%.1f,%.1f", x(row), y(cells.applyAsInt(row))))
                .collect(Collectors.joining(" "));
    }

    private void text(double x, double y, String anchor, String colour, String words) {
        add(String.format(
                Locale.ROOT,
                "<text x='%.1f' y='%.1f' text-anchor='%s' fill='%s'>%s</text>",
                x,
                y,
                anchor,
                colour,
                words));
    }

    private double x(CellsKept row) {
        return LEFT + (RIGHT - LEFT) * (row.size() + 0.5) / rows.size();
    }

    private double y(double cells) {
        return BOTTOM - (BOTTOM - TOP) * Math.log10(Math.max(1, cells)) / decades;
    }

    private void add(String element) {
        svg.append(element).append('\n');
    }
}
