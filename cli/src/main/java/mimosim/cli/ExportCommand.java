package mimosim.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import mimosim.detector.InvalidInputException;
import mimosim.detector.Problem;
import mimosim.detector.internal.io.SafeFiles;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code mimosim export}. */
@Command(
    name = "export",
    description =
        "Writes each problem of a file as an LP file, for Gurobi, CPLEX, SCIP, MOSEK and others.",
    footer = {"", "The unknowns are x1, x2, ..., and the optimal value is the squared residual."})
final class ExportCommand extends Subcommand {
  @Parameters(paramLabel = "FILE", description = "The problems, as for 'mimosim solve'.")
  Path file = Path.of("-");

  @Option(
      names = "--out",
      paramLabel = "DIR",
      required = true,
      description = "Folder for one NAME.lp per problem.")
  Path folder = Path.of("");

  @Option(names = "--overwrite", description = "Replace files of the same names that differ.")
  boolean overwrite;

  @Override
  public Integer call() throws IOException {
    SafeFiles.requireFolderOrNothing(folder);
    Map<Path, Problem> files = new LinkedHashMap<>();
    Set<String> taken = new HashSet<>();
    for (ProblemFile.Entry entry : ProblemFile.read(file)) {
      String name = SafeFiles.name(entry.name());
      // Some file systems ignore case.
      for (int suffix = 2; !taken.add(name.toLowerCase(Locale.ROOT)); suffix++) {
        name = SafeFiles.name(entry.name()) + "-" + suffix;
      }
      Path target = folder.resolve(name + ".lp");
      if (!overwrite
          && Files.exists(target)
          && !Arrays.equals(Files.readAllBytes(target), LpFormat.of(entry.problem()))) {
        throw new InvalidInputException(
            target + " exists and differs; choose another folder with --out, or add --overwrite");
      }
      files.put(target, entry.problem());
    }
    files.forEach(
        (target, problem) -> {
          SafeFiles.write(target, LpFormat.of(problem));
          out().println(target);
        });
    return Main.DONE;
  }
}
