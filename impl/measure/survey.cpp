#include "measure/survey.h"

#include "measure/ink/ink.h"

namespace pixwarp::measure {
namespace {

// Lines show well enough from here up, so a page of 300 dpi is looked at half size.
constexpr int dpi_for_lines = 105;

// In degrees. The lines of a curled or photographed page fan out.
constexpr double text_tolerance = 2;

// As shares of the page's strongest. What is faint may be the other side showing through, so it is heard only
// if what is strong comes to less than two lines or so: then it may be pencil, beside a black stamp or bed.
constexpr double strong_contrast = 0.5;
constexpr double faint_contrast = 0.3;
constexpr double body_support = 50;

// A third of a page with this many runs of ink has several hundred letters.
constexpr double runs_worth_sampling = 20'000;
constexpr int sampled_bands = 6;
constexpr double ample_support = 150;

// A sample with more rivalry is not taken for the page.
constexpr double most_rivalry_in_sample = 0.1;

Survey survey_of(ImagePtr ink, bool is_reversed) {
  Survey found{Marks(std::move(ink)), {}, {}, is_reversed, 0};
  found.lines = find_text_lines(found.marks);
  found.text = consensus_of(found.lines);
  return found;
}

// Bands that run along the axis. Their edges are ragged, or a line that one cut through would seem true.
ImagePtr third_of(const Image& ink, Axis axis) {
  constexpr int phases = 4;
  const bool are_rows = axis == Axis::horizontal;
  const int period = std::max((are_rows ? ink.height : ink.width) / sampled_bands, 1);
  const auto is_in_band = [&](int across, int phase) {
    return (across % period + 4 * phase) * 3 / period == 1;
  };
  const auto columns = make_image({ink.width, phases}, 1);
  for (int phase = 0; phase < phases; ++phase)
    generate_row<1>(columns->row(phase), ink.width, [&](int x) { return is_in_band(x, phase); });

  auto sample = make_image(ink.size(), 1);
  for (int y = 0; y < ink.height; ++y) {
    std::array<Word, phases> rows;
    for (int phase = 0; phase < phases; ++phase) rows[phase] = is_in_band(y, phase) ? all_ones : 0;
    const Word* in_columns = columns->row(y / 32 % phases);
    for (int i = 0; i < ink.stride; ++i)
      sample->row(y)[i] = ink.row(y)[i] & (are_rows ? rows[i % phases] : in_columns[i]);
  }
  return sample;
}

Survey best_survey_of(ImagePtr ink) {
  const Texture texture(*ink);
  if (texture.is_mostly_reversed()) {
    Survey light = survey_of(reversed(*ink), true);
    Survey dark = survey_of(std::move(ink), false);
    return light.text.heading.support > 2 * dark.text.heading.support ? std::move(light) : std::move(dark);
  }
  for (const Axis axis : {Axis::horizontal, Axis::vertical}) {
    if (texture.runs() < runs_worth_sampling) break;
    Survey sample = survey_of(third_of(*ink, axis), false);
    if (sample.is_settled() && sample.text.rivalry < most_rivalry_in_sample) return sample;
    if (!sample.runs_down_the_page()) break;
  }
  Survey whole = survey_of(std::move(ink), false);
  if (!whole.has_ample_text() || whole.text.heading.error <= 2 * precise_enough) return whole;
  // Much text that plainly disagrees may be in pieces, as ideographs of fine strokes are, and chains then
  // stray among them.
  Survey mended = survey_of(thickened(*thickened(*whole.marks.ink)), false);
  const bool is_better = mended.text.heading.support >= ample_support &&
                         2 * mended.text.heading.error < whole.text.heading.error;
  return is_better ? std::move(mended) : std::move(whole);
}

}  // namespace

Consensus consensus_of(std::span<const TextLine> lines) {
  return find_consensus(headings_of(lines), text_tolerance);
}

bool is_settled(const Consensus& text) {
  return text.heading.support >= ample_support && text.heading.error <= precise_enough;
}

bool Survey::has_ample_text() const { return text.heading.support >= ample_support; }

double Survey::fan() const {
  double sum = 0;
  double weight = 0;
  for (const TextLine& line : lines) {
    const double off = apart(line.heading.degrees, text.heading.degrees);
    if (std::abs(off) > 3 * text_tolerance) continue;
    sum += line.heading.support * off * off;
    weight += line.heading.support;
  }
  return weight > 0 ? std::sqrt(sum / weight) : 0;
}

bool Survey::is_blank() const {
  constexpr int most_glyphs = 3;
  constexpr double longest_glyph = 60;  // in pixels
  const std::vector<Blob>& blobs = marks.blobs.all();
  return std::ranges::count_if(blobs, may_be_letter) <= most_glyphs &&
         std::ranges::none_of(blobs, [](const Blob& blob) { return blob.length > longest_glyph; });
}

bool Survey::runs_down_the_page() const {
  const auto [level, plumb] = support_each_way(headings_of(lines), text.heading);
  return plumb > level;
}

Survey survey(const Image& page) {
  Survey found = best_survey_of(find_ink(page, dpi_for_lines, strong_contrast));
  found.faintest = strong_contrast;
  if (page.depth == 1 || found.text.heading.support >= body_support) return found;
  found = best_survey_of(find_ink(page, dpi_for_lines, faint_contrast));
  found.faintest = faint_contrast;
  return found;
}

}  // namespace pixwarp::measure
