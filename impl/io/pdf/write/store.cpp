#include "io/pdf/write/store.h"

#include <qpdf/Pipeline.hh>

#include "io/deflate.h"
#include "io/pdf/syntax/tokens.h"

namespace pixwarp::io::pdf {
namespace {

constexpr size_t spool_block = 1 << 18;

template <class Action>
void unless_failed(std::exception_ptr& failure, const Action& action) {
  try {
    if (!failure) action();
  } catch (...) {
    failure = std::current_exception();
  }
}

// qpdf copies each stream within a destructor, where a lack of memory would end the process.
void require_room_for(uint64_t largest_stream) {
  constexpr uint64_t copies = 4;  // a buffer that doubles as it grows, and then one of the right size
  constexpr uint64_t margin = 4 << 20;
  allocate<uint8_t>(copies * largest_stream + margin);
}

class OutputPipe : public Pipeline {
 public:
  OutputPipe(Stream& stream, std::exception_ptr& failure)
      : Pipeline("output", nullptr), stream_(stream), failure_(failure) {}

  void write(const unsigned char* data, size_t size) override {
    unless_failed(failure_, [&] {
      if (waiting_.size() + size > spool_block) flush();
      size > spool_block ? put({data, size}) : append_bytes(waiting_, {data, size});
    });
  }

  void finish() override {}

  // Each is of a third of every block.
  const std::array<uint32_t, 3>& checksums() const { return checksums_; }

  void flush() {
    put(waiting_);
    waiting_.clear();
  }

 private:
  void put(Bytes bytes) {
    stream_.write(written_, bytes);
    written_ += bytes.size();
    for (size_t i = 0; i < checksums_.size(); ++i) {
      const size_t first = bytes.size() * i / checksums_.size();
      const Bytes third = bytes.subspan(first, bytes.size() * (i + 1) / checksums_.size() - first);
      if (!third.empty()) checksums_[i] = crc_of(third, checksums_[i]);
    }
  }

  Stream& stream_;
  std::exception_ptr& failure_;
  Buffer waiting_;
  uint64_t written_ = 0;
  std::array<uint32_t, 3> checksums_{};
};

// The same pages should give the same file, so its identifier is made from its bytes. qpdf would do that with
// MD5, which takes as long as all the rest of writing; so it writes its placeholder, after the last table's
// start.
void identify(Stream& file, const std::array<uint32_t, 3>& checksums) {
  constexpr std::string_view placeholder = "<31415926535897932384626433832795>";
  constexpr uint64_t tail_size = 40;
  const Buffer tail = file.read_part(file.size() - tail_size, tail_size);
  Tokens last(as_text(tail).substr(as_text(tail).rfind("startxref")));
  last.next();
  const auto start = static_cast<uint64_t>(last.next().number());
  const Buffer table = file.read_part(start, file.size() - start);
  std::string digits;
  for (const uint32_t word : {checksums[0], checksums[1], checksums[2], static_cast<uint32_t>(file.size())}) {
    for (int shift = 28; shift >= 0; shift -= 4) digits += "0123456789abcdef"[word >> shift & 15];
  }
  for (size_t at = 0; (at = as_text(table).find(placeholder, at)) != std::string_view::npos;)
    file.write(start + ++at, as_bytes(digits));
}

}  // namespace

Object Store::stream(Bytes bytes, const Object& entries) {
  limits::objects.check(++new_streams_);
  Object result = QPDFObjectHandle::newStream(&file_->file());
  fill(result, bytes, entries);
  return result;
}

void Store::fill(const Object& stream, Bytes bytes, const Object& entries) {
  constexpr size_t most_kept_in_memory = 1024;
  QPDFObjectHandle none = QPDFObjectHandle::newNull();
  if (bytes.size() <= most_kept_in_memory) {
    stream.handle().replaceStreamData(std::string(as_text(bytes)), none, none);
  } else {
    if (!spool_) spool_ = output_.scratch();
    spool_->write(spooled_, bytes);
    const auto provide = [this, start = spooled_, end = spooled_ + bytes.size()](Pipeline* pipe) {
      unless_failed(failure_, [&] {
        for (uint64_t at = start; at < end; at += spool_block) {
          const Buffer block = spool_->read_part(at, std::min<uint64_t>(spool_block, end - at));
          pipe->write(block.data(), block.size());
        }
      });
      pipe->finish();
    };
    stream.handle().replaceStreamData(std::function<void(Pipeline*)>(provide), none, none);
    spooled_ += bytes.size();
    largest_ = std::max<uint64_t>(largest_, bytes.size());
  }
  for (const auto& [key, value] : entries.entries()) {
    if (key != "/Length") stream.set(key, value);
  }
}

Object Store::shared_stream(Bytes plain, const std::string& entries) {
  constexpr size_t least_worth_compressing = 400;
  Object& known = shared_[concat(entries, as_text(plain))];
  if (known) return known;
  if (plain.size() < least_worth_compressing)
    return known = stream(plain, Object::parsed("<<" + entries + ">>"));
  return known =
             stream(deflated(plain, usual_level), Object::parsed("<</Filter/FlateDecode" + entries + ">>"));
}

Object Store::colour_space(const NewImage& image) {
  const int channels = channels_in(image.family);
  Object space = Object::parsed(!image.calibration.empty() ? image.calibration
                                : channels == 1            ? "/DeviceGray"
                                : channels == 3            ? "/DeviceRGB"
                                                           : "/DeviceCMYK");
  if (!image.profile.empty())
    space =
        Object::array({Object::parsed("/ICCBased"), shared_stream(image.profile, concat("/N ", channels))});
  if (image.palette.empty()) return space;
  const size_t last = image.palette.size() / 3 - 1;
  return Object::array({Object::parsed("/Indexed"), space, Object::of(static_cast<double>(last)),
                        QPDFObjectHandle::newString(std::string(as_text(image.palette)))});
}

Object Store::image(const NewImage& image) {
  const bool is_stencil = image.family == Colours::other;
  const Object entries = Object::parsed(concat("<</Type/XObject/Subtype/Image/BitsPerComponent ", image.bits,
                                               is_stencil ? "/ImageMask true" : "", image.entries, ">>"));
  if (!is_stencil) entries.set("/ColorSpace", colour_space(image));
  if (image.mask) {
    const bool is_soft = image.mask->family != Colours::other;
    entries.set(is_soft ? "/SMask" : "/Mask", this->image(*image.mask));
    if (is_soft) require_version("1.4");
  }
  require_version(image.bits == 16 ? "1.5" : "1.3");
  return stream(image.bytes, entries);
}

void Store::write() {
  OutputPipe pipe(output_, failure_);
  bool is_encrypted = false;
  file_->use([&] {
    QPDF& file = file_->file();
    for (QPDFObjectHandle& object : file.getAllObjects()) {
      if (!object.isStream()) continue;
      object.setFilterOnWrite(false);
      largest_ = std::max<uint64_t>(largest_, std::max(Object(object)["/Length"].integer(), 0));
    }
    require_room_for(std::min(largest_, std::max(file_->size(), spooled_)));
    // qpdf reads past a wrong length of the key, but would write by it, and nothing could then be read.
    if (const Object encryption = Object(file.getTrailer())["/Encrypt"]; encryption["/V"].integer() > 1)
      encryption.set("/Length", Object::of(8.0 * static_cast<double>(file.getEncryptionKey().size())));
    Object(file.getTrailer())
        .set("/Size", Object::of(0));  // qpdf corrects it, but won't add it to a damaged file
    QPDFWriter writer(file);
    writer.setOutputPipeline(&pipe);
    writer.setDecodeLevel(qpdf_dl_none);
    writer.setNewlineBeforeEndstream(true);  // for PDF/A
    writer.setMinimumPDFVersion(version_);
    is_encrypted = file.isEncrypted();
    writer.setStaticID(!is_encrypted);
    writer.write();
    if (failure_) std::rethrow_exception(failure_);
  });
  pipe.flush();
  if (!is_encrypted) identify(output_, pipe.checksums());
}

}  // namespace pixwarp::io::pdf
