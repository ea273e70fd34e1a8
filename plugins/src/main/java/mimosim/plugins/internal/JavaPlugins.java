package mimosim.plugins.internal;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.lang.reflect.Constructor;
import java.lang.reflect.Field;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Modifier;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.ServiceLoader;
import java.util.jar.JarFile;
import java.util.stream.Stream;
import mimosim.channel.ChannelProvider;
import mimosim.detector.Detector;
import mimosim.detector.DetectorProvider;
import mimosim.detector.InvalidInputException;
import mimosim.detector.Option;
import mimosim.detector.Options;
import mimosim.detector.Provider;
import mimosim.detector.internal.spec.AbstractProvider;
import mimosim.detector.internal.text.Names;
import mimosim.formats.internal.io.SafeFiles;

/** Finds the providers in a jar or a Java source file. */
final class JavaPlugins {
  private JavaPlugins() {}

  static List<Provider> inJar(Path file) {
    ClassLoader loader;
    try (JarFile readable = new JarFile(file.toFile())) {
      loader =
          new URLClassLoader(
              new URL[] {Path.of(readable.getName()).toUri().toURL()},
              Detector.class.getClassLoader());
    } catch (IOException e) {
      throw new InvalidInputException(
          "it is no readable jar (" + SafeFiles.reason(e) + "); build it again");
    }
    List<Provider> providers = new ArrayList<>();
    for (Class<? extends Provider> service :
        List.of(DetectorProvider.class, ChannelProvider.class)) {
      ServiceLoader.load(service, loader).stream()
          .filter(found -> found.type().getClassLoader() == loader)
          .forEach(found -> providers.add(found.get()));
    }
    if (providers.isEmpty()) {
      throw new InvalidInputException(
          "it registers nothing; list your provider in META-INF/services/"
              + DetectorProvider.class.getName());
    }
    return providers;
  }

  /** The file's own providers or, if it has none, one for its detector, named after the file. */
  static List<Provider> inSource(List<Class<?>> classes, String stem) {
    List<Provider> providers = new ArrayList<>();
    concrete(classes, Provider.class)
        .forEach(type -> providers.add((Provider) instantiate(constructor(type))));
    if (!providers.isEmpty()) {
      return providers;
    }
    List<Class<?>> detectors = concrete(classes, Detector.class);
    if (detectors.size() > 1) {
      detectors =
          detectors.stream().filter(type -> Names.same(type.getSimpleName(), stem)).toList();
    }
    if (detectors.size() != 1) {
      throw new InvalidInputException(
          "it needs one class that implements "
              + Detector.class.getName()
              + "; of several, the one named like the file is taken");
    }
    return List.of(new ForClass(stem, detectors.get(0)));
  }

  private static List<Class<?>> concrete(List<Class<?>> classes, Class<?> service) {
    return classes.stream()
        .filter(
            type ->
                service.isAssignableFrom(type)
                    && !Modifier.isAbstract(type.getModifiers())
                    && !type.isAnonymousClass())
        .toList();
  }

  private static Constructor<?> constructor(Class<?> type) {
    return Stream.of(type.getDeclaredConstructors())
        .filter(
            found ->
                found.getParameterCount() == 0
                    || (Detector.class.isAssignableFrom(type)
                        && Arrays.equals(
                            found.getParameterTypes(), new Class<?>[] {Options.class})))
        .max(Comparator.comparing(Constructor::getParameterCount))
        .orElseThrow(
            () ->
                new InvalidInputException(
                    type.getName()
                        + " needs a constructor with no parameters or, for a detector, with one of"
                        + " type Options"));
  }

  private static Object instantiate(Constructor<?> constructor, Object... arguments) {
    try {
      constructor.setAccessible(true);
      return constructor.newInstance(arguments);
    } catch (InvocationTargetException e) {
      Throwable cause = requireNonNull(e.getCause());
      throw cause instanceof InvalidInputException refusal
          ? refusal
          : new PluginFault(Faults.describe(cause));
    } catch (ReflectiveOperationException e) {
      throw new PluginFault(Faults.describe(e));
    }
  }

  /** A detector class, with its static fields of type {@link Option} as its options. */
  private static final class ForClass extends AbstractProvider implements DetectorProvider {
    private final Constructor<?> constructor;

    ForClass(String name, Class<?> type) {
      super(name, "Java class " + type.getName(), declaredOptions(type));
      constructor = constructor(type);
    }

    private static List<Option<?>> declaredOptions(Class<?> type) {
      List<Option<?>> options = new ArrayList<>();
      for (Field field : type.getDeclaredFields()) {
        if (Modifier.isStatic(field.getModifiers()) && field.getType() == Option.class) {
          try {
            field.setAccessible(true);
            options.add((Option<?>) field.get(null));
          } catch (IllegalAccessException e) {
            throw new PluginFault(Faults.describe(e));
          }
        }
      }
      return options;
    }

    @Override
    public Detector create(Options options) {
      return (Detector)
          (constructor.getParameterCount() == 0
              ? instantiate(constructor)
              : instantiate(constructor, options));
    }
  }
}
