// A page that is already a PDF's moves by a matrix where one will do, and is otherwise drawn again within its
// content. Any other becomes a page of one image.
#include "io/pdf/write/assembler.h"
#include "jobs/files/formats/formats.h"
#include "jobs/files/formats/pdf/image_page.h"
#include "jobs/files/formats/pdf/redraw.h"

namespace pixwarp::jobs {
namespace {

// As a share: images whose resolution is further from the one that was asked for get a warning.
constexpr double noticeable_resolution = 0.05;

using io::pdf::NewPage;
using io::pdf::PdfSource;
using io::pdf::Placement;
using io::pdf::Sheet;

struct EncodedPdf : EncodedPage {
  NewPage page;

  explicit EncodedPdf(NewPage own) : page(std::move(own)) {}
  uint64_t bytes_held() const override { return page.content ? page.content->bytes_held() : 0; }
  bool changes_nothing() const override {
    return !page.content && page.placement && page.placement->is_idle();
  }
};

class PdfSink : public Sink {
 public:
  PdfSink(io::Stream& stream, const Target& target)
      : stream_(stream), file_(stream, target.drops_signatures) {}

  void add(const std::vector<Encoded>& parts, io::Warnings& warnings) override {
    std::vector<const NewPage*> pages;
    pages.reserve(parts.size());
    for (const Encoded& part : parts) pages.push_back(&static_cast<const EncodedPdf&>(*part).page);
    file_.add(pages, warnings);
  }

  void finish(const Ending& /*ending*/) override {
    file_.finish();
    stream_.commit();
  }

 private:
  io::Stream& stream_;
  io::pdf::Assembler file_;
};

// It keeps its document open. Null for a page of another format.
std::shared_ptr<const PdfSource> pdf_of(const PageWork& work) {
  const auto* source = work.document->source_as<PdfSource>();
  return source != nullptr ? std::shared_ptr<const PdfSource>(work.document, source) : nullptr;
}

bool wants_other_quality(const Sheet& sheet, const Target& target) {
  return target.quality != 0 && sheet.content.is_scan &&
         std::ranges::any_of(sheet.content.layers, [](const auto& layer) {
           return layer.picture && layer.picture->is_encoded_by(io::pdf::Filter::Kind::jpeg);
         });
}

io::pdf::Move move_of(const Drawing& drawing, const Sheet& sheet) {
  io::pdf::Move move{drawing.transform(), drawing.result_size(),
                     drawing.resolution_after(sheet.view.per_inch), drawing.quarter_turns};
  // One that is bent is painted into the new images instead.
  for (const Mask& mask : drawing.masks) {
    if (!mask.unbent) move.cuts.push_back(mask.line);
  }
  return move;
}

// One colour stands for all that lies beyond the page.
Word surroundings_of(const Drawing& drawing, const Planes& seen) {
  if (!drawing.warp || drawing.options.border == warp::Border::transparent) return all_ones;
  return drawing.masks.empty() ? drawing.fill_on(seen) : drawing.masks.back().colour;
}

void warn_of_resolution(const Sheet& sheet, const Placement& placement, const Drawing& drawing,
                        io::Warnings& warnings) {
  if (sheet.view.main == nullptr || !drawing.resolution || !drawing.was_resolution_asked) return;
  const auto mean = [](Point per_inch) { return std::sqrt(per_inch.x * per_inch.y); };
  const double own = mean(sheet.view.per_inch) / std::sqrt(std::abs(placement.matrix().determinant()));
  if (std::abs(own / mean(*drawing.resolution) - 1) > noticeable_resolution) {
    warnings.push_back(concat("its images are not resampled, and so have ", std::lround(own),
                              " pixels an inch rather than ", std::lround(mean(*drawing.resolution))));
  }
}

NewPage placed_page(const PageWork& work, const Sheet& sheet, io::pdf::Move move, bool has_surroundings) {
  auto placement = std::make_shared<const Placement>(sheet, std::move(move));
  return {pdf_of(work), work.index, placement, placement->wrapping(sheet.content, has_surroundings),
          sheet.content.uses_patterns};
}

Encoded with_splice(NewPage page, const Sheet& sheet, io::pdf::Splice splice, io::Warnings& warnings) {
  if (sheet.content.has_drawings && !page.placement->is_affine())
    warnings.emplace_back("its line drawings can't bend, and follow the page only roughly");
  page.content = io::pdf::spliced(sheet.content, *page.placement, std::move(splice));
  return std::make_shared<EncodedPdf>(std::move(page));
}

Encoded with_new_pixels(const PageWork& work, const NewPixels& pixels) {
  const std::shared_ptr<const PdfSource> source = pdf_of(work);
  const auto sheet = source->sheet(work.index, io::pdf::Detail::passages);
  if (!sheet->content.is_scan)
    fail(ErrorKind::unsupported, "the page is not a scan, so it has no pixels to replace");
  const Size before = sheet->view.header.upright_size();
  const Size size = pixels.planes.size();
  const Drawing stretch = resizing(before, 1, {1.0 * size.width, 1.0 * size.height});
  io::pdf::Move move = move_of(pixels.geometry != nullptr ? *pixels.geometry : stretch, *sheet);
  if (pixels.resolution.per_inch().x > 0) move.per_inch = pixels.resolution.per_inch();
  const io::pdf::Layer* main = sheet->view.main;
  const io::pdf::ImageEncoding encoding =
      main != nullptr
          ? encoding_like(*main->picture, source->reader(), work.target, pixels.movement.transposes())
          : io::pdf::ImageEncoding{};
  io::pdf::Splice splice{
      .whole = {{io::pdf::encoded_image(pixels.planes, encoding, work.warnings), size, {}}},
      .keeps_text = pixels.geometry != nullptr || size == before};
  if (!splice.keeps_text && !sheet->content.showings.empty())
    work.warnings.push_back(io::not_kept("its text layer"));
  if (!splice.keeps_text && sheet->content.has_annotations)
    work.warnings.emplace_back("its links and annotations are only stretched to its new size");
  return with_splice(placed_page(work, *sheet, std::move(move), false), *sheet, std::move(splice),
                     work.warnings);
}

class PdfOutput final : public OutputFormat {
 public:
  std::string reason_to_keep(const PageWork& work) const override {
    const auto source = pdf_of(work);
    return source && source->is_signed() && !work.target.drops_signatures ? "its file is signed" : "";
  }

  bool is_as_asked(const PageWork& work) const override {
    if (work.target.quality == 0 && !work.target.resamples) return true;
    const auto sheet = pdf_of(work)->sheet(work.index);
    return !wants_other_quality(*sheet, work.target) && !(work.target.resamples && sheet->view.is_slanted);
  }

  Encoded copy(const PageWork& work) const override {
    return std::make_shared<EncodedPdf>(NewPage{pdf_of(work), work.index});
  }

  Encoded move(const PageWork& work, const Drawing& drawing, std::span<const Drawing> parts,
               const Planes& seen) const override {
    const auto source = pdf_of(work);
    if (!source) return nullptr;
    auto sheet = source->sheet(work.index);
    const bool is_affine = drawing.transform().family <= Family::affine;
    const bool redraws =
        sheet->view.main != nullptr && (work.target.resamples || wants_other_quality(*sheet, work.target));
    if ((redraws || !is_affine) && is_one_image(*sheet)) return nullptr;
    io::pdf::Move move = move_of(drawing, *sheet);
    move.fill = surroundings_of(drawing, seen);
    move.calibrates_fill = !source->allows_plain_rgb();
    NewPage page = placed_page(work, *sheet, std::move(move), true);
    if (is_affine && !redraws) {
      warn_of_resolution(*sheet, *page.placement, drawing, work.warnings);
      if (page.placement->moves() && io::pdf::may_need_lossless_edit(sheet->content)) {
        std::vector<Placement> all;
        for (const Drawing& part : parts) all.emplace_back(*sheet, move_of(part, *sheet));
        const auto detailed = source->sheet(work.index, io::pdf::Detail::passages);
        page.content = io::pdf::losslessly_edited(detailed->content, *page.placement, all);
      }
      return std::make_shared<EncodedPdf>(std::move(page));
    }
    sheet = source->sheet(work.index, io::pdf::Detail::passages);
    io::pdf::Splice splice{redrawn_layers(*source, *sheet, *page.placement, drawing, work)};
    return with_splice(std::move(page), *sheet, std::move(splice), work.warnings);
  }

  bool takes_ycbcr() const override { return true; }  // as what was a JPEG stays one

  Encoded encode(const PageWork& work, io::Description original, const NewPixels& pixels) const override {
    if (!work.is_conversion()) return with_new_pixels(work, pixels);
    return std::make_shared<EncodedPdf>(page_of_image(work, std::move(original), pixels));
  }

  std::unique_ptr<Sink> open(io::Stream& stream, const std::string& /*path*/,
                             const Target& target) const override {
    return std::make_unique<PdfSink>(stream, target);
  }
};

}  // namespace

const OutputFormat& pdf_output() {
  static constexpr PdfOutput format;
  return format;
}

}  // namespace pixwarp::jobs
