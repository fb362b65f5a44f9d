#include "io/pdf/write/assembler.h"

#include "io/pdf/open.h"
#include "io/pdf/write/page_edit.h"

namespace pixwarp::io::pdf {
namespace {

// Viewers go through a node's kids one by one, and PDF/A allows no array of more than 8,191.
constexpr size_t kids_per_node = 500;

void warn_of_what_stays_behind(const PdfSource& source, Warnings& warnings) {
  const Object catalog = source.file().catalog();
  for (const auto& [is_lost, what] :
       {std::pair(source.is_encrypted(), "its file's encryption"),
        {source.claims_conformance(), "its file's claim to be PDF/A"},
        {catalog["/StructTreeRoot"].is_dictionary(), "its file's tree of tags"},
        {catalog["/Names"]["/EmbeddedFiles"].is_dictionary(), "its file's set of attachments"},
        {catalog["/OCProperties"].is_dictionary(), "its file's choice of optional content"}}) {
    if (is_lost) warnings.push_back(not_kept(what));
  }
}

void remove_signatures(const Object& catalog) {
  for (const Object& field : signed_fields(catalog)) field.set("/V", {});
  for (const char* key : {"/Perms", "/DSS"}) catalog.set(key, {});
  catalog["/AcroForm"].set("/SigFlags", {});
}

}  // namespace

void Assembler::admit(const PdfSource& source, Warnings& warnings) const {
  if (!source.is_signed()) return;
  if (!drops_signatures_) {
    fail(ErrorKind::unsupported, source.stream()->name(), " is signed, and its signature would not hold in ",
         output_.name(), "; to write it without, drop signatures");
  }
  warnings.push_back(not_kept("its file's signature"));
}

void Assembler::begin(const std::shared_ptr<const PdfSource>& source, Warnings& warnings) {
  if (source) admit(*source, warnings);
  // Afresh, since the document's own objects must stay as they are for other threads.
  store_.emplace(source ? std::make_unique<Structure>(source->stream(), Structure::Trust::opened_before)
                        : std::make_unique<Structure>(),
                 output_);
  origin_ = source;
}

// Null if it is lost, or has been used.
Object Assembler::own_page(int index) {
  const PageNode& node = store_->file().pages().at(index);
  if (!node.page.is_dictionary() || !node.page.is_indirect() || !own_pages_.insert(node.page.id()).second)
    return {};
  const Object shared = node.inherited["/Resources"];
  if (shared && !shared.is_indirect()) node.inherited.set("/Resources", store_->indirect(shared));
  for (const char* key : inherited_keys) node.page.set(key, node[key]);
  return node.page;
}

void Assembler::retire(const Importer& importer) {
  for (const ObjectId id : importer.missing_pages()) missing_pages_.push_back(id);
}

Object Assembler::imported_page(const NewPage& page, Warnings& warnings) {
  std::erase_if(importers_,
                [&](const auto& entry) { return entry.first.expired() && (retire(*entry.second), true); });
  const Structure& from = page.source->file();
  const PageNode& node = from.pages()[page.index];
  const bool is_own = page.source == origin_;
  std::unique_ptr<Importer>& importer = importers_[page.source];
  Object result;
  from.use([&] {
    const bool is_first = !importer && !is_own;
    if (importer && !importer->is_new(node)) retire(*std::exchange(importer, nullptr));
    if (!importer) importer = std::make_unique<Importer>(*store_, from, is_own);
    if (is_first) {
      admit(*page.source, warnings);
      warn_of_what_stays_behind(*page.source, warnings);
      importer->add_bookmarks(from);
      store_->require_version(from.file().getPDFVersion());
    }
    result = importer->page(from, node);
  });
  return result;
}

void Assembler::add(std::span<const NewPage* const> parts, Warnings& warnings) {
  const NewPage& first = *parts.front();
  if (!store_) begin(first.source, warnings);
  Store& store = store_.value();
  const bool is_own = origin_ && first.source == origin_;
  if (!is_own && !std::exchange(has_foreign_page_, true) && origin_ && origin_->claims_conformance())
    warnings.emplace_back("the file that it joins claims to be PDF/A, which this page may not be");
  store.file().use([&] {
    Object original = is_own ? own_page(first.index) : Object();
    if (!original)
      original = first.source ? imported_page(first, warnings) : store.indirect(Object::dictionary());
    original.set("/Type", Object::parsed("/Page"));
    PlacedParts placed{{original, first.placement}};
    for (const NewPage* part : parts.subspan(1)) {
      placed.push_back({store.indirect(original.shallow_copy()), part->placement});
      placed.back().page.set("/StructParents", {});  // its tags can lead to only one
    }
    for (size_t i = 0; i < parts.size(); ++i) {
      edit_page(placed[i].page, *parts[i], store, warnings);
      // Every page must have these, even one that stands in for a lost one.
      if (!placed[i].page["/MediaBox"]) placed[i].page.set("/MediaBox", Object::of(Frame::of({}).box));
      if (!placed[i].page["/Resources"]) placed[i].page.set("/Resources", Object::dictionary());
      pages_.push_back(placed[i].page);
      origins_.push_back(is_own ? first.index : -1);
    }
    if (!first.placement) return;
    move_annotations(placed, store, moved_annotations_);
    moved_pages_[original.id()] = std::move(placed);
  });
}

void Assembler::link_pages() {
  Store& store = store_.value();
  const auto node_over = [&](std::span<const Object> kids) {
    Object node = store.indirect(Object::parsed("<</Type/Pages>>"));
    double count = 0;
    for (const Object& kid : kids) {
      kid.set("/Parent", node);
      count += kid["/Type"].name() == "/Pages" ? kid["/Count"].number() : 1;
    }
    node.set("/Kids", Object::array({kids.begin(), kids.end()}));
    node.set("/Count", Object::of(count));
    return node;
  };
  std::vector<Object> branches;
  for (size_t i = 0; i < pages_.size(); i += kids_per_node)
    branches.push_back(node_over(std::span(pages_).subspan(i, std::min(kids_per_node, pages_.size() - i))));
  store.file().catalog().set("/Pages", branches.size() == 1 ? branches[0] : node_over(branches));
}

void Assembler::finish() {
  Store& store = store_.value();
  const Structure& file = store.file();
  file.use([&] {
    for (const auto& [source, importer] : importers_) retire(*importer);
    for (const PageNode& node : file.pages()) {
      if (node.page.is_indirect() && !own_pages_.contains(node.page.id()))
        missing_pages_.push_back(node.page.id());
    }
    link_pages();
    renumber_labels(file.catalog(), origins_);
    if (drops_signatures_) remove_signatures(file.catalog());
    // Or a bookmark would bring all of a page that was left out along.
    for (const ObjectId id : missing_pages_) file.file().replaceObject(id, QPDFObjectHandle::newNull());
    move_destinations(file, moved_pages_);
  });
  store.write();
  if (!origin_ || origin_->warning().empty()) return;
  // What is made of a damaged file may replace it, so it must be seen to open.
  const Structure written({std::shared_ptr<void>(), &output_}, Structure::Trust::opened_before);
  if (written.pages().size() != pages_.size())
    origin_->stream()->fail_damaged("its pages can't be written again");
}

void write_image(Stream& stream, const Planes& planes, const Description& description) {
  Warnings none;  // an image has nothing that they would warn of, and needs no size on paper
  const NewPage page = NewPage::of(encoded_image(planes, {}, none),
                                   {.size = planes.size(), .layout = planes.layout()}, description, none);
  Assembler file(stream, false);
  file.add(std::array{&page}, none);
  file.finish();
}

}  // namespace pixwarp::io::pdf
