#include "io/metadata/exif.h"
#include "io/tiff/describe.h"
#include "io/tiff/write.h"
#include "jobs/files/formats/formats.h"

namespace pixwarp::jobs {
namespace {

struct EncodedTiff : EncodedPage {
  std::vector<io::TiffPart> parts;

  // Instead, for a page whose directory was lost: its file, and where in that its bytes start.
  std::shared_ptr<const io::Stream> file;
  uint64_t remains = 0;

  uint64_t bytes_held() const override {
    uint64_t sum = 0;
    for (const io::TiffPart& part : parts) sum += part.blocks->size();
    return sum;
  }

  bool must_be_last() const override { return file != nullptr; }
};

class TiffSink : public Sink {
 public:
  TiffSink(io::Stream& stream, io::TiffForm form) : stream_(stream), file_(stream, form) {}

  void add(const std::vector<Encoded>& parts, io::Warnings& /*warnings*/) override {
    for (const Encoded& encoded : parts) {
      const auto& page = static_cast<const EncodedTiff&>(*encoded);
      for (const io::TiffPart& part : page.parts) file_.add(part);
      directory_counts_.push_back(page.parts.size());
      if (page.file) file_.add_remains(*page.file, page.remains);
    }
  }

  void finish(const Ending& ending) override {
    if (!ending.keeps_page_numbers) file_.number_pages(directory_counts_);
    stream_.commit();
  }

 private:
  io::Stream& stream_;
  io::TiffAssembler file_;
  std::vector<size_t> directory_counts_;  // of each page
};

bool has_wide_samples(const io::TiffDirectory& tags) {
  return tags.number(TIFFTAG_BITSPERSAMPLE) > 8 || std::ranges::any_of(tags.subfiles(), has_wide_samples);
}

class TiffOutput final : public OutputFormat {
 public:
  void settle(Target& target, const io::Document& first) const override {
    if (const auto* source = first.source_as<io::TiffSource>()) target.form = source->form();
  }

  bool can_copy(const PageWork& work) const override {
    const auto* source = work.document->source_as<io::TiffSource>();
    if (source == nullptr) return false;
    if (source->form().order == work.target.form.order) return true;
    // Samples of more than a byte are in their file's byte order.
    const io::TiffLayout layout(*work.document->stream());
    std::vector<uint16_t> lost;
    return std::ranges::none_of(source->directories_of(work.index), [&](uint64_t at) {
      return has_wide_samples(io::read_directory(layout, at, lost));
    });
  }

  bool is_as_asked(const PageWork& work) const override {
    const Target& target = work.target;
    if (!target.compression && !target.has_usual_compression && target.quality == 0) return true;
    const io::Description page = work.document->describe(work.index);
    return !(was_jpeg(page) && target.quality != 0) && has_asked_compression(page, target, work.warnings);
  }

  Encoded copy(const PageWork& work) const override {
    const io::TiffSource& source = *work.document->source_as<io::TiffSource>();
    auto page = std::make_shared<EncodedTiff>();
    if (const auto remains = source.remains_of(work.index)) {
      page->file = work.document->stream();
      page->remains = *remains;
      return page;
    }
    std::vector<std::string> left_behind;
    for (const uint64_t directory : source.directories_of(work.index)) {
      page->parts.push_back(io::part_at(work.document->stream(), directory, left_behind));
      if (io::has_maker_note(page->parts.back().directory)) work.warnings.emplace_back(io::maker_note_moved);
    }
    for (const std::string& what : left_behind) work.warnings.push_back(io::not_kept(what));
    return page;
  }

  Encoded encode(const PageWork& work, io::Description original, const NewPixels& pixels) const override {
    const Planes stored = choose_tiff_encoding(original, pixels.planes, work.target, work.warnings);
    const Thumbnails thumbnails = describe_anew(original, stored, pixels, work);
    const io::ByteOrder order = work.target.form.order;
    auto page = std::make_shared<EncodedTiff>();
    page->parts = pixels.companions.around(io::encode_tiff(stored, original, order, work.warnings),
                                           thumbnails, pixels.movement, order, work.warnings);
    return page;
  }

  std::unique_ptr<Sink> open(io::Stream& stream, const std::string& /*path*/,
                             const Target& target) const override {
    return std::make_unique<TiffSink>(stream, target.form);
  }
};

}  // namespace

const OutputFormat& tiff_output() {
  static constexpr TiffOutput format;
  return format;
}

}  // namespace pixwarp::jobs
