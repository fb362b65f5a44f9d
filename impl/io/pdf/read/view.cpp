#include "io/pdf/read/view.h"

#include "geometry/straight.h"
#include "io/read.h"
#include "runtime/limits.h"

namespace pixwarp::io::pdf {
namespace {

// In pixels: writers round their matrices.
constexpr double grid_slack = 0.3;

// The grid of a page that has no image to go by, and the most pixels that it gets along a side.
constexpr double nominal_dpi = 300;
constexpr double longest_nominal_side = 10'000;

// A logo may be far finer than its page. A stencil of up to the second counts, however small.
constexpr double least_share = 0.02;
constexpr double finest_usual_dpi = 650;

// Layers whose resolutions are within one such step, of a few percent, count as one.
constexpr int steps_per_log_density = 20;
// In points: a pixel that is larger than one by this little is not divided.
constexpr double point_slack = 0.01;
// A view may have this many times its image's pixels, or else a usual page's, up to the second.
constexpr double most_view_growth = 16.0;
constexpr double most_usual_pixels = 1e8;

// The size of the finer of a picture and its mask.
Size finest_size(const Picture& picture) {
  return picture.mask && picture.mask->pixels() > picture.pixels() ? picture.mask->size : picture.size;
}

const Layer* finest_layer(const Content& content) {
  const auto density_of = [&](const Layer& layer) {
    return 1 / std::sqrt(std::abs(from_pixels(layer, finest_size(*layer.picture)).determinant()));
  };
  // By resolution, in steps of a few percent: the area that is covered, and the largest layer.
  std::map<int64_t, std::pair<double, const Layer*>, std::greater<>> groups;
  double all = 0;
  for (const Layer& layer : content.layers) {
    if (!layer.picture || layer.outline.empty()) continue;
    auto& [area, largest] = groups[std::llround(steps_per_log_density * std::log(density_of(layer)))];
    area += area_of(layer.outline);
    all += area_of(layer.outline);
    if (largest == nullptr || area_of(layer.outline) > area_of(largest->outline)) largest = &layer;
  }
  for (const auto& [step, group] : groups) {
    const auto& [area, largest] = group;
    const bool is_usual = density_of(*largest) * points_per_inch / content.frame.unit <= finest_usual_dpi;
    if (area >= least_share * all || (is_usual && largest->picture->is_stencil)) return largest;
  }
  return groups.empty() ? nullptr : groups.rbegin()->second.second;
}

// The least that shows all the layers.
SampleLayout layout_for(const std::vector<Layer>& layers) {
  const auto is_gray = [](Word colour) { return colour == gray_colour(red_of(colour)); };
  bool has_tones = false;
  for (const Layer& layer : layers) {
    const Picture* picture = layer.picture.get();
    if (layer.outline.empty()) continue;
    if (picture == nullptr || picture->is_stencil) {
      if (!is_gray(layer.colour)) return {Colours::rgb, 8, 3};
      has_tones |= red_of(layer.colour) % 255 != 0;
    } else {
      if (picture->space.channels() > 1 || !std::ranges::all_of(picture->tones(), is_gray))
        return {Colours::rgb, 8, 3};
      has_tones |= picture->layout().bits > 1 || picture->layout().colours != Colours::gray ||
                   (picture->mask && picture->mask->bits > 1);
    }
    has_tones |= layer.opacity < 1;
  }
  return {Colours::gray, has_tones ? 8 : 1, 1};
}

// White under everything else shows nothing.
bool is_alone(const Layer& main, const std::vector<Layer>& layers) {
  return main.is_opaque() && std::ranges::all_of(layers, [&](const Layer& layer) {
           return &layer == &main || layer.outline.empty() ||
                  (&layer < &main && !layer.picture && layer.colour == gray_colour(255));
         });
}

// In upright points.
struct Grid {
  Point pixel;
  std::optional<Point> corner = {};  // of some pixel; without one, the grid is centred on the page
  raster::Orientation orientation = {};
};

Grid grid_of(const Layer& main, const Frame& frame, bool is_only_one) {
  const Size size = finest_size(*main.picture);
  const Transform map = compose(from_pixels(main, size), frame.to_upright());
  const raster::Orientation orientation = nearest_orientation(map);
  const auto [a, b, c, d, e, f] = entries_of(map);
  Point pixel{length({a, b}), length({c, d})};
  const Point drift =
      orientation.transpose ? Point{a * size.width, d * size.height} : Point{b * size.width, c * size.height};
  if (orientation.transpose) std::swap(pixel.x, pixel.y);
  Grid grid{pixel, {}, orientation};
  if (length(drift) < grid_slack * std::min(pixel.x, pixel.y)) grid.corner = map.apply({-0.5, -0.5});
  // A coarse image that is only part of its page would be put in the wrong place.
  const Point sides = frame.upright_sides();
  const Point own = bounds_of(mapped(frame.to_upright(), main.outline)).sides();
  if (!is_only_one || !grid.corner || length(own - sides) > 1)
    grid.pixel = pixel = {pixel.x / std::ceil(std::max(pixel.x - point_slack, 1.0)),
                          pixel.y / std::ceil(std::max(pixel.y - point_slack, 1.0))};
  // A page that is mostly margin must not take far more memory than its images.
  const double finest = finest_usual_dpi / points_per_inch;
  const double most = std::max(most_view_growth * size.width * size.height,
                               std::min(sides.x * sides.y * finest * finest, most_usual_pixels));
  const double excess = sides.x / pixel.x * sides.y / pixel.y / most;
  return excess <= 1 ? grid : Grid{pixel * std::sqrt(excess), {}, orientation};
}

}  // namespace

Transform from_pixels(const Layer& layer, Size size) {
  const double width = size.width;
  const double height = size.height;
  return compose(affine({1 / width, 0, 0, -1 / height, 0.5 / width, 1 - 0.5 / height}), layer.matrix);
}

raster::Orientation nearest_orientation(const Transform& map) {
  const auto [a, b, c, d, e, f] = entries_of(map);
  const bool transposes = std::abs(b * c) > std::abs(a * d);
  return {transposes, (transposes ? c : a) < 0, (transposes ? b : d) < 0};
}

Transform transform_of(raster::Orientation orientation, Size size) {
  if (orientation.transpose) std::swap(size.width, size.height);
  const bool across = orientation.flip_left_right;
  const bool down = orientation.flip_top_bottom;
  const Transform flips = affine({across ? -1.0 : 1, 0, 0, down ? -1.0 : 1, across ? size.width - 1.0 : 0,
                                  down ? size.height - 1.0 : 0});
  return orientation.transpose ? compose(affine({0, 1, 1, 0, 0, 0}), flips) : flips;
}

std::optional<Point> whole_shift(const Transform& map, Size size) {
  const Point middle{size.width / 2.0, size.height / 2.0};
  const Point exact = map.apply(middle) - middle;
  const Point shift{std::round(exact.x), std::round(exact.y)};
  const bool is_rigid = std::ranges::all_of(frame_of(size.width, size.height), [&](Point corner) {
    return length(map.apply(corner) - corner - exact) < grid_slack;
  });
  return is_rigid ? std::optional(shift) : std::nullopt;
}

View::View(const Content& content) : main(content.is_scan ? finest_layer(content) : nullptr) {
  is_single = main != nullptr && is_alone(*main, content.layers);
  const Point sides = content.frame.upright_sides();
  const double nominal =
      std::max({points_per_inch / nominal_dpi, std::max(sides.x, sides.y) / longest_nominal_side,
                std::sqrt(2 * sides.x * sides.y / static_cast<double>(pixel_limit()))});
  const Grid grid = main != nullptr ? grid_of(*main, content.frame, is_single) : Grid{{nominal, nominal}};
  const auto fit = [&](double side, double pixel,
                       double corner) {  // where the pixels start, and their number
    const double start = corner - std::round(corner / pixel) * pixel;
    const double count = std::max(std::round((side - (grid.corner ? start : 0)) / pixel), 1.0);
    return std::pair(grid.corner ? start : (side - count * pixel) / 2, count);
  };
  const auto [left, width] = fit(sides.x, grid.pixel.x, grid.corner.value_or(Point{}).x);
  const auto [top, height] = fit(sides.y, grid.pixel.y, grid.corner.value_or(Point{}).y);
  per_inch = {points_per_inch / grid.pixel.x, points_per_inch / grid.pixel.y};
  to_upright = compose(compose(content.frame.to_upright(), translation({-left, -top})),
                       affine({1 / grid.pixel.x, 0, 0, 1 / grid.pixel.y, -0.5, -0.5}));
  if (!is_regular(to_upright)) fail_damaged("an image has an impossible size on the page");
  is_slanted = main != nullptr && !grid.corner;
  header.format = Format::pdf;
  header.layout = is_single         ? main->picture->layout()
                  : main != nullptr ? layout_for(content.layers)
                                    : SampleLayout{Colours::gray, 1, 1};
  header.fits_image = header.layout.samples == 1 || header.layout == SampleLayout{Colours::rgb, 8, 3};
  header.orientation = code_for(grid.orientation);
  header.size =
      checked_size(width, height, header.layout.samples == 1 ? header.layout.bits : 4 * header.layout.bits);
  if (grid.orientation.transpose) std::swap(header.size.width, header.size.height);
  to_stored = compose(to_upright, transform_of(grid.orientation, header.size).inverse());
  if (!is_single || main->picture->size != header.size) return;
  const auto shift = whole_shift(compose(from_pixels(*main, header.size), to_stored), header.size);
  const double unclipped = area_of(mapped(to_stored, main->outline));
  is_plain = shift && length(*shift) == 0 && unclipped >= (width - 1) * (height - 1);
}

}  // namespace pixwarp::io::pdf
