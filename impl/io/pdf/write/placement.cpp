#include "io/pdf/write/placement.h"

namespace pixwarp::io::pdf {
namespace {

// In pixels. A view ends within half of one from the page's box at each side, and a result is rounded again.
constexpr double box_slack = 1.01;

// The share of a page's box that its opaque layers must cover to need no white under them.
constexpr double full_box_cover = 0.998;
// In pixels along the box's diagonal: an uncovered area that is smaller is only rounding.
constexpr double rounding_gap = 1.5;
// Each side of an outline is cut into so many pieces before a mesh, or a bilinear map, bends it.
constexpr int mesh_side_pieces = 64;
constexpr int bilinear_side_pieces = 6;

// For a map that bends straight lines.
Polygon in_pieces(const Polygon& outline, int pieces) {
  Polygon result;
  for (size_t i = 0; i < outline.size(); ++i) {
    for (int k = 0; k < pieces; ++k)
      result.push_back(outline[i] + (outline[(i + 1) % outline.size()] - outline[i]) * (1.0 * k / pieces));
  }
  return result;
}

std::string colour_text(Word colour, bool is_calibrated) {
  const auto level = [](int value) { return text_of(value / 255.0, 3) + " "; };
  const std::string levels = level(red_of(colour)) + level(green_of(colour)) + level(blue_of(colour));
  if (is_calibrated) return concat(fill_space, " cs ", levels, "sc ");
  return (colour | alpha_bits) == gray_colour(red_of(colour)) ? level(red_of(colour)) + "g " : levels + "rg ";
}

bool covers_its_box(const Content& content) {
  double area = 0;
  for (const Layer& layer : content.layers) area += layer.is_opaque() ? area_of(layer.outline) : 0;
  return area >= full_box_cover * area_of(polygon_of(content.frame.box));
}

}  // namespace

Placement::Placement(const Sheet& sheet, Move move)
    : move_(std::move(move)),
      old_frame_(sheet.content.frame),
      frame_(old_frame_),
      to_view_(sheet.view.to_upright) {
  frame_.quarter_turns = (frame_.quarter_turns + move_.quarter_turns) % 4;
  const Point pixel{points_per_inch / move_.per_inch.x, points_per_inch / move_.per_inch.y};
  const Point old_sides = frame_.upright_sides();
  const double slack =
      box_slack *
      std::max({pixel.x, pixel.y, points_per_inch / std::min(sheet.view.per_inch.x, sheet.view.per_inch.y)});
  Point sides{move_.size.width * pixel.x, move_.size.height * pixel.y};
  if (!is_finite(sides) || !is_finite(pixel))
    fail(ErrorKind::degenerate, "the page would have no size on paper");
  const bool keeps_box = std::abs(sides.x - old_sides.x) < slack && std::abs(sides.y - old_sides.y) < slack;
  if (frame_.quarter_turns % 2 == 1) std::swap(sides.x, sides.y);
  if (!keeps_box) frame_.box = {{}, sides * (1 / frame_.unit)};
  const Point middle{(move_.size.width - 1) / 2.0, (move_.size.height - 1) / 2.0};
  from_result_ = compose(compose(translation(middle * -1), scaling(pixel.x, pixel.y)),
                         compose(translation(frame_.upright_sides() * 0.5), frame_.to_upright().inverse()));
  const Polygon box = polygon_of(old_frame_.box);
  page_ = shown_of(box);
  moves_ = !keeps_box || !move_.cuts.empty() || !is_affine() || std::ranges::any_of(box, [&](Point corner) {
    return length(apply(corner) - corner) * frame_.unit > slack;
  });
  if (!moves_) return;
  const std::optional<Point> centre = move_.forward.preimage(middle);
  matrix_ = near(centre ? to_view_.inverse().apply(*centre) : centre_of(old_frame_.box));
  if (!is_regular(matrix_)) fail(ErrorKind::degenerate, "the page would have no size on paper");
}

Point Placement::apply(Point place) const {
  return moves_ ? from_result_.apply(move_.forward.apply(to_view_.apply(place))) : place;
}

bool Placement::shows(Point place) const {
  if (move_.forward.is_matrix()) return holds(page_, apply(place));
  // What shows of a page that is bent need not be convex.
  const Point landed = move_.forward.apply(to_view_.apply(place));
  return holds(polygon_of(old_frame_.box), place) && std::ranges::all_of(limits(), [&](const auto& line) {
           return line[0] * landed.x + line[1] * landed.y + line[2] >= 0;
         });
}

Transform Placement::near(Point place) const {
  const Point across = apply(place + Point{0.5, 0}) - apply(place - Point{0.5, 0});
  const Point up = apply(place + Point{0, 0.5}) - apply(place - Point{0, 0.5});
  const Point origin = apply(place) - across * place.x - up * place.y;
  return affine({across.x, across.y, up.x, up.y, origin.x, origin.y});
}

std::vector<std::array<double, 3>> Placement::limits() const {
  std::vector<std::array<double, 3>> lines = move_.cuts;
  lines.insert(lines.end(),
               {{1, 0, 0.5}, {0, 1, 0.5}, {-1, 0, move_.size.width - 0.5}, {0, -1, move_.size.height - 0.5}});
  return lines;
}

Polygon Placement::shown_of(const Polygon& outline) const {
  const std::vector<std::array<double, 3>> lines = limits();
  Polygon shown = mapped(to_view_, outline);
  const Transform& forward = move_.forward;
  if (!forward.is_matrix()) {
    shown = mapped(forward, in_pieces(shown, forward.chain ? mesh_side_pieces : bilinear_side_pieces));
    std::erase_if(shown, [](Point corner) { return !is_finite(corner); });
    for (const auto& line : lines) shown = clipped(shown, line);
    return mapped(from_result_, shown);
  }
  // Before it is mapped, since some of it may lie beyond the horizon.
  const double sign = std::copysign(1.0, forward.weight(to_view_.apply(centre_of(old_frame_.box))));
  for (const auto& [a, b, c] : lines) {
    const auto entry = [&, x = a, y = b, w = c](size_t i) {
      return sign * (x * forward.m[i] + y * forward.m[3 + i] + w * forward.m[6 + i]);
    };
    shown = clipped(shown, std::array{entry(0), entry(1), entry(2)});
  }
  return mapped(from_result_, mapped(forward, shown));
}

std::pair<std::string, std::string> Placement::wrapping(const Content& content, bool has_surroundings) const {
  if (!moves_) return {};
  const Polygon box = polygon_of(frame_.box);
  const double pixel = std::sqrt(std::abs(from_result_.determinant()));
  const bool shows_beyond =
      has_surroundings && area_of(box) - area_of(page_) > pixel * length(frame_.box.sides()) * rounding_gap;
  std::string before;
  if (shows_beyond && (move_.fill | alpha_bits) != all_ones) {
    before =
        "/Artifact BMC q " + colour_text(move_.fill, move_.calibrates_fill) + path_of(box) + "f " +
        (covers_its_box(content) ? ""
                                 : colour_text(all_ones, move_.calibrates_fill) + path_of(page_) + "f ") +
        "Q EMC\n";
  }
  before += "q ";
  if (shows_beyond) before += path_of(page_) + "W n ";
  std::string after = "\n";
  for (int i = 0; i <= content.open_states; ++i) after += "Q ";
  return {before + text_of(matrix_) + "cm\n", after};
}

}  // namespace pixwarp::io::pdf
