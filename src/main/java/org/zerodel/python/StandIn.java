package org.zerodel.python;

import java.io.Serializable;
import java.lang.reflect.Constructor;
import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.lang.reflect.RecordComponent;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.zerodel.Options;
import org.zerodel.option.Flag;
import org.zerodel.option.Flags;

/**
 * What is serialised in place of a value that is not {@link Serializable}. Marking our types so would promise users a
 * stable serial form, and would be forgotten whenever a result gained a part.
 */
sealed interface StandIn extends Serializable {
    Object original();

    /** The value itself if it needs none, or can have none. */
    static Object forValue(Object value) {
        return switch (value) {
            // First, since one written in Python is a proxy, which only claims to be serialisable.
            case Options.Knowledge unused -> new OfKnowledge();
            case Serializable asItIs -> asItIs;
            case Optional<?> optional -> new OfOptional(optional.orElse(null));
            case Flag<?> flag -> new OfFlag(flag.name());
            case List<?> view -> new ArrayList<>(view);
            case Set<?> view -> new LinkedHashSet<>(view);
            default -> OfFields.suits(value.getClass()) ? OfFields.of(value) : value;
        };
    }

    record OfOptional(@Nullable Object value) implements StandIn {
        @Override
        public Object original() {
            return Optional.ofNullable(value);
        }
    }

    record OfFlag(String name) implements StandIn {
        @Override
        public Object original() {
            return Flags.named(name);
        }
    }

    /** Preparation has turned it into rules about the genes, and those are sent. */
    record OfKnowledge() implements StandIn {
        @Override
        public Object original() {
            return Options.DEFAULT.knowledge();
        }
    }

    /** One of our own records or final classes. Nothing in it may refer back to it. */
    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    record OfFields(Class<?> type, @Nullable Object[] values) implements StandIn {
        private static final ClassValue<Shape> SHAPES = new ClassValue<>() {
            @Override
            protected Shape computeValue(Class<?> type) {
                try {
                    return type.isRecord() ? Shape.ofRecord(type) : Shape.ofClass(type);
                } catch (ReflectiveOperationException e) {
                    throw new IllegalStateException("Cannot take apart a " + type.getName(), e);
                }
            }
        };

        static boolean suits(Class<?> type) {
            return type.getName().startsWith("org.zerodel.")
                    && !type.isHidden()
                    && (type.isRecord() || type.getSuperclass() == Object.class);
        }

        static OfFields of(Object value) {
            List<Field> fields = SHAPES.get(value.getClass()).fields();
            @Nullable Object[] values = new Object[fields.size()];
            try {
                for (int at = 0; at < values.length; at++) {
                    values[at] = fields.get(at).get(value);
                }
            } catch (IllegalAccessException e) {
                throw new IllegalStateException(
                        "Cannot read a " + value.getClass().getName(), e);
            }
            return new OfFields(value.getClass(), values);
        }

        @Override
        public Object original() {
            Shape shape = SHAPES.get(type);
            try {
                if (type.isRecord()) {
                    return shape.constructor().newInstance(values);
                }
                Object value = shape.constructor().newInstance();
                for (int at = 0; at < values.length; at++) {
                    shape.fields().get(at).set(value, values[at]);
                }
                return value;
            } catch (ReflectiveOperationException e) {
                throw new IllegalStateException("Cannot rebuild a " + type.getName(), e);
            }
        }

        private record Shape(List<Field> fields, Constructor<?> constructor) {
            Shape {
                fields.forEach(field -> field.setAccessible(true));
                constructor.setAccessible(true);
            }

            static Shape ofRecord(Class<?> type) throws ReflectiveOperationException {
                List<Field> fields = new ArrayList<>();
                for (RecordComponent component : type.getRecordComponents()) {
                    fields.add(type.getDeclaredField(component.getName()));
                }
                Stream<Class<?>> types = fields.stream().map(Field::getType);
                return new Shape(fields, type.getDeclaredConstructor(types.toArray(Class<?>[]::new)));
            }

            /** The JDK keeps ReflectionFactory for serialisation libraries, but javac warns wherever it is named. */
            static Shape ofClass(Class<?> type) throws ReflectiveOperationException {
                Class<?> factory = Class.forName("sun.reflect.ReflectionFactory");
                Object blank = factory.getMethod("newConstructorForSerialization", Class.class, Constructor.class)
                        .invoke(
                                factory.getMethod("getReflectionFactory").invoke(null),
                                type,
                                Object.class.getConstructor());
                List<Field> fields = Arrays.stream(type.getDeclaredFields())
                        .filter(field -> !Modifier.isStatic(field.getModifiers()))
                        .sorted(Comparator.comparing(Field::getName))
                        .toList();
                return new Shape(fields, (Constructor<?>) blank);
            }
        }
    }
}
