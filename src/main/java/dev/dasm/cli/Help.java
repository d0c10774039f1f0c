package dev.dasm.cli;

import dev.dasm.dialect.Dialect;
import dev.dasm.options.Flag;
import dev.dasm.toolchain.Dialects;
import java.util.List;
import org.apache.commons.text.WordUtils;

/** The text of {@code --help}. */
final class Help {
  private static final int WIDTH = 80;

  private Help() {}

  static String overview() {
    StringBuilder text = new StringBuilder();
    List<String> titles = Dialects.ALL.stream().map(Dialect::title).toList();
    int last = titles.size() - 1;
    text.append("dasm builds and runs programs in " + String.join(", ", titles.subList(0, last)));
    text.append(" and " + titles.get(last) + ".\n\n");
    text.append("usage: dasm COMMAND [options] FILE...\n");
    text.append("       dasm FILE...           the same as `dasm run FILE...`\n");
    text.append("       dasm --version\n\ncommands:\n");
    for (String name : Commands.NAMES) {
      text.append(row(name, 12, Commands.named(name).summary()));
    }
    return text.append("\n`dasm COMMAND --help` lists a command's options.\n").toString();
  }

  static String of(String name, Command command) {
    StringBuilder text = new StringBuilder();
    text.append(("usage: dasm " + name + " " + command.synopsis()).strip()).append("\n\n");
    text.append(WordUtils.wrap(command.summary(), WIDTH, "\n", false)).append('\n');
    text.append(command.flags().isEmpty() ? "" : "\noptions:\n");
    for (Flag flag : command.flags()) {
      text.append(row(flag.usage(), 24, flag.help()));
    }
    return text.toString();
  }

  private static String row(String term, int column, String help) {
    String indent = "\n" + " ".repeat(column + 2);
    return "  "
        + term
        + " ".repeat(Math.max(1, column - term.length()))
        + WordUtils.wrap(help, WIDTH - column - 2, indent, false)
        + "\n";
  }
}
