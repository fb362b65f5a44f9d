#include "request.h"

#include <CLI/CLI.hpp>
#include <utility>

#include "library.h"
#include "system.h"

namespace cli {
namespace {

constexpr auto examples = R"(Examples:
  pixwarp deskew book.tif -o level.tif
  pixwarp deskew scans/ -o level/ --orient --report report.jsonl --proof proofs/
  pixwarp rectify photo.jpg -o page.jpg
  pixwarp align returns/ --to blank.tif -o aligned/
  pixwarp rotate page.png -o turned.png --degrees 90
  pixwarp info scans/

'pixwarp COMMAND --help' has each command's options.)";

constexpr auto rules = R"(
Folders are searched for TIFF, PNG and JPEG files, whose names are kept. An output that
exists is skipped, so running a batch again finishes it. Pages keep their format, depth,
profile and tags; one that needs no change, or is damaged, is copied as it is.

Exits with 0, with 1 if a file or a page failed, and with 2 for wrong usage.)";

CLI::Option* add_choice(CLI::App& app, const std::string& name, std::string& value,
                        const std::vector<std::string>& choices, const std::string& help) {
  std::string all;
  for (const std::string& choice : choices) all += (all.empty() ? "" : "|") + choice;
  return app.add_option(name, value, help)->check(CLI::IsMember(choices).description(""))->type_name(all);
}

// As one argument, so that an input may follow it.
CLI::Option* add_numbers(CLI::App& app, const std::string& name, std::vector<double>& numbers,
                         const std::string& form, const std::string& help) {
  const auto parse = [name, &numbers](std::string text) {
    std::replace_if(
        text.begin(), text.end(), [](char letter) { return letter == ',' || letter == ';'; }, ' ');
    std::istringstream words(text);
    for (std::string word; words >> word;) {
      char* end = nullptr;
      numbers.push_back(std::strtod(word.c_str(), &end));
      if (*end != '\0') throw UsageError(name + ": '" + word.append("' is not a number"));
    }
    if (numbers.empty()) throw UsageError(name + " has no numbers");
  };
  return app.add_option_function<std::string>(name, parse, help)->type_name(form);
}

void add_inputs(CLI::App& app, Request& request) {
  app.add_option("INPUT", request.inputs, "Files, folders, or - for standard input")
      ->required()
      ->type_name("");
}

void add_file_options(CLI::App& app, Request& request) {
  add_inputs(app, request);
  app.option_defaults()->group("Files");
  auto* output = app.add_option("-o,--output", request.output, "A file, a folder, or - for standard output")
                     ->type_name("OUTPUT");
  app.add_flag("--overwrite", request.overwrite, "Replace outputs that exist");
  app.add_flag("--in-place", request.in_place, "Replace each input, once its result is whole")
      ->excludes(output);
  add_choice(app, "--format", request.format, {"tiff", "png", "jpeg"},
             "Instead of the original's, or that of the output's name");
  add_choice(app, "--compression", request.compression,
             {"none", "packbits", "lzw", "deflate", "jpeg", "g4", "g3", "rle"},
             "Write TIFF with this, instead of each page's own");
  app.add_option("--quality", request.quality, "Of JPEG, instead of each page's own")
      ->check(CLI::Range(1, 100).description(""))
      ->type_name("1..100");
  app.add_flag("--smallest", request.smallest,
               "Take many times longer, for smaller files with the same pixels");
  app.add_flag("--salvage", request.salvage, "Use what can be read of a damaged page, instead of copying it");
  app.option_defaults()->group("Running");
  app.add_option("-j,--jobs", request.jobs, "The most threads to use; by default one for each CPU")
      ->check(CLI::Range(1, 1 << 20).description(""))
      ->type_name("N");
  app.add_option("--report", request.report, "Write a line of JSON for each page; - is standard output")
      ->type_name("FILE");
  app.add_option("--proof", request.proof, "Draw each changed or doubtful page, before and after")
      ->type_name("FOLDER");
  app.add_flag("-q,--quiet", request.quiet, "Print only errors");
}

void add_filter(CLI::App& app, JobRequest& job) {
  add_choice(app, "--filter", job.filter, {"default", "nearest", "linear", "bicubic", "lanczos3", "smooth"},
             "How pixels are blended; smooth is for 1-bit text");
}

void add_paper_options(CLI::App& app, JobRequest& job, const std::string& default_canvas) {
  add_choice(
      app, "--canvas", job.canvas, {"same", "fit", "page"},
      "The image's size, one that cuts nothing off, or the sheet without the scanner's bed (default: " +
          default_canvas + ")");
  add_choice(app, "--fill", job.fill, {"paper", "white", "black"}, "For the corners (default: white)");
  add_filter(app, job);
}

std::pair<CLI::Option*, CLI::Option*> add_size(CLI::App& app, JobRequest& job, const std::string& help) {
  const auto side = [&](const char* name, int& value) {
    return app.add_option(name, value, help)
        ->check(CLI::Range(1, INT32_MAX).description(""))
        ->type_name("PIXELS");
  };
  auto* width = side("--width", job.width);
  return {width, side("--height", job.height)};
}

void add_deskew(CLI::App& app, JobRequest& job) {
  app.add_flag("--orient", job.orient, "Also turn Latin print upright");
  app.add_option("--max-angle", job.max_angle, "Leave a page that is more crooked (default: 45)")
      ->type_name("DEGREES");
  add_paper_options(app, job, "same");
}

void add_rotate(CLI::App& app, JobRequest& job) {
  app.add_option("--degrees,--angle", job.degrees, "Clockwise; quarter turns change no pixel")
      ->required()
      ->type_name("DEGREES");
  add_paper_options(app, job, "fit");
}

void add_scale(CLI::App& app, JobRequest& job) {
  auto* factor = add_numbers(app, "--factor", job.factors, "F[,F]", "For both sides, or across and down");
  const auto [width, height] = add_size(app, job, "Of the result; with only one, the proportions stay");
  factor->excludes(width)->excludes(height);
  add_filter(app, job);
}

void add_warp(CLI::App& app, JobRequest& job) {
  auto* matrix = add_numbers(app, "--matrix", job.matrix, "A,B,C,...",
                             "Six or nine entries, row by row, from input pixels to output");
  auto* from = add_numbers(app, "--from", job.from, "X,Y,...", "Points of the input")->excludes(matrix);
  from->needs(add_numbers(app, "--to", job.to, "X,Y,...", "Where they go")->needs(from));
  add_choice(app, "--family", job.family, {"conformal", "affine", "projective", "bilinear"},
             "By default the first that has enough freedom; more points are fitted")
      ->needs(from);
  auto* canvas = add_choice(app, "--canvas", job.canvas, {"same", "fit"},
                            "The page's size, or one that cuts nothing off (default: same)");
  const auto [width, height] = add_size(app, job, "Of a canvas that starts at the origin");
  width->needs(height)->excludes(canvas);
  height->needs(width);
  add_choice(app, "--fill", job.fill, {"white", "black"}, "For what lies outside the page (default: white)");
  add_filter(app, job);
}

void add_rectify(CLI::App& app, JobRequest& job) {
  add_numbers(app, "--corners", job.corners, "X,Y,...",
              "The page's four, clockwise from its top left; found if left out");
  add_size(app, job, "Of the result; estimated if left out");
}

void add_align(CLI::App& app, JobRequest& job) {
  app.add_option("--to", job.form, "The blank form: a file's first page")->required()->type_name("TEMPLATE");
  add_choice(app, "--family", job.family, {"conformal", "affine", "projective"},
             "Of the transform (default: projective)");
  add_choice(app, "--fill", job.fill, {"white", "black"}, "For what lies outside the scan (default: white)");
  add_filter(app, job);
}

struct JobCommand {
  Command command;
  const char* name;
  const char* summary;
  void (*add_options)(CLI::App&, JobRequest&);
  const char* examples;
};

constexpr std::array<JobCommand, 6> job_commands = {{
    {Command::deskew, "deskew", "Straighten crooked pages", add_deskew,
     "  pixwarp deskew book.tif -o level.tif\n"
     "  pixwarp deskew scans/ -o level/ --orient --fill paper --report report.jsonl\n"
     "  pixwarp deskew - -o - <page.png >level.png\n"},
    {Command::rotate, "rotate", "Turn pages by an angle", add_rotate,
     "  pixwarp rotate book.tif --in-place --degrees 180\n"
     "  pixwarp rotate page.png -o turned.png --degrees -2.5 --canvas same\n"},
    {Command::scale, "scale", "Make pages smaller or larger", add_scale,
     "  pixwarp scale masters/ -o previews/ --width 800 --format jpeg --quality 80\n"
     "  pixwarp scale fax.tif -o square.tif --factor 1,2\n"},
    {Command::warp, "warp", "Warp pages by a matrix, or from points to points", add_warp,
     "  pixwarp warp page.tif -o sheared.tif --matrix 1,0.1,0,0,1,0 --canvas fit\n"
     "  pixwarp warp scan.png -o aligned.png --from 12,9,1190,30,5,1610 --to 0,0,1200,0,0,1600\n"},
    {Command::rectify, "rectify", "Find the page in a photograph, and make it flat", add_rectify,
     "  pixwarp rectify photos/ -o pages/ --report report.jsonl\n"
     "  pixwarp rectify photo.jpg -o page.jpg --corners 130,90,1010,140,1100,1420,60,1380\n"},
    {Command::align, "align", "Lay scans or photographs of a form exactly on its template", add_align,
     "  pixwarp align returns/ --to blank.tif -o aligned/ --report report.jsonl\n"
     "  pixwarp align scan.tif --to blank.tif -o aligned.tif --family affine\n"},
}};

}  // namespace

std::optional<Request> parse_request(int argc, const char* const* argv) {
  Request request;
  CLI::App app(
      "Straightens, rectifies, aligns, turns, scales and warps the pages of TIFF, PNG and JPEG files.",
      "pixwarp");
  app.footer(examples)->set_version_flag("--version", std::string("pixwarp ") + pixwarpVersion());
  app.get_formatter()->label("SUBCOMMAND", "COMMAND");
  const auto add_command = [&](Command command, const char* name, const char* summary) {
    return app.add_subcommand(name, summary)->group("Commands")->callback([&request, command] {
      request.command = command;
    });
  };
  for (const JobCommand& command : job_commands) {
    CLI::App& own = *add_command(command.command, command.name, command.summary);
    own.footer(std::string("Examples:\n") + command.examples + rules);
    command.add_options(own, request.job);
    add_file_options(own, request);
  }
  CLI::App& info = *add_command(Command::info, "info", "Describe pages, without decoding them");
  info.footer("Examples:\n  pixwarp info book.tif\n  pixwarp info scans/ --json");
  add_inputs(info, request);
  info.add_flag("--json", request.json, "Write a line of JSON for each page");
  app.require_subcommand(0, 1);
  try {
    app.parse(argc, argv);
  } catch (const CLI::Success& wish) {
    app.exit(wish);
    return std::nullopt;
  } catch (const CLI::ParseError& error) {
    throw UsageError(error.what());
  }
  if (app.get_subcommands().empty())
    throw UsageError("give a command: deskew, rotate, scale, warp, rectify, align or info");
  for (const std::string& pattern : std::exchange(request.inputs, {}))
    for (std::string& name : expanded(pattern)) request.inputs.push_back(std::move(name));
  return request;
}

}  // namespace cli
