#include "generate.h"

#include <algorithm>
#include <sstream>

#include "library.h"
#include "text.h"

namespace cli {
namespace {

struct OptionHelp {
  std::vector<std::string> names;  // with their dashes
  std::string form;                // of its value; empty for a flag
  std::string help;

  bool takes_path() const {
    return form == "OUTPUT" || form == "FILE" || form == "FOLDER" || form == "TEMPLATE";
  }

  // The words in its form, as against placeholders, which are in capitals.
  std::string choices() const {
    std::vector<std::string> words;
    std::istringstream parts(form);
    for (std::string part; std::getline(parts, part, '|');) {
      if (part[0] >= 'a' && part[0] <= 'z') words.push_back(part);
    }
    return joined(words, " ");
  }

  bool operator==(const OptionHelp&) const = default;
};

struct CommandHelp {
  std::string name;
  std::string summary;
  std::string examples;
  std::vector<OptionHelp> options;
};

CommandHelp help_of(const CLI::App& app) {
  const std::string footer = app.get_footer();
  const size_t first = footer.find('\n') + 1;
  CommandHelp command{
      app.get_name(), app.get_description(), footer.substr(first, footer.find("\n\n") - first), {}};
  for (const CLI::Option* option : app.get_options()) {
    OptionHelp own{
        {}, option->get_items_expected_min() > 0 ? option->get_type_name() : "", option->get_description()};
    for (const std::string& name : option->get_snames()) own.names.push_back("-" + name);
    for (const std::string& name : option->get_lnames()) own.names.push_back("--" + name);
    if (!own.names.empty()) command.options.push_back(own);
  }
  return command;
}

std::string replaced(std::string text, const std::string& from, const std::string& to) {
  for (size_t at = text.find(from); at != std::string::npos; at = text.find(from, at + to.size()))
    text.replace(at, from.size(), to);
  return text;
}

std::string roff(const std::string& text) { return replaced(replaced(text, "-", "\\-"), "'", "\\(aq"); }

void write_options(std::ostream& page, const std::vector<OptionHelp>& options) {
  for (const OptionHelp& option : options) {
    page << ".TP\n\\fB" << roff(joined(option.names, ", ")) << "\\fR";
    if (!option.form.empty()) page << " \\fI" << roff(option.form) << "\\fR";
    page << "\n" << roff(option.help) << ".\n";
  }
}

std::string manual_page(const CommandHelp& top, std::vector<CommandHelp> commands, const std::string& rules) {
  // The options that every job takes are listed once.
  std::vector<OptionHelp> common = commands[0].options;
  const auto is_in = [](const std::vector<OptionHelp>& all, const OptionHelp& option) {
    return std::ranges::count(all, option) > 0;
  };
  const auto is_job = [](const CommandHelp& command) {
    return command.name != "thumbnail" && command.name != "info";
  };
  for (const CommandHelp& command : commands) {
    if (is_job(command))
      std::erase_if(common, [&](const OptionHelp& option) { return !is_in(command.options, option); });
  }
  std::ostringstream page;
  page << ".TH PIXWARP 1 \"\" \"Pixwarp " << pixwarpVersion() << "\" \"User Commands\"\n.nh\n.ad l\n"
       << ".SH NAME\npixwarp \\- straighten, crop and flatten scanned and photographed pages\n"
       << ".SH SYNOPSIS\n.B pixwarp\n.I COMMAND INPUT...\n.B \\-o\n.I OUTPUT\n[\\fIOPTION\\fR...]\n"
       << ".SH DESCRIPTION\n"
       << roff(top.summary) << "\nAn input is a file, a folder, or \\- for standard input.\n.PP\n"
       << roff(rules) << "\n.SH OPTIONS\n";
  write_options(page, top.options);
  page << ".SH COMMANDS\n";
  for (CommandHelp& command : commands) {
    if (is_job(command))
      std::erase_if(command.options, [&](const OptionHelp& option) { return is_in(common, option); });
    page << ".SS pixwarp " << command.name << "\n" << roff(command.summary) << ".\n";
    write_options(page, command.options);
    std::istringstream examples(command.examples);
    for (std::string line; std::getline(examples, line);)
      page << ".TP\n$\n" << roff(line.substr(line.find('p'))) << "\n";
  }
  page << ".SH COMMON OPTIONS\nEvery command but thumbnail and info takes these.\n";
  write_options(page, common);
  page << ".SH ENVIRONMENT\n.TP\n.B PIXWARP_THREADS\nThe default for \\-\\-jobs.\n"
       << ".TP\n.B PIXWARP_SIMD\nThe widest instruction set to use: avx512, avx2, sse4, neon or scalar.\n"
       << ".TP\n.B PIXWARP_JBIG2DEC\nIf it is 0, the system\\(aqs jbig2dec is never loaded.\n";
  return page.str();
}

// Where it offers nothing, bash offers the names of files.
std::string bash_completion(const CommandHelp& top, const std::vector<CommandHelp>& commands) {
  std::ostringstream script;
  script
      << "_pixwarp() {\n  local word=${COMP_WORDS[COMP_CWORD]} last=${COMP_WORDS[COMP_CWORD - 1]} offers=\n"
      << "  [[ $last != = ]] || last=${COMP_WORDS[COMP_CWORD - 2]}\n  [[ $word != = ]] || word=\n"
      << "  case ${COMP_WORDS[1]} in\n";
  const auto write_case = [&](const std::string& pattern, const CommandHelp& command,
                              const std::string& otherwise) {
    std::vector<std::string> names;
    script << "    " << pattern << ")\n      case $last in\n";
    for (const OptionHelp& option : command.options) {
      names.insert(names.end(), option.names.begin(), option.names.end());
      if (!option.form.empty())
        script << "        " << joined(option.names, "|") << ") offers='" << option.choices() << "' ;;\n";
    }
    script << "        *) [[ $word == -* ]] && offers='" << joined(names, " ") << "' || offers='" << otherwise
           << "' ;;\n      esac ;;\n";
  };
  std::vector<std::string> names;
  for (const CommandHelp& command : commands) {
    write_case(command.name, command, "");
    names.push_back(command.name);
  }
  write_case("*", top, joined(names, " "));
  script << "  esac\n  ((COMP_CWORD > 1)) || [[ $word == -* ]] || offers='" << joined(names, " ") << "'\n"
         << "  COMPREPLY=($(compgen -W \"$offers\" -- \"$word\"))\n}\n"
         << "complete -o default -F _pixwarp pixwarp\n";
  return script.str();
}

std::string single_quoted(const std::string& text) { return "'" + replaced(text, "'", "'\\''") + "'"; }

std::string zsh_completion(const CommandHelp& top, const std::vector<CommandHelp>& commands) {
  const auto arguments_of = [](const CommandHelp& command) {
    std::string arguments = "_arguments";
    for (const OptionHelp& option : command.options) {
      const std::string action = option.takes_path()        ? "_files"
                                 : option.choices().empty() ? " "
                                                            : "(" + option.choices() + ")";
      const std::string rest = "[" + option.help + "]" + (option.form.empty() ? "" : ":value:" + action);
      for (const std::string& name : option.names) arguments += " \\\n      " + single_quoted(name + rest);
    }
    return arguments;
  };
  std::ostringstream script;
  script << "#compdef pixwarp\n\nlocal -a commands=(\n";
  for (const CommandHelp& command : commands)
    script << "  " << single_quoted(command.name + ":" + command.summary) << "\n";
  script
      << ")\nif ((CURRENT == 2)) || [[ $words[2] == -* ]]; then\n  " << arguments_of(top)
      << " '1: :{_describe command commands}'\n  return\nfi\nshift words\n((CURRENT--))\ncase $words[1] in\n";
  for (const CommandHelp& command : commands)
    script << "  " << command.name << ")\n    " << arguments_of(command) << " '*:input:_files' ;;\n";
  script << "esac\n";
  return script.str();
}

std::string fish_completion(const CommandHelp& top, const std::vector<CommandHelp>& commands) {
  std::ostringstream script;
  const auto write_options_if = [&](const std::string& condition, const CommandHelp& command) {
    for (const OptionHelp& option : command.options) {
      script << "complete -c pixwarp -n '" << condition << "'";
      for (const std::string& name : option.names)
        script << (name.starts_with("--") ? " -l " + name.substr(2) : " -s " + name.substr(1));
      if (!option.form.empty()) script << (option.takes_path() ? " -r" : " -x -a '" + option.choices() + "'");
      script << " -d " << single_quoted(option.help) << "\n";
    }
  };
  write_options_if("__fish_use_subcommand", top);
  for (const CommandHelp& command : commands) {
    script << "complete -c pixwarp -n __fish_use_subcommand -f -a " << command.name << " -d "
           << single_quoted(command.summary) << "\n";
    write_options_if("__fish_seen_subcommand_from " + command.name, command);
  }
  return script.str();
}

}  // namespace

std::string generate(const std::string& what, const CLI::App& app, const std::string& rules) {
  const CommandHelp top = help_of(app);
  std::vector<CommandHelp> commands;
  for (const CLI::App* command : app.get_subcommands({})) commands.push_back(help_of(*command));
  if (what == "man") return manual_page(top, commands, rules);
  if (what == "bash") return bash_completion(top, commands);
  return what == "zsh" ? zsh_completion(top, commands) : fish_completion(top, commands);
}

}  // namespace cli
