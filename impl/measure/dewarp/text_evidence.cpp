#include "measure/dewarp/text_evidence.h"

#include "measure/dewarp/rows.h"
#include "measure/dewarp/tracks.h"
#include "measure/ink/local_threshold.h"
#include "measure/text/chains.h"
#include "measure/view/field.h"

namespace pixwarp::measure::dewarp {
namespace {

// The longest are kept, which bounds the work on a map or a newspaper.
constexpr size_t most_baselines = 500;

// As shares of the strongest contrast, and of the long lines' darkness. What is fainter is the other side
// showing through, or the grain of a table.
constexpr double faintest_ink = 0.25;
constexpr double faintest_line = 0.45;

// These are in heights of the text.
constexpr double flush_within = 0.2;
constexpr double margin_error = 0.07;
constexpr double widest_gap_in_margin = 14;
constexpr double ragged_within = 5;
constexpr double widest_leading = 5;

constexpr size_t fewest_flush_lines = 5;
constexpr double steepest_margin = 0.25;

// Of the lines that end near a margin. A few ends of ragged text line up by chance.
// Fewer will do if there are many, and hardly any line goes further.
constexpr double least_flush_share = 0.55;
constexpr double least_share_at_limit = 0.3;
constexpr double fewest_at_limit = 8;

// As a share of the one before: a gap between lines that differs by more belongs to another paragraph.
constexpr double uneven_gap = 0.05;

// In lines.
constexpr size_t middling_stride = 3;
constexpr size_t longest_stride = 6;

// As a share: a line whose height differs by more is of another paragraph.
constexpr double other_size = 0.3;

bool is_flush(const std::vector<Point>& track, const std::vector<Point>& ends, double height) {
  std::array<double, 2> astray{};  // on each side
  for (const Point end : ends) {
    const auto next = std::ranges::partition_point(track, [&](Point p) { return p.x < end.x; });
    if (next == track.begin() || next == track.end()) continue;
    const double aside =
        end.y - std::lerp(next[-1].y, next->y, (end.x - next[-1].x) / (next->x - next[-1].x));
    if (std::abs(aside) < ragged_within * height && std::abs(aside) > flush_within * height)
      astray[aside > 0 ? 1 : 0] += 1;
  }
  const auto count = static_cast<double>(track.size());
  const double share = count / (count + astray[0] + astray[1]);
  const bool is_limit = count >= fewest_at_limit && std::min(astray[0], astray[1]) <= count / fewest_at_limit;
  return share >= (is_limit ? least_share_at_limit : least_flush_share);
}

void add_margins(const std::vector<Baseline>& lines, double height, Evidence& evidence) {
  for (const auto side : {&Baseline::start, &Baseline::end}) {
    std::vector<Point> ends;
    ends.reserve(lines.size());
    for (const Baseline& line : lines) ends.push_back(transposed(line.*side));
    const TrackRules rules{widest_gap_in_margin * height, flush_within * height, steepest_margin,
                           fewest_flush_lines};
    for (std::vector<Point>& track : link_tracks(ends, rules)) {
      if (!is_flush(track, ends, height)) continue;
      std::ranges::transform(track, track.begin(), transposed);
      evidence.curves.push_back(
          {Curve::Kind::margin, Axis::vertical, std::move(track), margin_error * height});
    }
  }
}

double middle_of_overlap(const Baseline& a, const Baseline& b) {
  const auto [first, last] = std::pair(std::max(a.start.x, b.start.x), std::min(a.end.x, b.end.x));
  return last - first > 2 * a.curve.height ? (first + last) / 2 : NAN;
}

// The line below each, if it is near and of the same size.
std::vector<const Baseline*> followers_of(const std::vector<Baseline>& lines) {
  const auto rough_y = [](const Baseline& line, double x) {
    return std::lerp(line.start.y, line.end.y, (x - line.start.x) / (line.end.x - line.start.x));
  };
  std::vector<const Baseline*> followers;
  for (const Baseline& line : lines) {
    const double height = line.curve.height;
    double least = widest_leading * height;
    const Baseline*& follower = followers.emplace_back();
    for (const Baseline& other : lines) {
      const double x = middle_of_overlap(line, other);
      if (std::isnan(x) || std::abs(rough_y(other, x) - rough_y(line, x)) > 2 * widest_leading * height)
        continue;
      const double gap = other.at(x).y - line.at(x).y;
      if (gap > height && gap < least) std::tie(follower, least) = std::pair(&other, gap);
    }
    if (follower != nullptr && std::abs(follower->curve.height / height - 1) > other_size) follower = nullptr;
  }
  return followers;
}

std::optional<Spacing> spacing_of(const Baseline& first, const Baseline& second, const Baseline& third) {
  const double start = std::max({first.start.x, second.start.x, third.start.x});
  const double end = std::min({first.end.x, second.end.x, third.end.x});
  if (end - start < 2 * first.curve.height) return std::nullopt;
  const double x = (start + end) / 2;
  return Spacing{first.at(x), second.at(x), second.at(x), third.at(x)};
}

double unevenness_of(const Spacing& at) { return std::abs((at[3].y - at[2].y) / (at[1].y - at[0].y) - 1); }

// Paragraphs that are far apart, but seem to have one leading, show how the paper slopes between them.
void add_distant_spacings(std::vector<std::array<Point, 2>> gaps, Evidence& evidence) {
  std::ranges::stable_sort(gaps, {}, [](const std::array<Point, 2>& gap) { return gap[0].y; });
  for (size_t i = 0, half = gaps.size() / 2; i < half; ++i) {
    const Spacing spacing{gaps[i][0], gaps[i][1], gaps[i + half][0], gaps[i + half][1]};
    if (unevenness_of(spacing) < uneven_gap) evidence.spacings.push_back(spacing);
  }
}

// Lines that are far apart say more of the perspective, so each run of even gaps is taken at several strides.
void add_spacings(const std::vector<Baseline>& lines, Evidence& evidence) {
  const std::vector<const Baseline*> followers = followers_of(lines);
  const auto after = [&](const Baseline* line) {
    return line != nullptr ? followers[line - lines.data()] : nullptr;
  };
  std::vector<bool> starts_even_pair;
  for (const Baseline& line : lines) {
    const Baseline* third = after(after(&line));
    const auto at = third != nullptr ? spacing_of(line, *after(&line), *third) : std::nullopt;
    starts_even_pair.push_back(at && unevenness_of(*at) < uneven_gap);
  }
  std::vector<std::array<Point, 2>> gaps;
  for (const Baseline& line : lines) {
    std::vector run{&line, after(&line)};
    while (run.size() <= 2 * longest_stride && starts_even_pair[run[run.size() - 2] - lines.data()])
      run.push_back(after(run.back()));
    if (run.size() > middling_stride) {
      const double x = middle_of_overlap(line, *run[middling_stride]);
      if (!std::isnan(x)) gaps.push_back({line.at(x), run[middling_stride]->at(x)});
    }
    for (const size_t stride : {size_t{1}, middling_stride, longest_stride}) {
      if (2 * stride >= run.size()) break;
      if (const auto spacing = spacing_of(line, *run[stride], *run[2 * stride]))
        evidence.spacings.push_back(*spacing);
    }
  }
  add_distant_spacings(std::move(gaps), evidence);
}

// In the middle of each glyph's strokes.
double darkness_of(const Chain& chain, const Image& foreground) {
  double sum = 0;
  for (const Glyph& glyph : chain.glyphs) {
    const InkRun& run = glyph.blob->runs[glyph.blob->runs.size() / 2];
    sum += 255 - foreground.at((run.first + run.end) / 2, run.y);
  }
  return sum / static_cast<double>(chain.glyphs.size());
}

Evidence evidence_of(std::vector<Baseline> lines) {
  if (lines.empty()) return {};
  std::ranges::stable_sort(lines, std::greater(),
                           [](const Baseline& line) { return line.curve.points.size(); });
  lines.resize(std::min(lines.size(), most_baselines));
  std::vector<Sample> heights;
  heights.reserve(lines.size());
  for (const Baseline& line : lines) heights.push_back({{line.curve.height}, line.end.x - line.start.x});
  Evidence evidence;
  add_margins(lines, weighted_median(std::move(heights)), evidence);
  add_spacings(lines, evidence);
  std::ranges::move(joined_in_rows(std::move(lines)), std::back_inserter(evidence.curves));
  return evidence;
}

}  // namespace

Evidence trace_text(const Image& foreground, const CurveFilter& wanted) {
  const Marks marks(threshold_locally(foreground, faintest_ink, 8));
  const Frame level;
  std::vector<Baseline> lines;
  std::vector<Sample> darknesses;
  for (const Chain& chain : link_chains(*marks.ink, glyph_sized(marks), level)) {
    if (!is_of_letters(chain)) continue;
    for (Baseline& line : trace_baselines(chain.glyphs, level, *marks.ink)) {
      if (!wanted(line.curve)) continue;
      const double darkness = darkness_of(chain, foreground);
      darknesses.push_back({{darkness}, std::pow((line.end.x - line.start.x) * darkness, 2)});
      lines.push_back(std::move(line));
    }
  }
  const double least = faintest_line * weighted_median(darknesses);
  std::vector<Baseline> dark;
  for (size_t i = 0; i < lines.size(); ++i) {
    if (darknesses[i].at.x >= least) dark.push_back(std::move(lines[i]));
  }
  return evidence_of(std::move(dark));
}

Evidence trace_text(const Survey& survey, const Frame& frame) {
  constexpr double widest_fan = 30;  // in degrees
  std::vector<Baseline> lines;
  for (const TextLine& found : survey.lines) {
    if (std::abs(std::remainder(found.heading.degrees - frame.degrees, 180)) > widest_fan) continue;
    std::vector<Glyph> glyphs;
    glyphs.reserve(found.glyphs.size());
    for (const Glyph& glyph : found.glyphs) glyphs.push_back(glyph_of(*glyph.blob, frame));
    std::ranges::move(trace_baselines(glyphs, frame, *survey.marks.ink), std::back_inserter(lines));
  }
  return evidence_of(std::move(lines));
}

}  // namespace pixwarp::measure::dewarp
