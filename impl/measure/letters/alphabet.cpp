#include "measure/letters/alphabet.h"

namespace pixwarp::measure::letters {
namespace {

using enum Stature;

// These are in x-heights.
constexpr double tall_height = 1.45;
constexpr double pen_radius = 0.085;
constexpr double serif_reach = 0.17;

using Stroke = std::vector<Point>;

Stroke rounded(const Stroke& corners) {
  Stroke cut;
  cut.reserve(2 * corners.size());
  cut.push_back(corners.front());
  for (size_t i = 0; i + 1 < corners.size(); ++i) {
    if (i > 0) cut.push_back(corners[i] * 0.75 + corners[i + 1] * 0.25);
    if (i + 2 < corners.size()) cut.push_back(corners[i] * 0.25 + corners[i + 1] * 0.75);
  }
  cut.push_back(corners.back());
  return cut;
}

// A stroke that ends at the top or the bottom has a serif there: a foot across a stem, or a beak on an arm.
void add_serif(std::vector<Stroke>& strokes, Point end, Point before, double height) {
  if (end.y != 0 && end.y != height) return;
  if (std::abs(end.y - before.y) > std::abs(end.x - before.x)) {
    strokes.push_back({end - Point{serif_reach, 0}, end + Point{serif_reach, 0}});
  } else if (length(end - before) > 0.6) {
    strokes.push_back({end, end + Point{0, (end.y == 0 ? 2 : -2) * serif_reach}});
  }
}

std::vector<Stroke> strokes_of(const Design& design, bool with_serifs) {
  const double height = design.stature == level ? 1 : tall_height;
  std::vector<Stroke> strokes;
  for (std::string_view rest = design.strokes; !rest.empty();) {
    const std::string_view text = rest.substr(0, rest.find(','));
    rest.remove_prefix(std::min(text.size() + 1, rest.size()));
    const bool is_round = text[0] == '~';
    Stroke stroke;
    stroke.reserve(text.size() / 3 + 1);
    for (size_t i = is_round ? 1 : 0; i < text.size(); i += 3)
      stroke.push_back(Point{(text[i] - '0') * design.width, 1.0 * (text[i + 1] - '0')} * (height / 8));
    if (with_serifs) {
      add_serif(strokes, stroke[0], stroke[1], height);
      add_serif(strokes, stroke.back(), stroke[stroke.size() - 2], height);
    }
    strokes.push_back(is_round ? rounded(rounded(stroke)) : stroke);
  }
  return strokes;
}

Shape shape_of(const std::vector<Stroke>& strokes) {
  Bounds bounds;
  for (const Stroke& stroke : strokes) {
    for (const Point point : stroke) {
      bounds.include(point - Point{pen_radius, pen_radius});
      bounds.include(point + Point{pen_radius, pen_radius});
    }
  }
  Sketch sketch(bounds);
  for (const Stroke& stroke : strokes) {
    for (size_t i = 0; i + 1 < stroke.size(); ++i) sketch.add_stroke(stroke[i], stroke[i + 1], pen_radius);
  }
  return Shape(sketch);
}

}  // namespace

std::vector<Letter> draw_alphabet(const Script& script) {
  std::vector<Letter> letters;
  const auto add = [&](const Design& design) {
    const std::vector<Stroke> plain = strokes_of(design, false);
    const std::vector<Stroke> serifed = strokes_of(design, true);
    letters.push_back({design.name, design.stature, shape_of(plain)});
    if (serifed.size() > plain.size()) letters.push_back({design.name, design.stature, shape_of(serifed)});
  };
  std::ranges::for_each(script.designs, add);
  for (const Design& design : scripts().front().designs) {
    if (script.borrowed.find(design.name) != std::u32string_view::npos) add(design);
  }
  return letters;
}

}  // namespace pixwarp::measure::letters
