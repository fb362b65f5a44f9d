// What the command line asks for.
#pragma once

#include <algorithm>
#include <optional>
#include <string>
#include <vector>

#include "arguments.h"

namespace cli {

// The numbers go into the names of journals.
enum class Command { deskew, rotate, scale, warp, rectify, align, info, split, automatic, dewarp, thumbnail };

// In pixels: the box that a thumbnail fits if it is given none.
inline constexpr int thumbnail_side = 256;

// The options that make the job. Each command takes some of them.
struct JobRequest {
  bool orient = false;
  double max_angle = 45;
  double degrees = 0;
  std::string canvas;  // empty for the command's default
  std::optional<Length> margin;
  std::optional<FillValue> fill;
  std::string filter = "default";
  std::string family;  // empty to go by the number of points
  std::vector<double> factors;
  std::vector<double> matrix;
  std::vector<double> from;
  std::vector<double> to;
  std::vector<double> corners;  // empty to find them
  std::string form;             // the file of the template
  std::vector<double> ignored;  // of it: x, y, width and height of each box
  double max_difference = 0;    // in percent
  int width = 0;
  int height = 0;
  std::string factor_text;
  bool split = false;
  bool force = false;
  std::string order;
  std::vector<std::string> skip;
  double focal_length = 0;
  double dpi = 0;
  std::string paper;
  std::string pages;  // empty for all

  bool has_paper() const { return dpi > 0 || !paper.empty(); }
};

struct Request {
  Command command = Command::deskew;
  JobRequest job;
  std::vector<std::string> inputs;
  std::string output;
  std::string report;
  std::string proof;
  std::string format;  // empty for the original's, as is the next
  std::string compression;
  std::string include;     // a format that --in-place would pass over in folders
  int thumbnail_page = 1;  // from 1, or 0 for all
  int quality = 0;
  int jobs = 0;
  int64_t memory = 0;  // bytes
  bool overwrite = false;
  bool in_place = false;
  bool merge = false;
  bool resample = false;
  bool drop_signatures = false;
  bool smallest = false;
  bool salvage = false;
  bool quiet = false;
  bool json = false;
  bool list_ignored = false;

  // Whether the job goes by an estimate, which has a confidence.
  bool estimates() const {
    return command == Command::deskew || command == Command::align || command == Command::split ||
           command == Command::automatic || command == Command::dewarp ||
           (command == Command::rectify && job.corners.empty());
  }

  bool orients() const {
    return job.orient || (command == Command::automatic && std::ranges::count(job.skip, "orient") == 0);
  }

  bool fills_with_paper() const {
    return command == Command::automatic || command == Command::split || command == Command::dewarp;
  }

  // Scripts from before Pixwarp read PDF must not begin to rewrite files that they left alone.
  bool replaces_found_pdfs() const {
    return include == "pdf" || command == Command::automatic || command == Command::split ||
           command == Command::dewarp;
  }

  bool has_every_thumbnail() const { return command == Command::thumbnail && thumbnail_page == 0; }
  bool splits() const { return command == Command::split || job.split; }
  bool has_uniform_paper() const { return job.paper == "uniform"; }
};

// About a word that may have been meant otherwise, or "".
std::string warning_about(const Request& request);

// Gives nothing if it has printed help, the version or what --generate asks for. Throws UsageError.
std::optional<Request> parse_request(int argc, const char* const* argv);

}  // namespace cli
