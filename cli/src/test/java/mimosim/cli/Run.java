package mimosim.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringReader;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import mimosim.cli.internal.command.MimosimCommand;
import mimosim.simulation.internal.schedule.Workers;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVRecord;

/** One run of the command, in this process. */
record Run(int status, String out, String err) {
  static Run of(Object... args) {
    StringWriter out = new StringWriter();
    StringWriter err = new StringWriter();
    int status =
        MimosimCommand.run(words(args), Workers::local, new PrintWriter(out), new PrintWriter(err));
    return new Run(status, out.toString(), err.toString());
  }

  /** Text is split at spaces; a path is one word. */
  static String[] words(Object... args) {
    return Stream.of(args)
        .flatMap(
            arg ->
                arg instanceof String text
                    ? Stream.of(text.split(" ", -1))
                    : Stream.of(arg.toString()))
        .toArray(String[]::new);
  }

  Run assertDone() {
    assertThat(status).as(err).isZero();
    return this;
  }

  void assertRefused(String message) {
    assertThat(err).contains(message).doesNotContain("Exception", "\tat ");
    assertThat(status).isEqualTo(2);
    assertThat(out).isEmpty();
  }

  /** The released columns of results.csv, less the detector's name and the time. */
  static List<String> counts(Path folder) throws IOException {
    return rows(Files.readString(folder.resolve("results.csv"))).stream()
        .map(row -> String.join(",", row.toList().subList(1, 14)) + "," + row.get("stop"))
        .toList();
  }

  static List<CSVRecord> rows(String csv) throws IOException {
    return CSVFormat.RFC4180.builder().setHeader().get().parse(new StringReader(csv)).getRecords();
  }
}
