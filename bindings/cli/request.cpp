#include "request.h"

#include <CLI/CLI.hpp>
#include <sstream>
#include <utility>

#include "choices.h"
#include "generate.h"
#include "system.h"
#include "text.h"

namespace cli {
namespace {

constexpr auto examples = R"(Examples:
  pixwarp auto uploads/ -o pages/ --dpi 300
  pixwarp auto spreads/ -o book.tif --split --paper uniform --merge
  pixwarp deskew scan.pdf -o level.pdf
  pixwarp deskew scans/ -o level/ --orient --report report.jsonl --proof proofs/
  pixwarp rectify photo.jpg -o page.jpg
  pixwarp dewarp book-photos/ -o flat/
  pixwarp align returns/ --to blank.tif -o aligned/
  pixwarp rotate page.png -o turned.png --degrees 90
  pixwarp thumbnail scans/ -o previews/
  pixwarp info scans/

'pixwarp COMMAND --help' has each command's options.)";

constexpr auto rules =
    R"(Folders are searched for TIFF, PNG, JPEG and PDF files, whose names are kept. Running a
batch again finishes it: an output that exists is skipped, and so is a file that an
unfinished batch has already changed in place.

Pages keep their format, depth, profile and tags; one that needs no change, or is damaged,
is copied as it is. A JPEG file whose sides are multiples of 16 takes quarter turns without
loss. For any other change, a crop too, JPEG is compressed again at its own quality.
A PDF keeps its images and its text: only a warp that is not affine draws them again.

Exits with 0, with 1 if a file or a page failed, and with 2 for wrong usage.)";

// `take` is given the option's first name, and its value as it was typed.
CLI::Option* add_value(CLI::App& app, const std::string& names, const std::string& form,
                       const std::string& help,
                       const std::function<void(const std::string&, const std::string&)>& take) {
  CLI::Option* option = app.add_option(names)->description(help)->type_name(form);
  return option->each([option, take](const std::string& text) { take(option->get_name(), text); });
}

CLI::Option* add_name(CLI::App& app, const std::string& names, std::string& name, const std::string& form,
                      const std::string& help) {
  return add_value(app, names, form, help, [&name](auto&, auto& text) { name = text; });
}

CLI::Option* add_choice(CLI::App& app, const std::string& name, std::string& value,
                        const std::vector<std::string>& choices, const std::string& help) {
  return add_value(app, name, joined(choices, "|"), help, [&value, choices](auto& option, auto& text) {
    value = parse_choice(option, text, choices);
  });
}

CLI::Option* add_whole(CLI::App& app, const std::string& names, int& value, int most, const std::string& form,
                       const std::string& help) {
  return add_value(app, names, form, help,
                   [&value, most](auto& option, auto& text) { value = parse_whole(option, text, 1, most); });
}

CLI::Option* add_degrees(CLI::App& app, const std::string& names, double& value, const std::string& help) {
  return add_value(app, names, "DEGREES", help,
                   [&value](auto& option, auto& text) { value = parse_real(option, text); });
}

// As one argument, so that an input may follow it.
CLI::Option* add_numbers(CLI::App& app, const std::string& name, std::vector<double>& numbers,
                         const std::string& form, const std::string& help) {
  return add_value(app, name, form, help,
                   [&numbers](auto& option, auto& text) { numbers = parse_reals(option, text); });
}

std::string is_not_empty(const std::string& text) {
  return text.find_first_not_of(' ') == std::string::npos ? "it is empty" : "";
}

// CLI11 has them only for its help.
void add_inputs(CLI::App& app, Request& request) {
  app.add_option("INPUT")
      ->description("Files, folders, or - for standard input")
      ->required()
      ->expected(1, -1)
      ->type_name("");
  app.add_flag("--list-ignored", request.list_ignored,
               "Name the files in folders that are not TIFF, PNG, JPEG or PDF")
      ->group("Files");
}

CLI::Option* add_output(CLI::App& app, Request& request) {
  add_inputs(app, request);
  app.option_defaults()->group("Files");
  auto* output =
      add_name(app, "-o,--output", request.output, "OUTPUT", "A file, a folder, or - for standard output");
  app.add_flag("--overwrite", request.overwrite, "Replace outputs that exist");
  return output;
}

// It also takes the libraries' names for a TIFF with one compression, such as tiff_g4.
void add_format(CLI::App& app, Request& request, const std::vector<std::string>& containers,
                const std::string& help) {
  add_value(app, "--format", joined(containers, "|"), help, [&request, containers](auto& option, auto& text) {
    if (!lower_case(text).starts_with("tiff_")) {
      request.format = parse_choice(option, text, containers);
      return;
    }
    request.format = "tiff";
    request.compression =
        name_of("compression", value_of("format", parse_choice(option, text, names_of("format"))));
  });
}

void add_encoding(CLI::App& app, Request& request) {
  add_choice(app, "--compression", request.compression, names_of("compression"),
             "Write TIFF with this, instead of each page's own");
  add_whole(app, "--quality", request.quality, 100, "1..100", "Of JPEG, instead of each page's own");
  app.add_flag("--smallest", request.smallest,
               "Take many times longer, for smaller files with the same pixels");
  app.add_flag("--salvage", request.salvage, "Use what can be read of a damaged page");
}

void add_running(CLI::App& app, Request& request) {
  app.option_defaults()->group("Running");
  add_whole(app, "-j,--jobs", request.jobs, 1 << 20, "N",
            "The most threads to use; by default one for each CPU");
  add_value(app, "--memory", "SIZE",
            "For the pages in progress, such as 500M; by default half of what there is",
            [&request](auto& option, auto& text) { request.memory = parse_bytes(option, text); });
  add_name(app, "--report", request.report, "FILE",
           "Write a line of JSON for each page; - is standard output");
  app.add_flag("-q,--quiet", request.quiet, "Print only errors");
}

void add_file_options(CLI::App& app, Request& request) {
  auto* output = add_output(app, request);
  app.add_flag("--in-place", request.in_place, "Replace each input, once its result is whole")
      ->excludes(output);
  app.add_flag("--merge", request.merge,
               "Write all the inputs into one TIFF or PDF, with page2 before page10")
      ->needs(output);
  add_name(app, "--pages", request.job.pages, "LIST",
           "Of each file, such as 1-3,7,10- or odd or even; the rest are copied")
      ->check(is_not_empty);
  add_format(app, request, {"tiff", "png", "jpeg", "pdf"},
             "Instead of the original's, or that of the output's name");
  add_encoding(app, request);
  app.option_defaults()->group("PDF");
  app.add_flag("--resample", request.resample,
               "Draw a page's images again, instead of moving them by a matrix");
  app.add_flag("--drop-signatures", request.drop_signatures,
               "Change a signed file too, which loses its signatures");
  add_choice(app, "--include", request.include, {"pdf"},
             "With --in-place, also replace the PDFs in folders, as auto, split and dewarp do anyway");
  add_running(app, request);
  add_name(app, "--proof", request.proof, "FOLDER", "Draw each changed or doubtful page, before and after");
}

void add_sizes_on_paper(CLI::App& app, JobRequest& job) {
  app.option_defaults()->group("Size on paper");
  add_value(app, "--dpi", "N", "Resample to this resolution, with square pixels",
            [&job](auto& option, auto& text) {
              job.dpi = parse_real(option, text);
              if (job.dpi <= 0) throw UsageError(option + ": '" + text + "' is not a positive number");
            });
  add_value(app, "--paper", "SIZE",
            "Centre each page on A4, letter or the like; on WxH in mm, in or px; or on the least uniform "
            "size that holds them all",
            [&job](auto&, auto& text) { job.paper = lower_case(text); })
      ->check(is_not_empty);
}

std::vector<std::string> names_but(const char* kind, const std::vector<std::string>& left_out) {
  std::vector<std::string> names = names_of(kind);
  std::erase_if(names, [&](const std::string& name) { return std::ranges::count(left_out, name) > 0; });
  return names;
}

void add_fill(CLI::App& app, JobRequest& job, const std::string& help) {
  const std::vector<std::string> names = names_but("fill", {"keep"});
  add_value(app, "--fill", joined(names, "|") + "|#RRGGBB", help,
            [&job, names](auto& option, auto& text) { job.fill = parse_fill(option, text, names); });
}

void add_filter(CLI::App& app, JobRequest& job) {
  add_choice(app, "--filter", job.filter, names_of("filter"),
             "How pixels are interpolated; smooth is for 1-bit text");
}

CLI::Option* add_focal_length(CLI::App& app, JobRequest& job) {
  return add_value(app, "--focal-length", "MM",
                   "Of the lens, as on 35 mm film; by default from each page's EXIF",
                   [&job](auto& option, auto& text) { job.focal_length = parse_real(option, text); });
}

void add_margin(CLI::App& app, JobRequest& job) {
  add_value(app, "--margin", "LENGTH", "Around the content, in mm, in or px (default: 5mm)",
            [&job](auto& option, auto& text) { job.margin = parse_length(option, text); });
}

void add_drawing_options(CLI::App& app, JobRequest& job, const std::string& default_canvas) {
  add_choice(app, "--canvas", job.canvas, names_of("canvas"),
             "The image's size, one that cuts nothing off, the page without what is around it, or its text "
             "and pictures (default: " +
                 default_canvas + ")");
  add_margin(app, job);
  add_fill(app, job, "For the corners and margins (default: white)");
  add_filter(app, job);
}

std::pair<CLI::Option*, CLI::Option*> add_size(CLI::App& app, JobRequest& job, const std::string& help) {
  auto* width = add_whole(app, "--width", job.width, INT32_MAX, "PIXELS", help);
  return {width, add_whole(app, "--height", job.height, INT32_MAX, "PIXELS", help)};
}

CLI::Option* add_orient(CLI::App& app, JobRequest& job) {
  return app.add_flag("--orient", job.orient, "Also turn Latin, Cyrillic or Greek text upright");
}

void add_deskew(CLI::App& app, JobRequest& job) {
  add_orient(app, job);
  add_degrees(app, "--max-angle", job.max_angle, "Leave a page that is more crooked (default: 45)");
  add_drawing_options(app, job, "same");
}

void add_rotate(CLI::App& app, JobRequest& job) {
  add_degrees(app, "--degrees,--angle", job.degrees, "Clockwise; quarter turns blend no pixels")->required();
  add_drawing_options(app, job, "fit");
}

void add_scale(CLI::App& app, JobRequest& job) {
  auto* factor = add_numbers(app, "--factor", job.factors, "F[,F]", "For both sides, or across and down");
  factor->each([&job](const std::string& text) { job.factor_text = text; });
  const auto [width, height] = add_size(app, job, "Of the result; with only one, the proportions stay");
  factor->excludes(width)->excludes(height);
  add_fill(app, job, "For the margins of --paper (default: white)");
  add_filter(app, job);
}

void add_warp(CLI::App& app, JobRequest& job) {
  auto* matrix = add_numbers(app, "--matrix", job.matrix, "A,B,C,...",
                             "Six or nine entries, row by row, from input pixels to output");
  auto* from = add_numbers(app, "--from", job.from, "X,Y,...", "Points of the input")->excludes(matrix);
  from->needs(add_numbers(app, "--to", job.to, "X,Y,...", "Where they go")->needs(from));
  add_choice(
      app, "--family", job.family, names_of("family"),
      "By default the first that has enough freedom; more points are fitted, and a mesh bends through them")
      ->needs(from);
  auto* canvas = add_choice(app, "--canvas", job.canvas, names_but("canvas", {"page", "content"}),
                            "The page's size, or one that cuts nothing off (default: same)");
  const auto [width, height] = add_size(app, job, "Of a canvas that starts at the origin");
  width->needs(height)->excludes(canvas);
  height->needs(width);
  add_fill(app, job, "For what lies outside the page (default: white)");
  add_filter(app, job);
}

void add_rectify(CLI::App& app, JobRequest& job) {
  auto* corners = add_numbers(app, "--corners", job.corners, "X,Y,...",
                              "The page's four, clockwise from its top left; found if left out");
  add_orient(app, job)->excludes(corners);
  add_size(app, job, "Of the result; estimated if left out");
  add_focal_length(app, job)->excludes(corners);
  add_fill(app, job, "For what lies outside the image, and the margins of --paper");
  add_filter(app, job);
}

void add_dewarp(CLI::App& app, JobRequest& job) {
  add_orient(app, job);
  add_choice(app, "--canvas", job.canvas, names_but("canvas", {"same"}),
             "One that holds all of the sheet, the page without what is around it, or its text and pictures "
             "(default: fit)");
  add_margin(app, job);
  add_focal_length(app, job);
  add_fill(app, job, "For what lies outside the image (default: paper)");
  add_filter(app, job);
}

void add_align(CLI::App& app, JobRequest& job) {
  add_name(app, "--to", job.form, "TEMPLATE", "The blank form: a file's first page")->required();
  add_choice(app, "--family", job.family, names_but("family", {"bilinear"}),
             "Of the transform; a mesh follows paper that slipped or bowed (default: projective)");
  add_value(app, "--ignore", "X,Y,W,H",
            "A box of the template, in its pixels, that pages need not match; may be repeated",
            [&job](auto& option, auto& text) {
              std::ranges::copy(parse_box(option, text), std::back_inserter(job.ignored));
            })
      ->take_all();
  add_value(app, "--max-difference", "PERCENT",
            "Align another edition too, if no more of the template's content differs",
            [&job](auto& option, auto& text) { job.max_difference = parse_percent(option, text); });
  add_fill(app, job, "For what lies outside the scan (default: white)");
  add_filter(app, job);
}

CLI::Option* add_order(CLI::App& app, JobRequest& job) {
  return add_choice(app, "--order", job.order, names_of("order"),
                    "Whether the left or the right page comes first (default: ltr)");
}

void add_split(CLI::App& app, JobRequest& job) {
  add_order(app, job);
  app.add_flag("--force", job.force, "Cut every page, at the best place");
  add_orient(app, job);
  add_fill(app, job, "For the margins of --paper (default: paper)");
  add_filter(app, job);
}

void add_auto(CLI::App& app, JobRequest& job) {
  auto* split = app.add_flag("--split", job.split, "Cut spreads into their two pages");
  add_order(app, job)->needs(split);
  add_value(app, "--skip", joined(names_of("step"), "|"), "Steps to leave out, with commas between them",
            [&job](auto& option, auto& text) {
              std::istringstream list(text + ",");
              for (std::string step; std::getline(list, step, ',');)
                job.skip.push_back(parse_choice(option, step, names_of("step")));
            })
      ->take_all();
  add_fill(app, job, "For the corners and margins (default: paper)");
  add_filter(app, job);
}

void add_thumbnail(CLI::App& app, Request& request) {
  add_size(app, request.job,
           "The most that it may have (default: " + std::to_string(thumbnail_side) + " each way)");
  add_value(
      app, "--page", "N|all", "Of each file; with all, a.tif gives a-1.png, a-2.png and so on (default: 1)",
      [&request](auto& option, auto& text) {
        request.thumbnail_page = lower_case(text) == "all" ? 0 : parse_whole(option, text, 1, INT32_MAX);
      });
  add_output(app, request);
  add_format(app, request, {"png", "jpeg", "tiff"}, "Instead of that of the output's name, or else PNG");
  add_encoding(app, request);
  add_running(app, request);
  app.footer(
      "Examples:\n  pixwarp thumbnail book.pdf -o cover.png\n"
      "  pixwarp thumbnail scans/ -o previews/ --width 400 --page all --format jpeg");
}

struct JobCommand {
  Command command;
  const char* name;
  const char* summary;
  void (*add_options)(CLI::App&, JobRequest&);
  const char* examples;
};

constexpr std::array<JobCommand, 9> job_commands = {{
    {Command::automatic, "auto", "Make any scan or photograph upright, cropped, flat and level", add_auto,
     "  pixwarp auto uploads/ -o pages/ --dpi 300 --report report.jsonl\n"
     "  pixwarp auto photo.jpg -o page.jpg --paper A4\n"
     "  pixwarp auto spreads/ -o book.tif --split --paper uniform --merge\n"},
    {Command::split, "split", "Cut open books into their two pages; a.jpg becomes a-1.jpg and a-2.jpg",
     add_split,
     "  pixwarp split spreads/ -o pages/\n"
     "  pixwarp split manga.tif -o pages.tif --order rtl --pages 2-\n"},
    {Command::deskew, "deskew", "Straighten crooked pages", add_deskew,
     "  pixwarp deskew book.tif -o level.tif\n"
     "  pixwarp deskew scans/ -o level/ --orient --fill paper --report report.jsonl\n"
     "  pixwarp deskew leaves/ -o cropped/ --canvas page --proof proofs/\n"
     "  pixwarp deskew - -o - <page.png >level.png\n"},
    {Command::rotate, "rotate", "Turn pages by an angle", add_rotate,
     "  pixwarp rotate book.tif --in-place --degrees 180 --pages even\n"
     "  pixwarp rotate page.png -o turned.png --degrees -2.5 --canvas same\n"},
    {Command::scale, "scale", "Make pages smaller or larger", add_scale,
     "  pixwarp scale masters/ -o previews/ --width 800 --format jpeg --quality 80\n"
     "  pixwarp scale fax.tif -o square.tif --dpi 200\n"},
    {Command::warp, "warp", "Warp pages by a matrix, or from points to points", add_warp,
     "  pixwarp warp page.tif -o sheared.tif --matrix 1,0.1,0,0,1,0 --canvas fit\n"
     "  pixwarp warp scan.png -o aligned.png --from 12,9,1190,30,5,1610 --to 0,0,1200,0,0,1600\n"},
    {Command::rectify, "rectify", "Find the page in a photograph, and make it flat", add_rectify,
     "  pixwarp rectify photos/ -o pages/ --report report.jsonl\n"
     "  pixwarp rectify photo.jpg -o page.jpg --corners 130,90,1010,140,1100,1420,60,1380\n"},
    {Command::dewarp, "dewarp", "Flatten curled and folded pages", add_dewarp,
     "  pixwarp dewarp book-photos/ -o flat/ --report report.jsonl\n"
     "  pixwarp dewarp letter.jpg -o flat.jpg --canvas page --orient\n"},
    {Command::align, "align", "Lay scans or photographs of a form exactly on its template", add_align,
     "  pixwarp align returns/ --to blank.tif -o aligned/ --report report.jsonl\n"
     "  pixwarp align scan.tif --to blank.tif -o aligned.tif --family mesh\n"
     "  pixwarp align 2019/ --to 2024.tif -o aligned/ --max-difference 20 --ignore 0,0,2480,300\n"},
}};

// Keeps the inputs from CLI11, but for a stand-in. Gives the rest last first, as it takes them.
std::vector<std::string> words_to_parse(const CLI::App& app, int argc, const char* const* argv,
                                        Request& request) {
  std::vector<std::string> words(argv + std::min(argc, 1), argv + argc);
  const auto commands =
      app.get_subcommands([&](const CLI::App* own) { return argc > 1 && own->get_name() == argv[1]; });
  if (!commands.empty()) {
    words.erase(words.begin());
    const auto takes_value = [&](const std::string& name) {
      const CLI::Option* option = commands[0]->get_option_no_throw(name);
      return option != nullptr && option->get_items_expected_min() > 0;
    };
    for (const std::string& pattern : take_names(words, takes_value))
      for (std::string& name : expanded(pattern)) request.inputs.push_back(std::move(name));
    if (!request.inputs.empty()) words.insert(words.begin(), "input");
    words.insert(words.begin(), argv[1]);
  }
  return {words.rbegin(), words.rend()};
}

}  // namespace

std::string warning_about(const Request& request) {
  const std::string& text = request.job.factor_text;
  const size_t comma = text.find(',');
  if (request.job.factors.size() != 2 || comma == std::string::npos ||
      text.find_first_of(". ") != std::string::npos)
    return "";
  const std::string across = text.substr(0, comma);
  const std::string down = text.substr(comma + 1);
  return "--factor " + text + " is read as " + across + " across and " + down +
         " down; for one factor, write " + across + "." + down;
}

std::optional<Request> parse_request(int argc, const char* const* argv) {
  Request request;
  CLI::App app(
      "Straightens, crops, splits, rectifies, dewarps, aligns, turns, scales and warps the pages of TIFF, "
      "PNG, JPEG and PDF files.",
      "pixwarp");
  app.footer(examples)->set_version_flag("--version", std::string("pixwarp ") + pixwarpVersion());
  std::string generated;
  add_choice(app, "--generate", generated, {"man", "bash", "zsh", "fish"},
             "Print the manual page, or completions for a shell");
  app.allow_windows_style_options(false);
  app.get_formatter()->label("SUBCOMMAND", "COMMAND");
  const auto add_command = [&](Command command, const char* name, const char* summary) {
    return app.add_subcommand(name, summary)->group("Commands")->callback([&request, command] {
      request.command = command;
    });
  };
  for (const JobCommand& command : job_commands) {
    CLI::App& own = *add_command(command.command, command.name, command.summary);
    own.footer(std::string("Examples:\n") + command.examples + "\n" + rules);
    command.add_options(own, request.job);
    add_sizes_on_paper(own, request.job);
    add_file_options(own, request);
  }
  add_thumbnail(*add_command(Command::thumbnail, "thumbnail", "Make a small, readable picture of a page"),
                request);
  CLI::App& info = *add_command(Command::info, "info", "Describe pages, without decoding them");
  info.footer("Examples:\n  pixwarp info book.tif\n  pixwarp info scans/ --json");
  add_inputs(info, request);
  info.add_flag("--json", request.json, "Write a line of JSON for each page");
  app.require_subcommand(0, 1);
  try {
    app.parse(words_to_parse(app, argc, argv, request));
  } catch (const CLI::Success& wish) {
    app.exit(wish);
    return std::nullopt;
  } catch (const CLI::ParseError& error) {
    throw UsageError(error.what());
  }
  if (!generated.empty()) {
    std::cout << generate(generated, app, rules) << std::flush;
    if (!std::cout) throw std::runtime_error("cannot write to standard output");
    return std::nullopt;
  }
  if (request.inputs.empty())
    throw UsageError(
        "give a command: auto, split, deskew, rotate, scale, warp, rectify, dewarp, align, thumbnail or "
        "info");
  if (!request.job.fill && request.fills_with_paper()) request.job.fill = FillValue{PIXWARP_FILL_PAPER};
  return request;
}

}  // namespace cli
