#include "jobs/files/formats/pdf/redraw.h"

namespace pixwarp::jobs {
namespace {

// In pixels: how far a page's rounded numbers may move a layer's outline.
constexpr double outline_rounding = 0.01;
// As a share: a layer whose resolution is this near to the view's has the view's.
constexpr double same_density = 0.01;

namespace pdf = io::pdf;

// One layer's way from its own pixels to the block of the result's that it covers.
class LayerWarp {
 public:
  LayerWarp(const pdf::Layer& layer, const pdf::View& view, const Drawing& drawing, const Bounds& covered)
      : layer_(layer), view_(view), drawing_(drawing) {
    // Its outline runs between pixels, as near as the page's numbers allow.
    std::tie(first_, sides_) = pixels_covering(covered.grown({-outline_rounding, -outline_rounding}));
  }

  bool transposes() const { return turn_for({1, 1}).transpose; }

  // A stencil paints nothing beyond its edge. Any other is clipped there.
  Planes apply(const Planes& planes, bool is_stencil, bool has_colours) const {
    const raster::Orientation turn = turn_for(planes.size());
    const Planes turned =
        planes.mapped([&](const Image& plane, size_t) { return raster::reoriented(plane, turn); });
    Transform to_view =
        compose(pdf::transform_of(turn, planes.size()).inverse(), to_view_from(planes.size()));
    for (const size_t i : {1, 3}) {  // a bilinear warp can follow only a scaling
      if (std::abs(to_view.m[i]) < 1e-6) to_view.m[i] = 0;
    }
    const double density = 1 / std::sqrt(std::abs(to_view.determinant()));
    const Point sides = sides_ * (std::abs(density - 1) < same_density ? 1 : density);
    const Size size = checked_size(std::max(std::round(sides.x), 1.0), std::max(std::round(sides.y), 1.0),
                                   turned.first().depth);
    const Transform from_result = to_result(size).inverse();
    Drawing own{{turned.size(), 0, compose(compose(to_view, drawing_.transform()), from_result), size},
                {drawing_.options.filter, is_stencil ? warp::Border::colour : warp::Border::repeat}};
    own.keeps_depth = true;
    own.keeps_tones = drawing_.keeps_tones;
    for (size_t i = 0; (is_stencil || has_colours) && i < drawing_.masks.size(); ++i) {
      own.masks.push_back(drawing_.masks[i].mapped(from_result, drawing_.result_size()));
      if (is_stencil) own.masks.back().colour = all_ones;
    }
    return own.apply(turned, Planes(turned.merged()));
  }

  // From the pixels of one that it gave.
  Transform to_result(Size size) const {
    const Point pixel{sides_.x / size.width, sides_.y / size.height};
    return pdf::affine({pixel.x, 0, 0, pixel.y, first_.x + (pixel.x - 1) / 2, first_.y + (pixel.y - 1) / 2});
  }

 private:
  Transform to_view_from(Size size) const {
    return compose(pdf::from_pixels(layer_, size), view_.to_upright);
  }

  // It leaves the warp close to the identity, where that is quickest.
  raster::Orientation turn_for(Size size) const {
    const Geometry turns{drawing_.page, drawing_.quarter_turns};
    return pdf::nearest_orientation(compose(to_view_from(size), turns.transform()));
  }

  const pdf::Layer& layer_;
  const pdf::View& view_;
  const Drawing& drawing_;
  Point first_;
  Point sides_;
};

pdf::Redrawn redrawn(const pdf::Picture& picture, const LayerWarp& warp, pdf::PictureReader& reader,
                     const PageWork& work) {
  const pdf::PictureReader::Pixels pixels = reader.read(picture);
  const auto encoding_of = [&](const pdf::Picture* own) {
    return own != nullptr ? encoding_like(*own, reader, work.target, warp.transposes())
                          : pdf::ImageEncoding{};
  };
  std::optional<Planes> opacity;
  if (pixels.opacity) opacity = warp.apply(Planes(share(*pixels.opacity)), pixels.opacity->depth == 1, false);
  if (picture.is_stencil && opacity)
    return {pdf::encoded_opacity(opacity->first(), encoding_of(&picture)), opacity->size(),
            warp.to_result(opacity->size())};
  const Planes colours = warp.apply(pixels.colours, false, true);
  pdf::NewImage image = pdf::encoded_image(colours, encoding_of(&picture), work.warnings);
  if (opacity)
    image.mask = std::make_shared<const pdf::NewImage>(
        pdf::encoded_opacity(opacity->first(), encoding_of(picture.mask.get())));
  return {std::move(image), colours.size(), warp.to_result(colours.size())};
}

}  // namespace

bool is_one_image(const pdf::Sheet& sheet) {
  if (sheet.view.main == nullptr) return true;
  const pdf::Picture& main = *sheet.view.main->picture;
  return (main.layout().bits == 1) == (sheet.view.header.layout.bits == 1) &&
         (sheet.view.is_single || main.space.family != Colours::cmyk) &&
         std::ranges::all_of(sheet.content.layers, [&](const pdf::Layer& layer) {
           return layer.is_opaque() &&
                  (!layer.picture || std::string_view(layer.picture->compression()) == main.compression());
         });
}

pdf::ImageEncoding encoding_like(const pdf::Picture& picture, const pdf::PictureReader& reader,
                                 const Target& target, bool transposes) {
  pdf::ImageEncoding encoding = pdf::ImageEncoding::like(picture, reader);
  if (transposes) encoding.description.jpeg.transpose();
  choose_jpeg_encoding(encoding.description.jpeg, target, false);
  return encoding;
}

std::map<size_t, pdf::Redrawn> redrawn_layers(const pdf::PdfSource& source, const pdf::Sheet& sheet,
                                              const pdf::Placement& placement, const Drawing& drawing,
                                              const PageWork& work) {
  pdf::PictureReader reader = source.reader();
  std::map<size_t, pdf::Redrawn> all;
  for (size_t i = 0; i < sheet.content.layers.size(); ++i) {
    const pdf::Layer& layer = sheet.content.layers[i];
    const Bounds covered =
        pdf::bounds_of(pdf::mapped(placement.from_result().inverse(), placement.shown_of(layer.outline)));
    if (layer.picture && covered.grown({-2 * outline_rounding, -2 * outline_rounding}).has_area())
      all.emplace(i, redrawn(*layer.picture, LayerWarp(layer, sheet.view, drawing, covered), reader, work));
  }
  return all;
}

}  // namespace pixwarp::jobs
