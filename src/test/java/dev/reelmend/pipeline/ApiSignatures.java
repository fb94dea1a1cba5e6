package dev.reelmend.pipeline;

import java.lang.reflect.Constructor;
import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.lang.reflect.Type;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.stream.Collectors;

/**
 * Describes public types as lines of the form {@code Type: fact}, each a fact that a caller's code may rely on.
 *
 * <p>It uses only the JDK, so that it also runs as a single source file against the jar of a release.
 */
final class ApiSignatures {
    private static final String PACKAGE = "dev.reelmend.pipeline.";

    private ApiSignatures() {}

    /** Prints the lines of the types named, which are on the class path. */
    public static void main(String[] names) throws ClassNotFoundException {
        of(List.of(names)).forEach(System.out::println);
    }

    /** The lines of these types of the public package, and of the public types nested in them. */
    static SortedSet<String> of(Collection<String> names) throws ClassNotFoundException {
        SortedSet<String> lines = new TreeSet<>();
        for (String name : names) {
            describe(Class.forName(PACKAGE + name, false, ApiSignatures.class.getClassLoader()), lines);
        }
        return lines;
    }

    private static void describe(Class<?> type, Collection<String> lines) {
        if (!Modifier.isPublic(type.getModifiers())) {
            return;
        }
        String prefix = name(type) + ": ";
        lines.add(prefix + (type.isInterface() ? "interface" : "class"));
        if (!Modifier.isFinal(type.getModifiers()) && !type.isSealed()) {
            lines.add(prefix + "open to subtypes");
        }
        for (Type parent : type.getGenericInterfaces()) {
            lines.add(prefix + "subtype of " + name(parent));
        }
        if (type.getSuperclass() != null && type.getSuperclass() != Object.class) {
            lines.add(prefix + "subtype of " + name(type.getGenericSuperclass()));
        }
        for (Constructor<?> constructor : type.getConstructors()) {
            lines.add(prefix + "new"
                    + signature(constructor.getGenericParameterTypes(), constructor.getGenericExceptionTypes()));
        }
        for (Field field : type.getFields()) {
            lines.add(prefix + modifiers(field.getModifiers()) + name(field.getGenericType()) + " " + field.getName());
        }
        for (Method method : type.getMethods()) {
            if (method.getDeclaringClass() != Object.class) {
                lines.add(prefix + modifiers(method.getModifiers()) + name(method.getGenericReturnType()) + " "
                        + method.getName()
                        + signature(method.getGenericParameterTypes(), method.getGenericExceptionTypes())
                        + (method.isVarArgs() ? " varargs" : ""));
            }
        }
        for (Class<?> nested : type.getDeclaredClasses()) {
            describe(nested, lines);
        }
    }

    private static String modifiers(int all) {
        return (Modifier.isAbstract(all) ? "abstract " : "") + (Modifier.isStatic(all) ? "static " : "");
    }

    private static String signature(Type[] parameters, Type[] exceptions) {
        return "(" + names(parameters) + ")" + (exceptions.length == 0 ? "" : " throws " + names(exceptions));
    }

    private static String names(Type[] types) {
        return Arrays.stream(types).map(ApiSignatures::name).collect(Collectors.joining(", "));
    }

    private static String name(Type type) {
        return type.getTypeName().replace(PACKAGE, "");
    }
}
