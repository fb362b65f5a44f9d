#include "measure/survey.h"

#include "measure/ink.h"

namespace pixwarp {
namespace {

// Lines show well enough from here up, so a page of 300 dpi is looked at half size.
constexpr int dpi_for_lines = 105;

// In degrees. The lines of a curled or photographed page fan out.
constexpr double text_tolerance = 2;

// A third of a page with this many runs of ink has several hundred letters.
constexpr double runs_worth_sampling = 20'000;
constexpr int sampled_bands = 6;
constexpr double ample_support = 150;

Survey survey_of(ImagePtr ink, bool is_reversed) {
  Survey found{Marks(std::move(ink)), {}, {}, is_reversed};
  found.lines = find_text_lines(found.marks);
  found.text = find_consensus(headings_of(found.lines), text_tolerance);
  return found;
}

// Bands across the page. Their edges are ragged, or a line that one cut through would seem level.
ImagePtr third_of(const Image& ink) {
  auto sample = make_image(ink.size(), 1);
  const int period = std::max(ink.height / sampled_bands, 1);
  for (int y = 0; y < ink.height; ++y) {
    const Word* from = ink.row(y);
    Word* to = sample->row(y);
    for (int i = 0, row = y % period - period / 3; i < ink.stride; ++i) {
      const int ragged = row + (i & 3) * 4;
      to[i] = from[i] & (ragged >= 0 && ragged < period / 3 ? all_ones : 0);
    }
  }
  return sample;
}

}  // namespace

bool Survey::is_settled() const {
  return text.heading.support >= ample_support && text.heading.error <= precise_enough;
}

Survey survey(const Image& page) {
  ImagePtr ink = find_ink(page, dpi_for_lines);
  const Texture texture(*ink);
  if (texture.is_mostly_reversed()) {
    Survey light = survey_of(reversed(*ink), true);
    Survey dark = survey_of(std::move(ink), false);
    return light.text.heading.support > 2 * dark.text.heading.support ? std::move(light) : std::move(dark);
  }
  if (texture.runs() >= runs_worth_sampling) {
    Survey sample = survey_of(third_of(*ink), false);
    if (sample.is_settled() && sample.text.rivalry < 0.1) return sample;
  }
  return survey_of(std::move(ink), false);
}

}  // namespace pixwarp
