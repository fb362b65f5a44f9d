#include "report.h"

#include <cmath>

#include "choices.h"
#include "mesh_text.h"
#include "text.h"

namespace cli {
namespace {

struct Line {
  std::string page = "null";
  std::string part = "null";
  std::string output = "null";
  std::string output_page = "null";
  std::string result = "failed";
  double degrees = 0;
  int quarter_turns = 0;
  std::string confidence = "0";
  std::string turn_confidence = "null";
  std::string photograph = "null";
  std::vector<std::string> doubts;
  std::string matrix = "null";
  std::string mesh = "null";
  std::string difference = "null";
  std::string corners = "null";
  std::vector<std::string> warnings;
  std::string error = "null";

  std::string text(const Task& task) const {
    return json_line({{"input", json_text(task.input.name)},
                      {"page", page},
                      {"output", output},
                      {"result", json_text(result)},
                      {"degrees", json_number(degrees)},
                      {"quarter_turns", json_number(quarter_turns)},
                      {"confidence", confidence},
                      {"turn_confidence", turn_confidence},
                      {"doubts", json_list(doubts)},
                      {"matrix", matrix},
                      {"corners", corners},
                      {"warnings", json_list(warnings)},
                      {"error", error},
                      {"part", part},
                      {"output_page", output_page},
                      {"photograph", photograph},
                      {"difference", difference},
                      {"mesh", mesh}});
  }
};

// A bilinear transform and a mesh have none.
std::string matrix_of(const std::optional<Correction>& correction) {
  std::array<double, 9> entries = {1, 0, 0, 0, 1, 0, 0, 0, 1};
  if (correction &&
      pixwarpTransformGetMatrix(Transform(pixwarpCorrectionGetTransform(*correction)), entries.data()) != 0)
    return "null";
  std::vector<std::string> numbers;
  numbers.reserve(entries.size());
  for (const double entry : entries) numbers.push_back(json_number(entry));
  return json_list(numbers);
}

std::string corners_text(const Correction& correction) {
  const auto rounded = [](double value) { return json_number(std::round(value * 100) / 100); };
  std::vector<std::string> corners;
  for (const auto& [x, y] : corners_of(correction)) corners.push_back(json_list({rounded(x), rounded(y)}));
  return corners.empty() ? "null" : json_list(corners);
}

std::vector<std::string> doubts_of(const Correction& correction) {
  std::vector<std::string> names = names_in("doubt", pixwarpCorrectionGetDoubts(correction));
  for (std::string& name : names) name = json_text(name);
  return names;
}

}  // namespace

std::vector<std::array<double, 2>> corners_of(const Correction& correction) {
  PTA* found = pixwarpCorrectionGetCorners(correction);
  if (found == nullptr) return {};
  const Points points(found);
  std::vector<std::array<double, 2>> corners(ptaGetCount(points));
  for (size_t i = 0; i < corners.size(); ++i) {
    l_float32 x = 0;
    l_float32 y = 0;
    check(ptaGetPt(points, static_cast<l_int32>(i), &x, &y));
    corners[i] = {x, y};
  }
  return corners;
}

std::optional<Correction> correction_of(const PIXWARP_PAGE* page, int part) {
  PIXWARP_CORRECTION* found = pixwarpPageGetPartCorrection(page, part);
  return found != nullptr ? std::optional(Correction(found)) : std::nullopt;
}

std::vector<std::string> warnings_of(const PIXWARP_PAGE* page) {
  std::vector<std::string> all(pixwarpPageGetWarningCount(page));
  for (size_t i = 0; i < all.size(); ++i) all[i] = pixwarpPageGetWarning(page, static_cast<l_int32>(i));
  return all;
}

std::string report_line(const Task& task, const PIXWARP_PAGE* page, int part, const Request& request) {
  const std::optional<Correction> correction = correction_of(page, part);
  Line line;
  line.page = json_number(pixwarpPageGetIndex(page) + 1);
  line.part = json_number(part + 1);
  line.output = json_text(task.output == standard ? task.output : pixwarpPageGetOutputName(page, part));
  line.output_page = json_number(pixwarpPageGetOutputIndex(page, part) + 1);
  line.matrix = matrix_of(correction);
  for (const std::string& warning : warnings_of(page)) line.warnings.push_back(json_text(warning));
  if (correction) {
    line.result = name_of("result", pixwarpPageGetResult(page));
    if (line.matrix == "null") line.mesh = mesh_text(*correction);
    line.corners = corners_text(*correction);
    line.doubts = doubts_of(*correction);
    line.degrees = pixwarpCorrectionGetDegrees(*correction);
    line.quarter_turns = pixwarpCorrectionGetQuarterTurns(*correction);
    line.confidence = request.estimates() ? json_number(pixwarpCorrectionGetConfidence(*correction)) : "null";
    if (request.command == Command::align)
      line.difference = json_number(std::round(pixwarpCorrectionGetDifference(*correction) * 1000) / 10);
    if (request.orients())
      line.turn_confidence = json_number(pixwarpCorrectionGetOrientationConfidence(*correction));
    if (request.command == Command::automatic)
      line.photograph = pixwarpCorrectionIsPhotograph(*correction) != 0 ? "true" : "false";
  } else if (pixwarpPageGetResult(page) == PIXWARP_PAGE_KEPT) {
    line.result = "kept";
    line.confidence = "null";
  } else {
    line.error = json_text(pixwarpPageGetError(page));
  }
  return line.text(task);
}

std::string failure_line(const Task& task, const std::string& error) {
  Line line;
  line.error = json_text(error);
  return line.text(task);
}

}  // namespace cli
