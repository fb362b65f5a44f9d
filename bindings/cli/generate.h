// The manual page and the shells' completions, made from the options that the parser really has.
#pragma once

#include <CLI/CLI.hpp>
#include <string>

namespace cli {

// `what` is "man", "bash", "zsh" or "fish". `rules` is the text that ends each job's help.
std::string generate(const std::string& what, const CLI::App& app, const std::string& rules);

}  // namespace cli
