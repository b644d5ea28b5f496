package colophon.compatibility;

import colophon.store.Store;
import java.io.IOException;
import java.lang.reflect.Constructor;
import java.lang.reflect.Executable;
import java.lang.reflect.Field;
import java.lang.reflect.Member;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.lang.reflect.Type;
import java.lang.reflect.TypeVariable;
import java.net.URISyntaxException;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * The promised API as lines of text, each one thing that a program may rely on. It covers the
 * promised packages and every type of ours that their signatures expose.
 *
 * <p>To write the list of a new release, build it and run this file against its jar. Leave the
 * earlier lists as they are, and add the new folder's name to {@link PublicApiTest}.
 *
 * <pre>
 * java -cp target/colophon.jar src/test/java/colophon/compatibility/ApiSignatures.java \
 *     src/test/resources/colophon/compatibility/release-2/api.txt
 * </pre>
 */
final class ApiSignatures {
  private static final List<String> PACKAGES =
      List.of("colophon.model", "colophon.input", "colophon.store");
  private static final Pattern OUR_TYPE = Pattern.compile("\\bcolophon(\\.[\\w$]+)+");
  private static final String EXTENSIBLE = ": can be extended";
  private static final String ABSTRACT = ": a subtype must implement ";

  private ApiSignatures() {}

  public static void main(String[] args) throws IOException, URISyntaxException {
    Files.write(Path.of(args[0]), ofPromisedTypes());
  }

  /** The lines of the Colophon that is on the class path. */
  static SortedSet<String> ofPromisedTypes() throws IOException, URISyntaxException {
    Path code = Path.of(Store.class.getProtectionDomain().getCodeSource().getLocation().toURI());
    Deque<String> waiting = new ArrayDeque<>();
    try (FileSystem jar = Files.isDirectory(code) ? null : FileSystems.newFileSystem(code)) {
      for (String name : PACKAGES) {
        waiting.addAll(classNames(jar == null ? code : jar.getPath("/"), name));
      }
    }
    Set<String> seen = new HashSet<>();
    SortedSet<String> lines = new TreeSet<>();
    while (!waiting.isEmpty()) {
      String name = waiting.pop();
      if (seen.add(name)) {
        for (String line : of(load(name))) {
          lines.add(line);
          OUR_TYPE.matcher(line).results().forEach(type -> waiting.add(type.group()));
        }
      }
    }
    return lines;
  }

  /**
   * What would break a program written against the promised lines: a line that is gone, or a new
   * method that the program's own subtypes would have to implement.
   */
  static List<String> breaks(Collection<String> promised, Collection<String> current) {
    List<String> breaks = new ArrayList<>();
    for (String line : promised) {
      if (!line.contains(ABSTRACT)
          && !current.contains(line)
          && !current.contains(line.replace(": protected ", ": public "))) {
        breaks.add("no longer holds: " + line);
      }
    }
    for (String line : current) {
      if (line.contains(ABSTRACT)
          && !promised.contains(line)
          && promised.contains(line.substring(0, line.indexOf(ABSTRACT)) + EXTENSIBLE)) {
        breaks.add("newly required: " + line);
      }
    }
    return breaks;
  }

  /** The lines of one type, with what it inherits; none if other packages cannot see it. */
  static List<String> of(Class<?> type) {
    if (!isVisible(type)) {
      return List.of();
    }
    String name = type.getName();
    List<String> lines = new ArrayList<>();
    lines.add(name + ": " + modifiers(type.getModifiers()) + kind(type));
    supertypes(type).forEach(parent -> lines.add(name + ": is a " + parent.getTypeName()));
    Stream.of(type.getDeclaredClasses())
        .filter(ApiSignatures::isVisible)
        .forEach(nested -> lines.add(name + ": has " + nested.getName()));
    List<Constructor<?>> constructors = visible(type.getDeclaredConstructors()).toList();
    for (Constructor<?> constructor : constructors) {
      lines.add(name + ": " + signature(constructor, "new"));
    }
    if (!constructors.isEmpty() && !Modifier.isAbstract(type.getModifiers())) {
      lines.add(name + ": can be instantiated");
    }
    boolean extensible =
        (type.isInterface() || !constructors.isEmpty())
            && !type.isSealed()
            && !Modifier.isFinal(type.getModifiers());
    if (extensible) {
      lines.add(name + EXTENSIBLE);
    }
    for (Member member : members(type)) {
      int flags = member.getModifiers();
      if (member instanceof Field field) {
        String what = field.isEnumConstant() ? "constant" : field.getGenericType().getTypeName();
        lines.add(name + ": " + modifiers(flags) + what + " " + field.getName());
        if (!Modifier.isFinal(flags)) {
          lines.add(name + ": can be assigned " + field.getName());
        }
      } else if (member instanceof Method method) {
        String result = method.getGenericReturnType().getTypeName();
        lines.add(name + ": " + signature(method, result + " " + method.getName()));
        if (extensible && !Modifier.isFinal(flags) && !Modifier.isStatic(flags)) {
          lines.add(name + ": a subtype may override " + method.getName() + parameters(method));
        }
        if (extensible && Modifier.isAbstract(flags)) {
          lines.add(name + ABSTRACT + method.getName() + parameters(method));
        }
      }
    }
    return lines;
  }

  /** Leaves out what the JDK's classes give, which differs between JDKs. */
  private static List<Member> members(Class<?> type) {
    List<Member> members = new ArrayList<>();
    visible(type.getFields()).forEach(members::add);
    visible(type.getMethods()).forEach(members::add);
    for (Class<?> owner = type; owner != null; owner = owner.getSuperclass()) {
      Stream.<Member>concat(visible(owner.getDeclaredFields()), visible(owner.getDeclaredMethods()))
          .filter(member -> Modifier.isProtected(member.getModifiers()))
          .forEach(members::add);
    }
    members.removeIf(
        member -> isJdk(member.getDeclaringClass()) && !Modifier.isAbstract(member.getModifiers()));
    return members;
  }

  private static List<Type> supertypes(Class<?> type) {
    List<Type> generic = new ArrayList<>(List.of(type.getGenericInterfaces()));
    List<Class<?>> erased = new ArrayList<>(List.of(type.getInterfaces()));
    if (type.getSuperclass() != null && type.getSuperclass() != Object.class) {
      generic.add(type.getGenericSuperclass());
      erased.add(type.getSuperclass());
    }
    List<Type> all = new ArrayList<>();
    for (int i = 0; i < erased.size(); i++) {
      if (isVisible(erased.get(i))) {
        all.add(generic.get(i));
      }
      if (!isJdk(erased.get(i))) {
        all.addAll(supertypes(erased.get(i)));
      }
    }
    return all;
  }

  private static String signature(Executable member, String name) {
    String checked =
        Stream.of(member.getExceptionTypes())
            .filter(thrown -> !RuntimeException.class.isAssignableFrom(thrown))
            .filter(thrown -> !Error.class.isAssignableFrom(thrown))
            .map(Class::getName)
            .sorted()
            .collect(Collectors.joining(", "));
    return modifiers(member.getModifiers())
        + (variables(member.getTypeParameters()) + " " + name).strip()
        + parameters(member)
        + (checked.isEmpty() ? "" : " throws " + checked);
  }

  private static String parameters(Executable member) {
    String list = names(member.getGenericParameterTypes(), ", ");
    return "(" + (member.isVarArgs() ? list.replaceFirst("\\[]$", "...") : list) + ")";
  }

  private static String variables(TypeVariable<?>[] variables) {
    return variables.length == 0
        ? ""
        : Stream.of(variables)
            .map(variable -> variable.getName() + " extends " + names(variable.getBounds(), " & "))
            .collect(Collectors.joining(", ", "<", ">"));
  }

  private static String names(Type[] types, String separator) {
    return Stream.of(types).map(Type::getTypeName).collect(Collectors.joining(separator));
  }

  private static String kind(Class<?> type) {
    return (type.isInterface() ? "interface" : "class") + variables(type.getTypeParameters());
  }

  private static String modifiers(int flags) {
    return Modifier.toString(flags & (Modifier.PUBLIC | Modifier.PROTECTED | Modifier.STATIC))
        + " ";
  }

  private static <M extends Member> Stream<M> visible(M[] members) {
    return Arrays.stream(members).filter(m -> !m.isSynthetic() && isVisible(m.getModifiers()));
  }

  private static boolean isVisible(Class<?> type) {
    return isVisible(type.getModifiers())
        && (type.getEnclosingClass() == null || isVisible(type.getEnclosingClass()));
  }

  private static boolean isVisible(int flags) {
    return Modifier.isPublic(flags) || Modifier.isProtected(flags);
  }

  private static boolean isJdk(Class<?> type) {
    return type.getName().startsWith("java.");
  }

  private static List<String> classNames(Path root, String inPackage) throws IOException {
    try (Stream<Path> files = Files.list(root.resolve(inPackage.replace('.', '/')))) {
      return files
          .map(file -> file.getFileName().toString())
          .filter(file -> file.endsWith(".class"))
          .map(file -> inPackage + "." + file.substring(0, file.lastIndexOf('.')))
          .toList();
    }
  }

  private static Class<?> load(String name) {
    try {
      return Class.forName(name, false, Store.class.getClassLoader());
    } catch (ClassNotFoundException e) {
      throw new IllegalStateException("cannot load " + name, e);
    }
  }
}
