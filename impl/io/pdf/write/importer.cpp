#include "io/pdf/write/importer.h"

namespace pixwarp::io::pdf {
namespace {

// They lead into the other file's tags and articles.
constexpr std::array<std::string_view, 3> keys_left_behind = {"/StructParent", "/StructParents", "/SE"};

std::string destination_name(const Object& object) {
  return object.name().empty() ? object.bytes() : object.name().substr(1);
}

}  // namespace

Importer::Importer(Store& store, const Structure& from, bool is_own) : store_(store), is_own_(is_own) {
  for (const PageNode& node : from.pages()) pages_.insert(node.page.id());
  if (is_own) return;
  const auto add = [&](const std::string& name, const Object& place) {
    destinations_[name] = finished(place["/D"].or_else(place));
  };
  for (const auto& [name, place] : from.catalog()["/Dests"].entries()) add(name.substr(1), place);
  for (const Object& node : nodes_under(from.catalog()["/Names"]["/Dests"], {"/Kids"})) {
    const std::vector<Object> pairs = node["/Names"].items();
    for (size_t i = 0; i + 1 < pairs.size(); i += 2) add(pairs[i].bytes(), pairs[i + 1]);
  }
}

Object Importer::copy(const Object& object, int depth) {
  limits::nesting.check(depth);
  const bool is_container = object.is_array() || object.is_dictionary() || object.is_stream();
  if (!is_container) return Object::parsed(object.handle().unparseResolved());
  if (!object.is_indirect()) {
    if (object.is_dictionary()) return copy_entries(object, Object::dictionary(), depth);
    std::vector<Object> items = object.items();
    for (Object& item : items) item = copy(item, depth + 1);
    return Object::array(items);
  }
  const bool is_page = pages_.contains(object.id());
  const std::string type = object["/Type"].name();
  if (is_page && is_own_) return store_.file().object(object.id());
  if (!is_page && (type == "/Pages" || type == "/Page" || type == "/Catalog")) return {};
  Object& known = copies_[object.id()];
  if (known) return known;
  known = object.is_stream() ? store_.stream({}, {})
                             : store_.indirect(object.is_array() ? Object::array({}) : Object::dictionary());
  if (!is_page) unfilled_.emplace_back(object, known);
  return known;
}

Object Importer::copy_entries(const Object& dictionary, const Object& into, int depth) {
  const std::string_view leading_key = dictionary["/S"].name() == "/GoTo" ? "/D" : "/Dest";
  for (const auto& [key, value] : dictionary.entries()) {
    if (std::ranges::count(keys_left_behind, key) > 0) continue;
    const auto named = key == leading_key && !value.is_array() ? destinations_.find(destination_name(value))
                                                               : destinations_.end();
    // Each use gets its own, since each will be moved.
    into.set(key,
             named != destinations_.end() ? Object::array(named->second.items()) : copy(value, depth + 1));
  }
  return into;
}

Object Importer::finished(const Object& object) {
  try {
    Object result = copy(object);
    while (!unfilled_.empty()) {
      const auto [original, own] = std::move(unfilled_.back());
      unfilled_.pop_back();
      for (const Object& item : original.items()) own.handle().appendItem(copy(item, 1).handle());
      if (original.is_dictionary()) copy_entries(original, own, 0);
      if (original.is_stream())
        store_.fill(own, surviving_bytes_of(original), copy_entries(original, Object::dictionary(), 0));
    }
    return result;
  } catch (...) {
    unfilled_.clear();
    throw;
  }
}

Object Importer::page(const Structure& from, const PageNode& node) {
  const Object entries = node.page.shallow_copy();
  for (const char* key : inherited_keys) entries.set(key, node[key]);
  for (const char* key : {"/Parent", "/B"}) entries.set(key, {});
  const bool has_stand_in = !is_own_ && node.page.is_indirect() && node.page.is_dictionary();
  Object page = has_stand_in ? copy(node.page) : store_.indirect(Object::dictionary());
  for (const auto& [key, value] : finished(entries).entries()) page.set(key, value);
  imported_.insert(node.page.id());
  add_fields(from, page);
  return page;
}

// Fields of one name would share a value, so a later one gets a number.
void Importer::add_fields(const Structure& from, const Object& page) {
  const Object catalog = store_.file().catalog();
  for (const Object& annotation : page["/Annots"].items()) {
    if (annotation["/Subtype"].name() != "/Widget") continue;
    annotation.set("/P", page);
    const Object field = nodes_under(annotation, {"/Parent"}).back();
    if (!fields_.insert(field.id()).second) continue;
    if (!catalog["/AcroForm"]["/Fields"].is_array()) {
      const Object form = from.catalog()["/AcroForm"].shallow_copy();
      for (const char* key : {"/CO", "/XFA"}) form.set(key, {});
      form.set("/Fields", Object::array({}));
      catalog.set("/AcroForm", finished(form));
    }
    const Object all = catalog["/AcroForm"]["/Fields"];
    const std::vector<Object> others = all.items();
    const std::string name = field["/T"].bytes();
    if (!name.empty() &&
        std::ranges::any_of(others, [&](const Object& other) { return other["/T"].bytes() == name; }))
      field.set("/T", QPDFObjectHandle::newUnicodeString(
                          concat(field["/T"].handle().getUTF8Value(), "+", others.size())));
    all.handle().appendItem(field.handle());
  }
}

void Importer::add_bookmarks(const Structure& from) {
  const Object own = finished(from.catalog()["/Outlines"]);
  const std::vector<Object> added = nodes_under(own["/First"], {"/Next"});
  if (added.empty() || !own.is_indirect() || !std::ranges::all_of(added, &Object::is_indirect)) return;
  const Object catalog = store_.file().catalog();
  const Object root = catalog["/Outlines"];
  if (!root.is_indirect() || !root["/Last"].is_indirect()) return catalog.set("/Outlines", own);
  for (const Object& item : added) item.set("/Parent", root);
  root["/Last"].set("/Next", added.front());
  added.front().set("/Prev", root["/Last"]);
  root.set("/Last", added.back());
  root.set("/Count", Object::of(root["/Count"].number() + own["/Count"].number()));
}

std::vector<ObjectId> Importer::missing_pages() const {
  std::vector<ObjectId> missing;
  for (const auto& [id, own] : copies_) {
    if (pages_.contains(id) && !imported_.contains(id)) missing.push_back(own.id());
  }
  return missing;
}

}  // namespace pixwarp::io::pdf
