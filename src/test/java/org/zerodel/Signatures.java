package org.zerodel;

import java.lang.reflect.Executable;
import java.lang.reflect.Field;
import java.lang.reflect.Member;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** What a compiled program can rely on in a type: its supertypes, and its members with those that it inherits from us. */
final class Signatures {
    private Signatures() {}

    static List<String> of(Class<?> type) {
        Stream<String> supertypes = supertypes(type)
                .filter(parent -> Modifier.isPublic(parent.getModifiers()) && parent != Object.class)
                .map(parent -> "is " + parent.getName());
        return Stream.concat(supertypes, members(type).map(Signatures::describe))
                .distinct()
                .sorted()
                .toList();
    }

    /** The methods that a user's own implementation of an interface must have. */
    static List<String> toImplement(Class<?> type) {
        return members(type)
                .filter(member -> type.isInterface() && Modifier.isAbstract(member.getModifiers()))
                .map(Signatures::describe)
                .distinct()
                .sorted()
                .toList();
    }

    static Stream<Member> members(Class<?> type) {
        Stream<Member> inherited = Stream.concat(Stream.of(type), supertypes(type))
                .filter(owner -> owner.getName().contains("zerodel"))
                .flatMap(owner -> Stream.<Member>concat(
                        Arrays.stream(owner.getDeclaredMethods()), Arrays.stream(owner.getDeclaredFields())))
                .filter(member -> Modifier.isProtected(member.getModifiers()));
        return Stream.of(
                        Arrays.<Member>stream(type.getDeclaredConstructors()),
                        Arrays.<Member>stream(type.getMethods()),
                        Arrays.<Member>stream(type.getFields()),
                        inherited)
                .flatMap(members -> members)
                .filter(member -> member.getDeclaringClass().getName().contains("zerodel"))
                .filter(member -> (member.getModifiers() & (Modifier.PUBLIC | Modifier.PROTECTED)) != 0);
    }

    private static Stream<Class<?>> supertypes(Class<?> type) {
        return Stream.<Class<?>>concat(Stream.of(type.getSuperclass()), Arrays.stream(type.getInterfaces()))
                .filter(Objects::nonNull)
                .flatMap(parent -> Stream.concat(Stream.of(parent), supertypes(parent)));
    }

    private static String describe(Member member) {
        String kind = Modifier.isStatic(member.getModifiers()) ? "static " : "";
        if (member instanceof Field field) {
            return kind + field.getType().getTypeName() + " " + field.getName();
        }
        String name =
                member instanceof Method method ? method.getReturnType().getTypeName() + " " + method.getName() : "new";
        return Arrays.stream(((Executable) member).getParameterTypes())
                .map(Class::getTypeName)
                .collect(Collectors.joining(", ", kind + name + "(", ")"));
    }
}
