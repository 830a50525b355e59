package org.zerodel.plugin;

import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.xml.parsers.DocumentBuilderFactory;
import javax.xml.parsers.ParserConfigurationException;
import org.w3c.dom.Document;
import org.w3c.dom.Element;
import org.w3c.dom.NodeList;
import org.xml.sax.SAXException;
import org.zerodel.Options;
import org.zerodel.option.Flag;
import org.zerodel.option.Flags;
import org.zerodel.option.Range;

/** The contents of {@code plugin-descriptor.xml}, with a parameter for each of the {@link Flags} that Tetrad shows. */
public record Descriptor(
        List<Generation> generations, Tried tried, List<Component> components, List<Parameter> parameters) {
    public static final Descriptor BUNDLED = read();

    /**
     * Tetrad releases that share an API.
     *
     * @param marker a class that no earlier generation has
     */
    public record Generation(String from, String jar, String marker) {}

    /** The newest release of Tetrad that the plugin has been run with, and the commit of py-tetrad that goes with it. */
    public record Tried(String tetrad, String pyTetrad) {}

    public record Component(String kind, String command, String name, String className, List<String> parameters) {}

    /** {@code min} and {@code max} are empty unless the type is a number. */
    public record Parameter(
            String name, String type, String defaultValue, String min, String max, String label, String help) {}

    public Component component(Class<?> type) {
        return components.stream()
                .filter(component -> component.className().equals(type.getName()))
                .findFirst()
                .orElseThrow(() -> new IllegalStateException(type + " is missing from plugin-descriptor.xml"));
    }

    private static Descriptor read() {
        try (InputStream in = Descriptor.class.getResourceAsStream("/plugin-descriptor.xml")) {
            // The default instance, because Tetrad brings an old Xerces that would take over.
            Document xml = DocumentBuilderFactory.newDefaultInstance()
                    .newDocumentBuilder()
                    .parse(Objects.requireNonNull(in, "plugin-descriptor.xml"));
            return new Descriptor(
                    elements(xml, "generation").map(Descriptor::generation).toList(),
                    elements(xml, "tried")
                            .map(e -> new Tried(e.getAttribute("tetrad"), e.getAttribute("py-tetrad")))
                            .findFirst()
                            .orElseThrow(),
                    elements(xml, "component").map(Descriptor::component).toList(),
                    Stream.concat(declared(), elements(xml, "parameter").map(Descriptor::parameter))
                            .toList());
        } catch (IOException | SAXException | ParserConfigurationException e) {
            throw new IllegalStateException("The bundled plugin-descriptor.xml cannot be read.", e);
        }
    }

    private static Stream<Element> elements(Document xml, String tag) {
        NodeList nodes = xml.getElementsByTagName(tag);
        return IntStream.range(0, nodes.getLength()).mapToObj(i -> (Element) nodes.item(i));
    }

    private static Generation generation(Element e) {
        return new Generation(e.getAttribute("from"), e.getAttribute("jar"), e.getAttribute("marker"));
    }

    private static Component component(Element e) {
        return new Component(
                e.getAttribute("kind"),
                e.getAttribute("command"),
                e.getAttribute("name"),
                e.getAttribute("class"),
                e.hasAttribute("parameters")
                        ? List.of(e.getAttribute("parameters").split("\\s+"))
                        : declared().map(Parameter::name).toList());
    }

    private static Stream<Parameter> declared() {
        return Flags.all().stream().flatMap(flag -> flag.parameter().map(named -> parameter(flag, named)).stream());
    }

    private static Parameter parameter(Flag<?> flag, Flag.Parameter named) {
        Range<?> range = flag.range();
        Object value = Options.DEFAULT.values().get(flag.key());
        String text = value == null || value instanceof List<?> ? "" : value.toString();
        String label = named.label()
                + (range.label().contains("|") ? " (" + range.label().replace("|", ", ") + ")" : "");
        return switch (range.kind()) {
            case WHOLE ->
                new Parameter(
                        named.name(),
                        "integer",
                        text,
                        "" + (int) range.min(),
                        "" + (int) range.max(),
                        label,
                        flag.help());
            case REAL ->
                new Parameter(named.name(), "double", text, "" + range.min(), "" + range.max(), label, flag.help());
            case SWITCH -> new Parameter(named.name(), "boolean", text, "", "", label, flag.help());
            case TEXT, NAMES, FILE -> new Parameter(named.name(), "string", text, "", "", label, flag.help());
        };
    }

    private static Parameter parameter(Element e) {
        return new Parameter(
                e.getAttribute("name"),
                e.getAttribute("type"),
                e.getAttribute("default"),
                e.getAttribute("min"),
                e.getAttribute("max"),
                e.getAttribute("label"),
                e.getTextContent().strip().replaceAll("\\s+", " "));
    }
}
