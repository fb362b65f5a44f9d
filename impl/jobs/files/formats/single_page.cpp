// PNG and JPEG, whose page is the whole file.
#include "io/jpeg/write.h"
#include "io/output/numbered.h"
#include "io/png/write.h"
#include "io/write.h"
#include "jobs/files/formats/formats.h"

namespace pixwarp::jobs {
namespace {

struct EncodedFile : EncodedPage {
  std::shared_ptr<const io::Stream> file;

  explicit EncodedFile(std::shared_ptr<const io::Stream> whole) : file(std::move(whole)) {}
  uint64_t bytes_held() const override { return file->size(); }
};

// Numbered files wait in one spool, and the stream's own file then stays as it was.
class FileSink : public Sink {
 public:
  FileSink(io::Stream& stream, std::string path, bool numbers_pages)
      : stream_(stream), path_(std::move(path)), numbers_pages_(numbers_pages) {}

  void add(const std::vector<Encoded>& parts, io::Warnings& /*warnings*/) override {
    if (!spool_ && (numbers_pages_ || parts.size() > 1)) spool_ = stream_.scratch();
    for (const Encoded& part : parts) {
      const io::Stream& file = *static_cast<const EncodedFile&>(*part).file;
      io::copy_part(file, 0, file.size(), spool_ ? *spool_ : stream_, starts_.back());
      starts_.push_back(starts_.back() + file.size());
    }
  }

  void finish(const Ending& ending) override {
    if (!spool_) return stream_.commit();
    const auto bytes_of = [&](int i) { return spool_->read_part(starts_[i], starts_[i + 1] - starts_[i]); };
    io::write_numbered(path_, static_cast<int>(starts_.size()) - 1, bytes_of, ending.overwrites);
  }

 private:
  io::Stream& stream_;
  std::string path_;
  bool numbers_pages_;
  std::unique_ptr<io::Stream> spool_;
  std::vector<uint64_t> starts_ = {0};
};

class SinglePageOutput : public OutputFormat {
 public:
  Encoded copy(const PageWork& work) const override {
    return std::make_shared<EncodedFile>(work.document->stream());
  }

  Encoded encode(const PageWork& work, io::Description original, const NewPixels& pixels) const override {
    choose_jpeg_encoding(original.jpeg, work.target, true);
    const Planes stored = io::storable(pixels.planes, io::facts_of(work.target.container).format);
    describe_anew(original, stored, pixels, work);
    pixels.companions.warn_of_loss(work.warnings);
    auto file = std::make_shared<io::MemoryStream>();
    encode(*file, stored, original, pixels, work);
    return std::make_shared<EncodedFile>(std::move(file));
  }

  std::unique_ptr<Sink> open(io::Stream& stream, const std::string& path,
                             const Target& target) const override {
    return std::make_unique<FileSink>(stream, path, target.numbers_pages);
  }

 protected:
  ~SinglePageOutput() = default;

 private:
  virtual void encode(io::Stream& file, const Planes& stored, const io::Description& page,
                      const NewPixels& pixels, const PageWork& work) const = 0;
};

class PngOutput final : public SinglePageOutput {
  void encode(io::Stream& file, const Planes& stored, const io::Description& page,
              const NewPixels& /*pixels*/, const PageWork& work) const override {
    io::encode_png(file, stored, page, work.warnings);
  }
};

// Nothing if the page must be encoded from its pixels.
std::optional<io::JpegCoefficients> own_coefficients(const NewPixels& pixels, const PageWork& work) {
  const auto orientation = pixels.movement.as_orientation();
  if (!orientation || pixels.were_damaged || work.target.quality != 0) return std::nullopt;
  const std::shared_ptr<io::Stream> jpeg = work.document->source().as_jpeg(work.index);
  return jpeg ? io::reoriented_coefficients(*jpeg, *orientation) : std::nullopt;
}

class JpegOutput final : public SinglePageOutput {
  bool is_as_asked(const PageWork& work) const override { return work.target.quality == 0; }
  bool takes_ycbcr() const override { return true; }

  void encode(io::Stream& file, const Planes& stored, const io::Description& page, const NewPixels& pixels,
              const PageWork& work) const override {
    const auto coefficients = own_coefficients(pixels, work);
    coefficients ? io::encode_jpeg(file, *coefficients, page, work.warnings)
                 : io::encode_jpeg(file, stored, page, work.warnings);
  }
};

}  // namespace

const OutputFormat& png_output() {
  static constexpr PngOutput format;
  return format;
}

const OutputFormat& jpeg_output() {
  static constexpr JpegOutput format;
  return format;
}

}  // namespace pixwarp::jobs
