#include "jobs/files/companions.h"

#include "io/read.h"
#include "io/tiff/describe.h"
#include "io/tiff/read.h"
#include "io/tiff/write.h"
#include "jobs/files/encoding.h"
#include "jobs/files/update.h"

namespace pixwarp::jobs {
namespace {

std::string name_of(const io::TiffDirectory& tags) {
  return concat("its further image of ", tags.number(TIFFTAG_IMAGEWIDTH), " x ",
                tags.number(TIFFTAG_IMAGELENGTH));
}

}  // namespace

class Companions::Rewriter {
 public:
  const Companions& all;
  const io::TiffPart& page;
  const Thumbnails& thumbnails;
  const Movement& movement;
  io::ByteOrder order;
  io::Warnings& warnings;

  io::TiffPart with_children(const io::TiffDirectory& tags) const {
    io::TiffPart part = tags.origin == all.own_ ? page : alone(tags);
    for (const io::TiffDirectory& child : tags.subfiles()) io::add_child(part, with_children(child));
    return part;
  }

 private:
  io::Stream& stream() const { return *all.document_.stream(); }

  io::TiffPart alone(const io::TiffDirectory& tags) const {
    if (!movement.is_any()) return kept(tags);
    std::optional<io::TiffPart> part;
    io::unless_faulty([&] { part = moved(tags.origin); });
    if (part) return std::move(*part);
    warnings.push_back(name_of(tags) + " is no thumbnail or mask of the page, and is kept as it was");
    return kept(tags);
  }

  std::optional<io::TiffPart> moved(uint64_t directory) const {
    const io::SubfileFlags flags = io::flags_of(io::TiffLayout(stream()), directory);
    if (!flags.is_mask && !flags.is_reduced) return std::nullopt;
    io::Decoded old = io::decode_tiff(stream(), directory, {io::Wanted::image});
    if (flags.is_mask) return moved_mask(directory, old);
    if (!all.matcher_ || !all.matcher_->is_shown_by(old)) return std::nullopt;
    return encoded_like(directory, Planes(thumbnails.like(old.header)));
  }

  // What the page's new corners show lies outside the mask.
  std::optional<io::TiffPart> moved_mask(uint64_t directory, io::Decoded& old) const {
    if (movement.drawing() == nullptr) return std::nullopt;
    old.header.orientation = all.orientation_;
    const ImagePtr mask = io::upright_planes(old).merged();
    Drawing drawing = *movement.drawing();
    if (mask->size() != drawing.page || mask->depth != 1) return std::nullopt;
    drawing.options = {};
    drawing.options.filter = warp::Filter::nearest;
    drawing.fills_with_paper = false;
    for (Mask& painted : drawing.masks) painted.colour = all_ones;
    io::TiffPart part = encoded_like(directory, Planes(drawing.apply(*mask)));
    const io::TiffLayout layout(stream());
    if (const auto model = layout.find_field(directory, TIFFTAG_PHOTOMETRIC))
      part.directory.set_short(TIFFTAG_PHOTOMETRIC, layout.integer(*model));
    return part;
  }

  io::TiffPart encoded_like(uint64_t directory, const Planes& planes) const {
    io::Warnings harmless;
    io::Description old = io::describe_tiff(stream(), directory);
    const Planes stored = choose_tiff_encoding(old, planes, {}, harmless);
    update_description(old, stored, old.resolution, movement, harmless);
    return io::encode_tiff(stored, std::move(old), order, harmless);
  }

  io::TiffPart kept(const io::TiffDirectory& tags) const {
    // Samples of more than a byte are in their file's byte order.
    if (order != all.source_->form().order && tags.number(TIFFTAG_BITSPERSAMPLE) > 8) {
      io::Description old = io::describe_tiff(stream(), tags.origin);
      io::Decoded decoded = io::decode_tiff(stream(), tags.origin, {io::Wanted::samples});
      old.resolution = old.upright_resolution();
      const Planes stored = choose_tiff_encoding(old, io::upright_planes(decoded), {}, warnings);
      return io::encode_tiff(stored, std::move(old), order, warnings);
    }
    std::vector<std::string> left_behind;
    io::TiffPart part = io::part_at(all.document_.stream(), tags.origin, left_behind);
    for (const std::string& what : left_behind) warnings.push_back(io::not_kept(what));
    part.directory.fields.erase(TIFFTAG_SUBIFD);
    return part;
  }
};

Companions::Companions(const io::Document& document, int index, const Image* upright,
                       const io::Header& header)
    : document_(document), source_(document.source_as<io::TiffSource>()), orientation_(header.orientation) {
  if (source_ == nullptr) return;
  own_ = source_->directory_of(index);
  const io::TiffLayout layout(*document.stream());
  const std::vector<uint64_t>& directories = source_->directories_of(index);
  if (directories.size() == 1 && !layout.find_field(directories[0], TIFFTAG_SUBIFD)) return;
  std::vector<uint16_t> lost;
  for (const uint64_t directory : directories) chain_.push_back(io::read_directory(layout, directory, lost));
  io::unless_faulty([&] {
    if (upright != nullptr) {
      matcher_.emplace(*upright, orientation_);
    } else {
      io::Decoded decoded = document.decode(index, {io::Wanted::image});
      matcher_.emplace(*io::upright_planes(decoded).merged(), orientation_);
    }
  });
}

std::vector<io::TiffPart> Companions::around(const io::TiffPart& page, const Thumbnails& thumbnails,
                                             const Movement& movement, io::ByteOrder order,
                                             io::Warnings& warnings) const {
  if (chain_.empty()) return {page};
  const Rewriter rewriter{*this, page, thumbnails, movement, order, warnings};
  std::vector<io::TiffPart> parts;
  parts.reserve(chain_.size());
  for (const io::TiffDirectory& tags : chain_) parts.push_back(rewriter.with_children(tags));
  return parts;
}

void Companions::warn_of_loss(io::Warnings& warnings) const {
  const auto warn_of = [&](const auto& self, std::span<const io::TiffDirectory> directories) -> void {
    for (const io::TiffDirectory& tags : directories) {
      if (tags.origin != own_) warnings.push_back(io::not_kept(name_of(tags)));
      self(self, tags.subfiles());
    }
  };
  warn_of(warn_of, chain_);
}

}  // namespace pixwarp::jobs
