package mimosim.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.spi.ToolProvider;
import java.util.stream.Stream;
import mimosim.simulation.Results;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

@Timeout(120)
class PluginTest {
  private static final String SYSTEM = "--rx 3 --tx 2 --modulation 16qam --snr 0,12 --errors 80";
  private static final Path EXAMPLES = Path.of("../examples");

  @TempDir Path folder;

  @BeforeAll
  @Timeout(600)
  static void setUpPython() throws Exception {
    Tools.python();
  }

  private Path write(String name, String content) throws IOException {
    return Files.writeString(folder.resolve(name), content);
  }

  private List<String> counts(Object... args) throws Exception {
    Path out = Files.createTempDirectory(folder, "out");
    Run.of(
            Stream.concat(
                    Stream.of("sweep", SYSTEM, "--python", Tools.python(), "--out", out),
                    Stream.of(args))
                .toArray())
        .assertDone();
    return Run.counts(out);
  }

  @Test
  void aPluginTakesThePlaceOfABuiltInDetectorWithANotice() throws Exception {
    Path plugin = write("ml.py", "def detect(y, H, c, n): return c[:2]");

    Run run =
        Run.of(
            "sweep",
            SYSTEM,
            "--detector ml --plugin",
            plugin,
            "--python",
            Tools.python(),
            "--out",
            folder.resolve("out"));

    assertThat(run.assertDone().err()).contains("your ml takes the place of the built-in detector");
    assertThat(Results.load(folder.resolve("out")).curves().get(0).points())
        .allMatch(point -> point.ber() > 0.4);
    Run.of("sweep --estimator pairwise --detector ml --plugin", plugin, "--python", Tools.python())
        .assertRefused("ml is not one");
  }

  @Test
  void zeroForcingCountsTheSameErrorsByEveryWayIn() throws Exception {
    write(
        "slicer.py",
        "import numpy as np\ndef nearest(s, c): return c[np.abs(s[:, None] - c).argmin(1)]\n");
    Path single =
        write(
            "single.py",
            """
            import numpy as np
            from slicer import nearest
            def detect(y, H, constellation, noise_var):
                s = nearest(np.linalg.pinv(H) @ y, constellation).astype(np.complex64)
                H *= 0; y *= 0; constellation *= 0
                return s
            """);
    Path real =
        write(
            "real.py",
            """
            import numpy as np
            from numpy.linalg import lstsq
            print("this is no answer")
            def solve(A, y, lower, upper, noise_std):
                return np.clip(np.rint(lstsq(A, y, rcond=None)[0]), lower, upper)
            """);
    List<String> builtIn = counts("--detector zf");
    assertThat(counts("--plugin", EXAMPLES.resolve("plugins/numpy_zf.py"), "--detector numpy_zf"))
        .isEqualTo(builtIn);
    assertThat(counts("--plugin", EXAMPLES.resolve("plugins/MyZf.java"), "--detector my-zf"))
        .isEqualTo(builtIn);
    assertThat(
            counts("--plugin", EXAMPLES.resolve("plugins/MyZf.java"), "--detector MyZf:gain=0.5"))
        .isNotEqualTo(builtIn);
    assertThat(counts("--plugin", single, "--detector single --threads 3")).isEqualTo(builtIn);
    assertThat(counts("--plugin", real, "--detector real")).isEqualTo(builtIn);
    Tools.await(() -> ProcessHandle.current().descendants().findAny().isEmpty());
  }

  @Tag("slow")
  @ParameterizedTest
  @ValueSource(strings = {"functools.partial(zf, gain=1.0)", "Model()", "Native()"})
  void anyCallableIsADetector(String callable) throws Exception {
    Path plugin =
        write(
            "held.py",
            """
            import functools
            import numpy as np
            def zf(y, H, c, n, gain=0.5):
                return c[np.abs(gain * (np.linalg.pinv(H) @ y)[:, None] - c).argmin(1)]
            class Model:
                __module__ = "torch.nn.modules.container"
                def __call__(self, *args, **kwargs): return self.forward(*args, **kwargs)
                def forward(self, y, H, c, n, seed, gain=1): return zf(y, H, c, n, gain)
            class Native:
                def __call__(self, *args): return zf(*args, 1)
                @property
                def __signature__(self): raise ValueError("no signature found")
            detect = %s
            """
                .formatted(callable));
    assertThat(counts("--plugin", plugin, "--detector held")).isEqualTo(counts("--detector zf"));
  }

  @Test
  void optionsArriveAsKeywordsOfTheirTypes() throws Exception {
    Path plugin =
        write(
            "typed.py",
            """
            def detect(y, H, constellation, noise_var, needed, k=3, step=1, on=False, word="7", shape=(1, 2), **more):
                got = repr((needed, k, step, on, word, shape, more))
                assert got == "('abc', 5, 0.5, True, '8', (1, 2), {'extra_one': 0.001})", got
                return constellation[:2]
            """);
    assertThat(
            counts(
                "--plugin",
                plugin,
                "--detector typed:needed=abc,k=5,step=0.5,on=true,word=8,extra-one=1e-3"))
        .hasSize(2);
    Run.of("sweep --python", Tools.python(), "--plugin", plugin, "--detector typed")
        .assertRefused("no default for needed");
    Run.of("sweep --python", Tools.python(), "--plugin", plugin, "--detector typed:k=many")
        .assertRefused("k must be a finite number");
  }

  @Test
  void theExampleJarBringsADetectorAndAChannel() throws Exception {
    Path sources = EXAMPLES.resolve("jar-plugin/src/main");
    Path jar = folder.resolve("example.jar");
    String classes = folder.resolve("classes").toString();
    assertThat(
            ToolProvider.findFirst("javac")
                .orElseThrow()
                .run(
                    System.out,
                    System.err,
                    "-proc:none",
                    "-encoding",
                    "UTF-8",
                    "-d",
                    classes,
                    sources + "/java/example/Keyhole.java",
                    sources + "/java/example/MatchedFilter.java"))
        .isZero();
    assertThat(
            ToolProvider.findFirst("jar")
                .orElseThrow()
                .run(
                    System.out,
                    System.err,
                    "cf",
                    jar.toString(),
                    "-C",
                    classes,
                    ".",
                    "-C",
                    sources + "/resources",
                    "."))
        .isZero();
    // With one transmit antenna the matched filter is zero forcing.
    Run.of(
            "sweep --tx 1 --snr 0 --channel keyhole --detector matched-filter --detector zf"
                + " --plugin",
            jar,
            "--out",
            folder)
        .assertDone();
    assertThat(Run.counts(folder).get(0)).isEqualTo(Run.counts(folder).get(1));
    assertThat(Run.of("list --plugin", jar).assertDone().out())
        .contains("matched-filter", "keyhole");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          a.java | class A {\\n int x = ; }           | a.java:2: illegal start of expression
          a.java | class A {}                         | needs one class that implements
          a.jar  | no jar                             | no readable jar
          a.txt  | text                               | must end in .java, .jar, .py or .m
          a.py   | x = 1\\ndef f(:                    | a.py", line 2
          a.py   | import no_such_module              | No module named 'no_such_module'
          a.py   | x = 1                              | defines no detector
          a.py   | def detect(y, H): pass             | must take 4 positional arguments
          """)
  void aPluginThatCannotLoadIsRefused(String name, String content, String message)
      throws Exception {
    Run.of(
            "sweep --python",
            Tools.python(),
            "--plugin",
            write(name, content.replace("\\n", "\n")),
            "--detector zf")
        .assertRefused(message);
  }

  @Test
  void anInterpreterWithoutNumPyIsNamed() throws Exception {
    Tools.run("python3", "-m", "venv", "--without-pip", folder.resolve("bare"));
    Path plugin = EXAMPLES.resolve("plugins/numpy_zf.py");
    Run.of("list --plugin", plugin, "--python", folder.resolve("bare/bin/python"))
        .assertRefused("has no NumPy");
    Run.of("list --plugin", plugin, "--python no-such-python")
        .assertRefused("cannot run no-such-python");
  }

  @Test
  void checkPassesSoundDetectorsAndCatchesTheRest() throws Exception {
    assertThat(Run.of("check --detector ml --instances 3").assertDone().out())
        .contains("found the optimum on 90 of 90");
    Path boastful =
        write(
            "boastful.py",
            "def solve(A, y, lower, upper, noise_std): return {'x': lower, 'optimal': True}");
    Path forgetful =
        write(
            "forgetful.py",
            "import random\ndef detect(y, H, c, n): return [random.choice(c) for _ in H[0]]");
    Run boast =
        Run.of(
            "check --detector boastful --instances 3 --plugin",
            boastful,
            "--python",
            Tools.python(),
            "--out",
            folder);
    Run forget =
        Run.of(
            "check --detector forgetful --instances 3 --plugin",
            forgetful,
            "--python",
            Tools.python(),
            "--out",
            folder);
    assertThat(List.of(boast.status(), forget.status())).containsOnly(1);
    assertThat(boast.err()).contains("false claim of optimality");
    assertThat(forget.err()).contains("not repeatable");
    assertThat(forget.out()).contains("skipped");
  }

  @ParameterizedTest
  @ValueSource(strings = {"mrc", "neumann", "gauss_seidel", "cg", "OAMP", "fcsd", "klein", "sdr"})
  void aPluginKeepsANameThatWasBuiltInLater(String name) throws Exception {
    Path plugin = Files.copy(EXAMPLES.resolve("plugins/numpy_zf.py"), folder.resolve(name + ".py"));
    assertThat(counts("--plugin", plugin, "--detector", name))
        .isEqualTo(counts("--detector zf"))
        .isNotEqualTo(counts("--detector", name));
  }
}
