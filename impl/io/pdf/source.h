// A PDF's pages, as a viewer shows them.
#pragma once

#include <deque>

#include "io/pdf/read/samples.h"
#include "io/pdf/read/view.h"
#include "io/source.h"

namespace pixwarp::io::pdf {

struct Sheet : NoCopy {
  const Content content;
  const View view;

  explicit Sheet(Content all) : content(std::move(all)), view(content) {}
};

class PdfSource : public Source {
 public:
  explicit PdfSource(std::shared_ptr<Stream> stream);

  int page_count() const override { return static_cast<int>(file_.pages().size()); }
  std::string warning() const override { return file_.warning(); }
  Traits traits(int index) const override;
  Description describe(int index) const override;
  Decoded decode(int index, Request request) const override;
  std::shared_ptr<Stream> as_jpeg(int index) const override;

  const std::shared_ptr<Stream>& stream() const { return stream_; }
  const Structure& file() const { return file_; }
  PictureReader reader(Request request = {Wanted::samples}) const { return {file_, jbig2_, request}; }
  bool is_signed() const { return is_signed_; }
  bool is_encrypted() const { return is_encrypted_; }

  // Under PDF/A, a page may name colours in RGB only if the file says which RGB.
  bool allows_plain_rgb() const { return allows_plain_rgb_; }
  bool claims_conformance() const { return claims_conformance_; }

  std::shared_ptr<const Sheet> sheet(int index, Detail detail = Detail::layers) const;

 private:
  Buffer xmp_of(const Object& owner) const;

  std::shared_ptr<Stream> stream_;
  Structure file_;
  mutable Jbig2Decoder jbig2_;
  bool is_signed_ = false;
  bool is_encrypted_ = false;
  bool claims_conformance_ = false;
  bool allows_plain_rgb_ = true;

  // A job asks about a page several times. They are touched only within the file's use.
  mutable std::deque<std::pair<int, std::shared_ptr<const Sheet>>> recent_;
};

// The fields that hold a signature. Within the file's use.
std::vector<Object> signed_fields(const Object& catalog);

}  // namespace pixwarp::io::pdf
