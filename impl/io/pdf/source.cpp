#include "io/pdf/source.h"

#include "io/jpeg/describe.h"
#include "io/jpeg/read.h"
#include "io/pdf/open.h"
#include "io/pdf/read/compose.h"

namespace pixwarp::io::pdf {
namespace {

constexpr size_t sheets_remembered = 32;

bool is_heavy(const Content& content) {
  size_t bytes = 0;
  for (const Layer& layer : content.layers)
    bytes += sizeof(Layer) + (layer.picture ? sizeof(Picture) + layer.picture->data.inline_bytes.size() : 0);
  return bytes > size_t{1} << 20;
}

// Whether its samples are the JPEG's own, as a file of that JPEG would show them.
bool is_plain_jpeg(const Picture& picture) {
  const Colours family = picture.space.family;
  return picture.is_encoded_by(Filter::Kind::jpeg) && (family == Colours::gray || family == Colours::rgb) &&
         picture.range == picture.space.usual_range(8);
}

}  // namespace

std::vector<Object> signed_fields(const Object& catalog) {
  std::vector<Object> fields = nodes_under(catalog["/AcroForm"]["/Fields"], {"/Kids"});
  std::erase_if(fields, [](const Object& field) { return !field["/V"]["/ByteRange"]; });
  return fields;
}

PdfSource::PdfSource(std::shared_ptr<Stream> stream)
    : stream_(std::move(stream)), file_(stream_, Structure::Trust::none) {
  file_.use([&] {
    const Object catalog = file_.catalog();
    is_signed_ = !signed_fields(catalog).empty() || !catalog["/Perms"].entries().empty();
    is_encrypted_ = file_.file().isEncrypted();
    claims_conformance_ = as_text(xmp_of(catalog)).find("pdfaid:part") != std::string_view::npos;
    allows_plain_rgb_ =
        !claims_conformance_ || catalog["/OutputIntents"].at(0)["/DestOutputProfile"]["/N"].integer() == 3;
  });
}

Buffer PdfSource::xmp_of(const Object& owner) const {
  Buffer xmp;
  if (owner["/Metadata"].is_stream())
    unless_faulty([&] { xmp = contents_of(owner["/Metadata"], limits::table_bytes); });
  return xmp;
}

std::shared_ptr<const Sheet> PdfSource::sheet(int index, Detail detail) const {
  std::shared_ptr<const Sheet> found;
  file_.use([&] {
    for (const auto& [known, sheet] : recent_) {
      if (known == index && detail == Detail::layers) found = sheet;
    }
    if (found) return;
    found = std::make_shared<const Sheet>(content_of(file_, file_.pages()[index], detail));
    if (detail != Detail::layers) return;
    if (is_heavy(found->content)) recent_.clear();
    recent_.emplace_back(index, found);
    if (recent_.size() > sheets_remembered) recent_.pop_front();
  });
  return found;
}

Traits PdfSource::traits(int index) const {
  const auto page = sheet(index);
  const Content& content = page->content;
  const auto images =
      std::ranges::count_if(content.layers, [](const Layer& layer) { return layer.picture != nullptr; });
  const Layer* main = page->view.main;
  return {.is_scan = content.is_scan,
          .has_text_layer = content.is_scan && content.has_hidden_text,
          .has_layers = main != nullptr && (images > 1 || main->picture->mask),
          .is_signed = is_signed_,
          .is_encrypted = is_encrypted_};
}

Description PdfSource::describe(int index) const {
  const auto page = sheet(index);
  const View& view = page->view;
  Description description;
  const PictureReader reader = this->reader();
  const Picture* main = view.main != nullptr ? view.main->picture.get() : nullptr;
  if (view.is_single && main->is_encoded_by(Filter::Kind::jpeg)) {
    // What the JPEG says of its page is true only if it is all of that.
    unless_faulty([&] { description = describe_segments(reader.encoded_bytes(*main)); });
    if (!view.is_plain) description.jpeg = std::exchange(description, {}).jpeg;
    description.tiff.compression = COMPRESSION_JPEG;
  }
  description.header = view.header;
  description.compression = main != nullptr ? main->compression() : "none";
  description.resolution = Resolution::of(view.per_inch);
  if (view.header.is_on_its_side()) description.resolution = description.resolution.transposed();
  const Colours shown =
      view.header.layout.colours == Colours::palette ? Colours::rgb : view.header.layout.colours;
  if (main != nullptr && main->space.profile)
    unless_faulty([&] { description.profile = reader.bytes_of(*main->space.profile); });
  if (family_of_profile(description.profile) != shown) description.profile.clear();
  file_.use([&] {
    if (Buffer xmp = xmp_of(file_.pages()[index].page); !xmp.empty()) description.xmp = std::move(xmp);
  });
  if (page->content.has_hidden_text) description.left_behind.emplace_back("its text layer");
  if (page->content.has_stamp) description.left_behind.emplace_back("any text or line drawing on its scan");
  if (page->content.has_annotations)
    description.left_behind.emplace_back("its layer of links and annotations");
  return description;
}

Decoded PdfSource::decode(int index, Request request) const {
  const auto page = sheet(index);
  const View& view = page->view;
  if (request.wanted == Wanted::header) return {view.header};
  if (!page->content.is_scan)
    fail(ErrorKind::unsupported, "the page is not a scan, and Pixwarp draws no text or drawings");
  if (page->content.has_masked_group) fail_unsupported("an image that is masked by a drawing");
  request.keeps_ycbcr = request.keeps_ycbcr && view.is_plain && is_plain_jpeg(*view.main->picture);
  PictureReader reader = this->reader(request);
  Planes planes = compose_view(page->content, view, reader);
  const Resolution upright = Resolution::of(view.per_inch);
  (view.header.is_on_its_side() ? upright.transposed() : upright).store_in(planes.first());
  return {view.header, std::move(planes), reader.warning()};
}

std::shared_ptr<Stream> PdfSource::as_jpeg(int index) const {
  const auto page = sheet(index);
  if (!page->view.is_plain || !is_plain_jpeg(*page->view.main->picture)) return nullptr;
  auto jpeg = std::make_shared<MemoryStream>("an image", reader().encoded_bytes(*page->view.main->picture));
  Header own;
  unless_faulty([&] { own = decode_jpeg(*jpeg, {Wanted::header}).header; });
  return own.size == page->view.header.size && own.layout == page->view.header.layout ? jpeg : nullptr;
}

std::unique_ptr<Source> open_source(const std::shared_ptr<Stream>& stream) {
  return std::make_unique<PdfSource>(stream);
}

}  // namespace pixwarp::io::pdf
