package mimosim.coding.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import mimosim.detector.InvalidInputException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class LdpcTest {
  private static final String HAMMING =
"""
7 3
3 4
2 2 2 3 1 1 1
4 4 4
1 2 0
1 3 0
2 3 0
1 2 3
1 0 0
2 0 0
3 0 0
1 2 4 5
1 3 4 6
2 3 4 7
""";

  @TempDir Path folder;

  static byte[] bits(Random random, int count) {
    byte[] bits = new byte[count];
    for (int i = 0; i < count; i++) {
      bits[i] = (byte) random.nextInt(2);
    }
    return bits;
  }

  static byte[] encode(Code code, byte[] information) {
    long[] codewords =
        code.encode(
            IntStream.range(0, code.k())
                .mapToLong(i -> ((long) information[i] << 63) | i)
                .toArray());
    byte[] codeword = new byte[code.n()];
    IntStream.range(0, code.n()).forEach(i -> codeword[i] = (byte) (codewords[i] >>> 63));
    return codeword;
  }

  /** As BPSK in normal noise. */
  static Word receive(Random random, Code code, byte[] information, double std) {
    byte[] codeword = encode(code, information);
    Word word = new Word(code);
    for (int i = 0; i < codeword.length; i++) {
      word.llrs[i] =
          (float) (2 * (1 - 2 * codeword[i] + std * random.nextGaussian()) / (std * std));
    }
    return word;
  }

  private static String field(String line, String key) {
    return line.replaceFirst(".*\"" + key + "\": \"?(\\w+).*", "$1");
  }

  @Test
  void theNrEncoderGivesSionnasCodewords() throws IOException {
    List<String> lines = Files.readAllLines(Path.of("src/test/resources/nr-codewords.jsonl"));
    assertThat(lines).hasSize(20);
    for (String line : lines) {
      int k = Integer.parseInt(field(line, "k"));
      int n = Integer.parseInt(field(line, "n"));
      assertThat(NrLdpc.of(k, n))
          .isEqualTo(
              new NrLdpc(
                  k,
                  n,
                  Integer.parseInt(field(line, "base_graph")),
                  Integer.parseInt(field(line, "lifting"))));
      byte[] information =
          field(line, "info")
              .replace('0', '\0')
              .replace('1', '\1')
              .getBytes(StandardCharsets.US_ASCII);
      byte[] codeword = encode(CodeSpec.parse("ldpc:k=" + k + ",n=" + n).build(), information);
      String m = field(line, "bits_per_symbol").replace("null", "1");
      assertThat(
              IntStream.of(Interleaver.NR.order(n, Integer.parseInt(m), bound -> 0))
                  .mapToObj(bit -> "" + codeword[bit])
                  .collect(Collectors.joining()))
          .isEqualTo(field(line, "codeword"));
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"sum-product", "min-sum"})
  void anNrCodeOfAnySizeDecodesAQuietWord(String decoder) {
    Random random = new Random(1);
    for (int i = 0; i < 40; i++) {
      int k = 12 + random.nextInt(i % 2 == 0 ? 100 : 1500);
      Code code =
          CodeSpec.parse(
                  "ldpc:decoder="
                      + decoder
                      + ",k="
                      + k
                      + ",n="
                      + (int) (1 + k / (0.34 + 0.5 * random.nextDouble())))
              .build();
      byte[] information = bits(random, k);
      Word word = receive(random, code, information, 0.2);
      code.newDecoder().decode(List.of(word), false);
      assertThat(word.decided).as("k=%d, n=%d", k, code.n()).isEqualTo(information);
      assertThat(word.settled).isTrue();
    }
  }

  @Test
  void anyMatrixGetsAnEncoderOntoItsWholeCode() {
    Random random = new Random(2);
    for (int i = 0; i < 200; i++) {
      int n = 4 + random.nextInt(9);
      int[][] checks =
          Stream.generate(
                  () -> IntStream.range(0, n).filter(bit -> random.nextInt(3) == 0).toArray())
              .limit(1 + random.nextInt(n - 1))
              .toArray(int[][]::new);
      Code code = LdpcCode.of(ParityCheck.of(n, checks), new LdpcCode.Decoding(false, 1, true));
      Set<Integer> encoded = new HashSet<>();
      for (int draw = 0; draw < 1 << code.k(); draw++) {
        byte[] information = new byte[code.k()];
        for (int bit = 0; bit < information.length; bit++) {
          information[bit] = (byte) ((draw >> bit) & 1);
        }
        byte[] codeword = encode(code, information);
        encoded.add(IntStream.range(0, n).map(bit -> codeword[bit] << bit).sum());
      }
      assertThat(encoded)
          .isEqualTo(
              IntStream.range(0, 1 << n)
                  .filter(
                      word ->
                          Stream.of(checks)
                              .allMatch(
                                  check ->
                                      IntStream.of(check).map(bit -> word >> bit).sum() % 2 == 0))
                  .boxed()
                  .collect(Collectors.toSet()));
    }
  }

  /** One check at a time, in LLRs: the tanh rule with flooding, or else layered offset min-sum. */
  private static double[] textbook(LdpcCode code, Word word) {
    int[][] checks = code.matrix.checks();

    double[] input = new double[code.matrix.bits()];
    IntStream.of(code.fillers).forEach(bit -> input[bit] = 20);
    IntStream.range(0, code.n()).forEach(i -> input[code.sent[i]] = word.llrs[i]);
    boolean layered = code.decoding.minSum();
    if (layered) {
      Arrays.setAll(input, bit -> Math.rint(64 * input[bit]) / 64);
    }
    double[][] messages =
        Stream.of(checks).map(check -> new double[check.length]).toArray(double[][]::new);
    double[] posterior = input.clone();
    for (int iteration = 0; iteration < code.decoding.iterations(); iteration++) {
      double[] known = layered ? posterior : posterior.clone();
      for (int c = 0; c < checks.length; c++) {
        int[] check = checks[c];
        double[] former = messages[c];
        double[] in =
            IntStream.range(0, check.length)
                .mapToDouble(e -> known[check[e]] - former[e])
                .toArray();
        for (int e = 0; e < check.length; e++) {
          double product = 1;
          double least = 85;
          for (int other = 0; other < check.length; other++) {
            product *= other == e ? 1 : Math.tanh(in[other] / 2);
            least = other == e ? least : Math.min(least, Math.abs(in[other]));
          }
          double message =
              layered
                  ? Math.signum(product) * Math.max(0, least - 0.5)
                  : Math.log((1 + product) / (1 - product));
          posterior[check[e]] += message - former[e];
          former[e] = message;
        }
      }
    }
    return IntStream.of(code.sent).mapToDouble(bit -> posterior[bit] - input[bit]).toArray();
  }

  @ParameterizedTest
  @CsvSource({
    "sum-product, 100, 300, 2e-3",
    "sum-product, 400, 560, 2e-3",
    "min-sum, 100, 300, 0",
    "min-sum, 400, 560, 0"
  })
  void aDecoderPassesTheMessagesOfTheTextbook(String decoder, int k, int n, double tolerance) {
    LdpcCode code =
        (LdpcCode)
            CodeSpec.parse(
                    "ldpc:early-stop=false,iterations=5,decoder=" + decoder + ",k=" + k + ",n=" + n)
                .build();
    Random random = new Random(3);
    List<Word> words =
        Stream.generate(() -> receive(random, code, bits(random, k), k == 100 ? 1.1 : 0.7))
            .limit(5)
            .toList();
    code.newDecoder().decode(words, true);
    for (Word word : words) {
      assertThat(IntStream.range(0, n).mapToDouble(i -> word.extrinsic[i]).toArray())
          .containsExactly(textbook(code, word), within(tolerance));
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"sum-product", "min-sum"})
  void aWordDecodesTheSameInAnyCompanyAndAtAnyScale(String decoder) {
    Code code = CodeSpec.parse("ldpc:k=576,n=1152,decoder=" + decoder).build();
    Random random = new Random(4);
    List<Word> words =
        Stream.generate(() -> receive(random, code, bits(random, 576), 0.88)).limit(60).toList();
    for (int i = 0; i < 1152; i++) {
      words.get(7).llrs[i] *= 1e8f;
    }
    code.newDecoder().decode(words, true);
    assertThat(words).anyMatch(word -> word.settled).anyMatch(word -> !word.settled);
    for (Word word : words) {
      Word alone = new Word(code);
      System.arraycopy(word.llrs, 0, alone.llrs, 0, code.n());
      code.newDecoder().decode(List.of(alone), true);
      assertThat(alone).usingRecursiveComparison().isEqualTo(word);
      assertThat(IntStream.range(0, code.n())).allMatch(i -> Float.isFinite(word.extrinsic[i]));
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"sum-product", "min-sum"})
  void theChecksOverruleBitsThatAreSureButWrong(String decoder) {
    Code code = CodeSpec.parse("ldpc:k=400,n=1200,decoder=" + decoder).build();
    Random random = new Random(5);
    for (int i = 0; i < 100; i++) {
      byte[] information = bits(random, 400);
      Word word = receive(random, code, information, 0.01);
      IntStream.range(0, 1200).forEach(bit -> word.llrs[bit] *= random.nextInt(100) < 6 ? -1 : 1);
      code.newDecoder().decode(List.of(word), false);
      assertThat(word.decided).isEqualTo(information);
    }
  }

  private CodeSpec alist(String text) throws IOException {
    return CodeSpec.parse("ldpc:alist=" + Files.writeString(folder.resolve("code.alist"), text))
        .completed(0);
  }

  @Test
  void anAlistIsReadWithOrWithoutPaddingAndTransposed() throws IOException {
    String transposed =
"""
3 7
4 3
4 4 4
2 2 2 3 1 1 1
1 2 4 5
1 3 4 6
2 3 4 7
1 2
1 3
2 3
1 2 3
1
2
3
""";
    for (String text :
        List.of(
            HAMMING,
            HAMMING.replace(" 0", ""),
            "\uFEFF# Hamming\r\n" + HAMMING.replace(" ", "\t").replace("\n", " \r\n"),
            transposed)) {
      CodeSpec spec = alist(text);
      assertThat(List.of(spec.k(), spec.n())).containsExactly(4, 7);
      assertThat(encode(spec.build(), new byte[] {1, 0, 1, 1}))
          .containsExactly(1, 0, 1, 1, 0, 1, 0);
    }
  }

  @Test
  void anAlistWithRedundantChecksIsNotTakenForTransposed() throws IOException {
    // All three checks of the repetition code of length 3, and one of them again.
    Path file =
        Files.writeString(
            folder.resolve("code.alist"),
            "3 4\n3 2\n3 3 2\n2 2 2 2\n1 2 4\n1 3 4\n2 3\n1 2\n1 3\n2 3\n1 2\n");

    assertThatThrownBy(() -> CodeSpec.parse("ldpc:alist=" + file).completed(0))
        .hasMessageContaining("Add n=3 if it is a (3, 1) code with 4 checks, or n=4");
    assertThat(
            encode(CodeSpec.parse("ldpc:n=3,alist=" + file).completed(0).build(), new byte[] {1}))
        .containsExactly(1, 1, 1);
    assertThat(CodeSpec.parse("ldpc:n=4,alist=" + file).completed(0).k()).isEqualTo(2);
  }

  /** A payload of 292 bits and its CRC, which TS 38.212 gives to graph 2 with Z = 40. */
  @Test
  void theBaseGraphCanBeChosen() {
    Function<String, Integer> lifting =
        more -> ((LdpcCode) CodeSpec.parse("ldpc:k=308,n=400" + more).build()).matrix.z;

    assertThat(Stream.of("", ",bg=1", ",bg=2").map(lifting)).containsExactly(14, 14, 40);
    assertThatThrownBy(() -> lifting.apply(",bg=3")).hasMessageContaining("bg");
  }

  @Test
  void aDamagedOrChangedAlistIsRefused() throws IOException {
    assertThatThrownBy(() -> alist(HAMMING.substring(0, HAMMING.length() - 3)))
        .hasMessageContaining("ends before an entry of row 3");
    assertThatThrownBy(() -> alist(HAMMING.replace("2 3 4 7", "1 3 4 7")))
        .hasMessageContaining("column 2 lists row 3, which does not");
    assertThatThrownBy(() -> alist(HAMMING + "5")).hasMessageContaining("goes on after");
    CodeSpec stored = alist(HAMMING);
    alist(HAMMING.replace(" 0", ""));
    assertThatThrownBy(stored::build).hasMessageContaining("has changed");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "ldpc | needs its sizes", "ldpc:k=600,n=500 | make n at least 632",
            "ldpc:k=9000,n=18000 | at most 8448 bits", "ldpc:k=4000,n=17000 | at most 3840 bits",
        "ldpc:k=100,n=2000 | only 820 bits", "ldpc:k=3,n=9 | at least 12",
            "ldpc:k=50,n=99,decoder=bp | sum-product", "conv | needs its number",
        "conv:k=9,polynomials=139-171 | octal", "conv:k=9,polynomials=6-5 | share a factor",
            "turbo | ldpc"
      })
  void anImpossibleCodeIsRefusedWithItsCause(String spec, String message) {
    assertThatThrownBy(() -> CodeSpec.parse(spec).completed(0).build())
        .isInstanceOf(InvalidInputException.class)
        .hasMessageContaining(message);
  }
}
