package mimosim.cli;

import mimosim.channel.internal.ChannelProviders;
import mimosim.detector.Option;
import mimosim.detector.Provider;
import mimosim.detector.internal.spec.Catalog;
import mimosim.detector.internal.spec.Choice;
import picocli.CommandLine.Command;

/** {@code mimosim list}. */
@Command(
    name = "list",
    description = "Lists the detectors and channel models, with their options and defaults.",
    footer = {"", "Choose one as NAME or NAME:option=value,option=value."})
final class ListCommand extends Subcommand {
  @Override
  public Integer call() {
    print("Detectors (--detector NAME:option=value,...)", Catalog.detectors());
    out().println();
    print("Channels (--channel NAME:option=value,...)", ChannelProviders.catalog());
    return Main.DONE;
  }

  private void print(String heading, Catalog<?> catalog) {
    out().println(heading);
    out().println();
    TextTable table = new TextTable();
    for (Provider provider : catalog.providers()) {
      table.add("  " + provider.name(), provider.summary());
      for (Option<?> option : provider.options()) {
        table.add(
            "      " + option.name() + "=" + Choice.format(option.defaultValue()),
            "  " + option.summary());
      }
    }
    table.print(out());
  }
}
