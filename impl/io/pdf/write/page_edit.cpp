#include "io/pdf/write/page_edit.h"

namespace pixwarp::io::pdf {
namespace {

// In the page's units: writers round their boxes.
constexpr double box_rounding = 0.01;

// Gives the resources of new content, which no longer name the old images.
Object resources_for(const NewContent& content, const Object& old, Store& store) {
  if (!content.is_redrawn && content.forms.empty()) return old;
  const Object objects = Object::dictionary();
  for (const std::string& name : content.kept_names) objects.set(name, old["/XObject"][name]);
  for (const auto& [name, image] : content.images) objects.set(name, store.image(image));
  for (const NewContent& form : content.forms) {
    const Object original = old["/XObject"][form.original_name];
    const Object entries = original.shallow_copy();
    entries.set("/Filter", Object::parsed("/FlateDecode"));
    entries.set("/DecodeParms", {});
    if (form.is_redrawn) entries.set("/BBox", Object::parsed("[-32767 -32767 32767 32767]"));
    entries.set("/Resources", resources_for(form, original["/Resources"].or_else(old), store));
    objects.set(form.name, store.stream(form.bytes, entries));
  }
  Object resources = old.shallow_copy();
  resources.set("/XObject", objects);
  return resources;
}

// A pattern lies in the page's own space, whatever matrix is in force.
Object with_moved_patterns(const Object& old, const Transform& matrix, Store& store) {
  const Object patterns = Object::dictionary();
  for (const auto& [name, pattern] : old["/Pattern"].entries()) {
    const Object entries = pattern.shallow_copy();
    entries.set("/Matrix", Object::of(compose(pattern["/Matrix"].matrix(), matrix)));
    patterns.set(name, pattern.is_stream() ? store.stream(surviving_bytes_of(pattern), entries)
                                           : store.indirect(entries));
  }
  Object resources = old.shallow_copy();
  resources.set("/Pattern", patterns);
  return resources;
}

Object with_fill_space(const Object& old) {
  constexpr auto like_srgb =
      "[/CalRGB<</WhitePoint[.9505 1 1.089]/Gamma[2.2 2.2 2.2]"
      "/Matrix[.4124 .2126 .0193 .3576 .7152 .1192 .1805 .0722 .9505]>>]";
  const Object spaces = old["/ColorSpace"].shallow_copy();
  spaces.set(fill_space, Object::parsed(like_srgb));
  Object resources = old.shallow_copy();
  resources.set("/ColorSpace", spaces);
  return resources;
}

void move_boxes(const Object& page, const Placement& placement) {
  const Bounds& box = placement.frame().box;
  for (const char* key : {"/BleedBox", "/TrimBox", "/ArtBox"}) {
    const std::optional<Bounds> old = page[key].box();
    if (!old) continue;
    const Bounds moved = intersection(bounds_of(placement.shown_of(polygon_of(*old))), box);
    const Bounds whole = placement.old_frame().box;
    const bool was_whole = length(intersection(*old, whole).sides() - whole.sides()) < box_rounding;
    page.set(key, Object::of(was_whole || !moved.has_area() ? box : moved));
  }
  // Many programs show the media box, whatever the crop box says.
  page.set("/MediaBox", Object::of(box));
  page.set("/CropBox", {});
}

void place_page(const Object& page, const NewPage& change, Store& store, Warnings& warnings) {
  const Placement& placement = *change.placement;
  if (placement.move().quarter_turns != 0)
    page.set("/Rotate", Object::of(90 * placement.frame().quarter_turns));
  if (page["/Thumb"] && !placement.is_idle()) {
    page.set("/Thumb", {});
    warnings.push_back(not_kept("its thumbnail"));
  }
  if (!placement.moves()) return;
  std::vector<Object> streams = page["/Contents"].as_list();
  streams.insert(streams.begin(), store.stream(as_bytes(change.wrapping.first), {}));
  streams.push_back(store.shared_stream(as_bytes(change.wrapping.second), ""));
  page.set("/Contents", Object::array(streams));
  if (change.uses_patterns)
    page.set("/Resources", with_moved_patterns(page["/Resources"], placement.matrix(), store));
  if (change.wrapping.first.find(fill_space) != std::string::npos)
    page.set("/Resources", with_fill_space(page["/Resources"]));
  move_boxes(page, placement);
  if (page["/B"]) warnings.emplace_back("its articles stay, with the positions from before");
  if (page["/VP"]) warnings.emplace_back("its viewports stay, with the positions from before");
}

}  // namespace

void edit_page(const Object& page, const NewPage& change, Store& store, Warnings& warnings) {
  if (change.content) {
    page.set("/Resources", resources_for(*change.content, page["/Resources"], store));
    page.set("/Contents", store.stream(change.content->bytes, Object::parsed("<</Filter/FlateDecode>>")));
  }
  if (change.placement) place_page(page, change, store, warnings);
  if (change.source) return;
  page.set("/MediaBox", Object::of(change.frame.box));
  if (change.frame.unit != 1) page.set("/UserUnit", Object::of(change.frame.unit));
  if (!change.xmp.empty())
    page.set("/Metadata", store.stream(change.xmp, Object::parsed("<</Type/Metadata/Subtype/XML>>")));
  store.require_version(change.frame.unit != 1 ? "1.6" : "1.4");
}

}  // namespace pixwarp::io::pdf
