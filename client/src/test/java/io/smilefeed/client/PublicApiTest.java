package io.smilefeed.client;

import static org.assertj.core.api.Assertions.assertThat;

import io.smilefeed.core.Slice;
import io.smilefeed.testkit.Requires;
import java.io.IOException;
import java.lang.reflect.Constructor;
import java.lang.reflect.Field;
import java.lang.reflect.Member;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.lang.reflect.Type;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** The public API is a promise. A line may be added to {@code public-api.txt}, but none may change or go. */
class PublicApiTest {
    private static final String OPEN_PACKAGE = "(java(\\.[a-z]+)+|io\\.smilefeed\\.(core|client))\\.(?=[A-Z])";

    @Test
    void thePublicSignaturesAreThoseOnRecord() throws IOException {
        assertThat(signatures().replaceAll("(?m)(?<!^)" + OPEN_PACKAGE, ""))
                .isEqualToNormalizingNewlines(Files.readString(Requires.root().resolve("client/public-api.txt")));
    }

    @Test
    void noPublicSignatureNamesAnInternalTypeOrALibrarys() throws IOException {
        assertThat(signatures().replaceAll(OPEN_PACKAGE, "").lines()).noneMatch(line -> line.matches(".*\\w\\.\\w.*"));
    }

    private static String signatures() throws IOException {
        return Stream.concat(typesBeside(Slice.class, "core").stream(), typesBeside(View.class, "client").stream())
                .flatMap(type -> Stream.concat(Stream.of(type), Stream.of(type.getDeclaredClasses())))
                .filter(type -> isOpen(type.getModifiers()))
                .sorted(Comparator.comparing(Class::getName))
                .map(type -> heading(type) + "\n" + members(type))
                .collect(Collectors.joining("\n"));
    }

    private static List<Class<?>> typesBeside(Class<?> known, String module) throws IOException {
        try (Stream<Path> files =
                Files.list(Requires.root().resolve(module + "/src/main/java/io/smilefeed/" + module))) {
            return files.map(file -> file.getFileName().toString())
                    .filter(name -> name.matches("\\w+\\.java"))
                    .<Class<?>>map(name ->
                            Class.forName(known.getModule(), known.getPackageName() + "." + name.replace(".java", "")))
                    .toList();
        }
    }

    private static String heading(Class<?> type) {
        String kind = type.isInterface() ? "interface" : Modifier.toString(type.getModifiers()) + " class";
        String parents = Stream.concat(
                        Stream.ofNullable(type.getGenericSuperclass()), Stream.of(type.getGenericInterfaces()))
                .filter(parent -> !parent.equals(Object.class))
                .map(Type::getTypeName)
                .collect(Collectors.joining(", "));
        return type.getName() + ": " + kind.replace("public ", "") + (parents.isEmpty() ? "" : " extends " + parents);
    }

    private static String members(Class<?> type) {
        return Stream.<Member[]>of(type.getDeclaredFields(), type.getDeclaredConstructors(), type.getDeclaredMethods())
                .flatMap(Stream::of)
                .filter(member -> isOpen(member.getModifiers()) && !member.isSynthetic())
                .sorted(Comparator.comparing(Member::getName).thenComparing(PublicApiTest::signature))
                .map(PublicApiTest::signature)
                .map(text -> text.replace(type.getName() + ".", "").replaceAll("public |final |synchronized ", ""))
                .map(text -> "  " + text + "\n")
                .collect(Collectors.joining());
    }

    private static String signature(Member member) {
        if (member instanceof Method method) {
            return method.toGenericString();
        }
        return member instanceof Field field ? field.toGenericString() : ((Constructor<?>) member).toGenericString();
    }

    private static boolean isOpen(int modifiers) {
        return Modifier.isPublic(modifiers) || Modifier.isProtected(modifiers);
    }
}
