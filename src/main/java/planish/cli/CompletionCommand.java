package planish.cli;

import java.util.concurrent.Callable;
import picocli.AutoComplete;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Spec;

@Command(
    name = "completion",
    description = "Print a script that makes Tab complete planish in bash or zsh.",
    footer = {
      "  source <(planish completion)",
      "  planish completion > ~/.local/share/bash-completion/completions/planish"
    })
@SuppressWarnings("NullAway.Init") // picocli fills the spec.
final class CompletionCommand implements Callable<Integer> {
  @Spec private CommandSpec command;

  @Override
  public Integer call() {
    CommandSpec root = command.root();
    command.commandLine().getOut().print(AutoComplete.bash(root.name(), root.commandLine()));
    return Main.DONE;
  }
}
