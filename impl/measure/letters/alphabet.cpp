#include "measure/letters/alphabet.h"

#include <string_view>

namespace pixwarp::measure::letters {
namespace {

using enum Stature;

// Points are an x and a y digit, from 00 at the top left to 88. Commas part the strokes, and one that starts
// with ~ is rounded at its corners.
struct Design {
  char name;
  Stature stature;
  double width;  // over the height
  std::string_view strokes;
};

constexpr std::array designs = std::to_array<Design>({
    {'a', level, 0.85, "~12 10 70 73 78 88,~73 04 08 48 76"},
    {'a', level, 0.9, "~82 60 00 08 68 86,80 88"},
    {'b', rises, 0.62, "00 08,~04 32 82 88 28 07"},
    {'c', level, 0.8, "~82 70 00 08 68 86"},
    {'d', rises, 0.62, "80 88,~84 52 02 08 68 87"},
    {'e', level, 0.88, "~83 80 00 08 68 86,03 83"},
    {'e', level, 0.88, "~84 80 00 08 68 87,04 84"},
    {'f', rises, 0.4, "~80 30 33 38,03 73"},
    {'g', sinks, 0.62, "~81 60 00 06 56 84,~80 85 88 28 07"},
    {'g', sinks, 0.64, "~40 10 14 74 70 40,50 80,~24 05 85 88 08 06 25"},
    {'h', rises, 0.6, "00 08,~04 32 82 85 88"},
    {'k', rises, 0.6, "00 08,73 06,35 88"},
    {'l', rises, 0.02, "00 08"},
    {'l', rises, 0.55, "10 40 48,08 88"},
    {'i', level, 0.02, "00 08"},
    {'i', level, 0.75, "10 40 48,08 88"},
    {'m', level, 1.45, "00 08,~02 20 40 43 48,~42 60 80 83 88"},
    {'n', level, 0.85, "00 08,~02 30 80 83 88"},
    {'o', level, 0.95, "~40 00 08 88 80 40"},
    {'p', sinks, 0.62, "00 08,~01 20 80 86 36 04"},
    {'q', sinks, 0.62, "80 88,~81 60 00 06 56 84"},
    {'r', level, 0.55, "00 08,~03 40 80 81"},
    {'s', level, 0.72, "~82 70 00 03 85 88 18 06"},
    {'t', rises, 0.42, "~30 35 38 88,02 82"},
    {'u', level, 0.85, "80 88,~86 58 08 05 00"},
    {'v', level, 0.9, "00 48 80"},
    {'w', level, 1.4, "00 28 40 68 80"},
    {'x', level, 0.9, "00 88,80 08"},
    {'y', sinks, 0.65, "00 46,~80 46 38 08"},
    {'z', level, 0.8, "00 80 08 88"},
    {'A', rises, 0.9, "08 40 88,25 65"},
    {'B', rises, 0.7, "00 08,~00 70 74 04,~04 84 88 08"},
    {'C', rises, 0.85, "~82 70 00 08 78 86"},
    {'D', rises, 0.8, "00 08,~00 40 80 88 48 08"},
    {'E', rises, 0.68, "00 08,00 80,04 64,08 88"},
    {'F', rises, 0.62, "00 08,00 80,04 64"},
    {'G', rises, 0.88, "~82 70 00 08 68 87,87 84 54"},
    {'H', rises, 0.75, "00 08,80 88,04 84"},
    {'J', rises, 0.5, "~80 85 88 08 06"},
    {'K', rises, 0.75, "00 08,80 05,33 88"},
    {'L', rises, 0.6, "00 08,08 88"},
    {'M', rises, 0.95, "08 00 48 80 88"},
    {'N', rises, 0.75, "08 00 88 80"},
    {'O', rises, 0.75, "~40 00 08 88 80 40"},
    {'P', rises, 0.65, "00 08,~00 80 84 04"},
    {'R', rises, 0.72, "00 08,~00 70 74 04,44 88"},
    {'S', rises, 0.7, "~82 70 00 03 85 88 18 06"},
    {'T', rises, 0.8, "00 80,40 48"},
    {'U', rises, 0.75, "~00 04 08 88 84 80"},
    {'V', rises, 0.88, "00 48 80"},
    {'W', rises, 1.3, "00 28 40 68 80"},
    {'Y', rises, 0.85, "00 44 80,44 48"},
    {'1', rises, 0.3, "02 80 88"},
    {'2', rises, 0.62, "~02 00 80 83 08,08 88"},
    {'3', rises, 0.62, "~01 20 70 73 34,~34 84 88 28 07"},
    {'4', rises, 0.7, "68 60 06 86"},
    {'5', rises, 0.62, "70 10 13,~13 83 88 28 07"},
    {'6', rises, 0.62, "~70 10 04 08 88 83 23 05"},
    {'7', rises, 0.62, "00 80,~80 44 38"},
    {'8', rises, 0.62, "~40 00 03 85 88 08 05 83 80 40"},
    {'9', rises, 0.62, "~18 78 84 80 00 05 65 83"},
});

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

std::vector<Letter> draw_alphabet() {
  std::vector<Letter> letters;
  letters.reserve(2 * designs.size());
  for (const Design& design : designs) {
    const std::vector<Stroke> plain = strokes_of(design, false);
    const std::vector<Stroke> serifed = strokes_of(design, true);
    letters.push_back({design.name, design.stature, shape_of(plain)});
    if (serifed.size() > plain.size()) letters.push_back({design.name, design.stature, shape_of(serifed)});
  }
  return letters;
}

}  // namespace pixwarp::measure::letters
