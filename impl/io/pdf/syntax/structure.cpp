#include "io/pdf/syntax/structure.h"

#include <qpdf/Pl_Flate.hh>

#include "io/pdf/syntax/data.h"
#include "io/pdf/syntax/tokens.h"
#include "runtime/text.h"

namespace pixwarp::io::pdf {
namespace {

// As nearly every writer begins one. This is far quicker than having qpdf parse it.
bool starts_object(const Stream& stream, uint64_t offset, ObjectId id) {
  const std::string head = concat(id.getObj(), " ", id.getGen(), " obj");
  const Buffer found = stream.read_part(offset, head.size() + 1);
  return found.size() > head.size() && as_text(found).starts_with(head) &&
         (is_space(as_text(found).back()) || found.back() == '<' || found.back() == '[');
}

}  // namespace

Structure::Structure() : input_(std::make_shared<Input>(std::make_shared<MemoryStream>())) {
  file_.setSuppressWarnings(true);
  use([&] { file_.emptyPDF(); });
}

Structure::Structure(const std::shared_ptr<const Stream>& stream, Trust trust)
    : input_(std::make_shared<Input>(stream)) {
#ifdef PIXWARP_OWNS_QPDF  // the setting is the whole process's
  static const bool is_limited = (Pl_Flate::memory_limit(limits::table_bytes.most), true);
  static_cast<void>(is_limited);
#endif
  file_.setSuppressWarnings(true);
  use([&] {
    input_->set_vetting(trust == Trust::none);
    file_.processInputSource(input_);
    settle_table(*stream);
    input_->set_vetting(false);
    if (trust == Trust::none) vet_objects();
    find_pages();
  });
  if (pages_.empty()) stream->fail_damaged("it has no pages");
}

void Structure::use(const std::function<void()>& action) const {
  const std::lock_guard lock(mutex_);
  check_swallowed();
  input_->begin_use();
  try {
    action();
  } catch (const Error&) {
    check_swallowed();
    throw;
  } catch (const QPDFExc& error) {
    check_swallowed();
    if (error.getErrorCode() == qpdf_e_password)
      fail(ErrorKind::unsupported, input_->getName(),
           " is a PDF that needs a password; 'qpdf --decrypt' removes it");
    if (error.getErrorCode() == qpdf_e_unsupported || mentions(error.what(), "unsupported encryption"))
      fail(ErrorKind::unsupported, input_->getName(),
           " is a PDF that Pixwarp can't open: ", error.getMessageDetail());
    if (mentions(error.what(), "bad_alloc")) throw std::bad_alloc();
    fail(ErrorKind::format, input_->getName(), " is damaged or truncated: ", error.getMessageDetail());
  } catch (const std::bad_alloc&) {
    throw;
  } catch (const std::exception& error) {
    check_swallowed();
    if (mentions(error.what(), "alloc")) throw std::bad_alloc();
    fail(ErrorKind::format, input_->getName(), " is damaged or truncated: ", error.what());
  }
  check_swallowed();
}

// qpdf takes an object that it had no memory for as null, and only warns.
void Structure::check_swallowed() const {
  for (const QPDFExc& warning : file_.getWarnings())
    ran_out_of_memory_ |= mentions(warning.what(), "bad_alloc");
  if (ran_out_of_memory_) throw std::bad_alloc();
  input_->check();
}

// qpdf searches the file for its objects only once it meets a wrong entry. Until then some may seem to be
// missing, so what a page holds would depend on what was read before it. It meets any such entry here.
void Structure::settle_table(const Stream& stream) const {
  constexpr int in_file = 1;
  const std::map<QPDFObjGen, QPDFXRefEntry> table = file_.getXRefTable();
  limits::objects.check(static_cast<double>(table.size()));
  for (const auto& [id, place] : table) {
    if (place.getType() == in_file && !starts_object(stream, place.getOffset(), id))
      static_cast<void>(object(id).is_stream());
  }
}

void Structure::vet_objects() {
  const std::map<QPDFObjGen, QPDFXRefEntry> table = file_.getXRefTable();
  limits::objects.check(static_cast<double>(table.size()));
  constexpr int in_stream = 2;
  std::set<int> streams;
  for (const auto& [id, place] : table) {
    if (place.getType() == in_stream) streams.insert(place.getObjStreamNumber());
  }
  for (const int number : streams) {
    const Object stream = object(ObjectId(number, 0));
    // One that is damaged only loses its objects.
    unless_damaged([&] { input_->add_table(contents_of(stream, limits::table_bytes).size()); });
  }
  for (const QPDFExc& warning : file_.getWarnings()) {
    ran_out_of_memory_ |= mentions(warning.what(), "bad_alloc");
    if (mentions(warning.what(), "reconstruct"))
      warning_ = concat(input_->getName(), " is damaged, so its objects were found by a search");
  }
}

// qpdf's own walk would recurse without a limit, and change what it finds.
void Structure::find_pages() {
  std::vector<std::pair<PageNode, int>> to_do{{{catalog()["/Pages"], Object()}, 0}};
  std::set<ObjectId> branches;
  for (size_t visits = 1; !to_do.empty();) {
    const auto [node, depth] = std::move(to_do.back());
    to_do.pop_back();
    const Object kids = node.page["/Kids"];
    if (!kids.is_array()) {
      // Anything else may be what another page needs, and must not be edited as one.
      const std::string type = node.page["/Type"].name();
      const bool is_page =
          node.page.is_dictionary() && (type == "/Page" || node.page["/Contents"] || node.page["/MediaBox"]);
      if (depth > 0 && type != "/Pages") pages_.push_back({is_page ? node.page : Object(), node.inherited});
      limits::pages.check(static_cast<double>(pages_.size()));
      continue;
    }
    const auto is_repeated = [&](const Object& part) {
      return part.is_indirect() && !branches.insert(part.id()).second;
    };
    if (is_repeated(node.page) || is_repeated(kids)) {
      warning_ = concat(input_->getName(), " has a cycle among its pages, which is left out");
      continue;
    }
    limits::tree_depth.check(depth + 1);
    const Object inherited = Object::dictionary();
    for (const char* key : inherited_keys) inherited.set(key, node[key]);
    const std::vector<Object> all = kids.items();
    limits::objects.check(static_cast<double>(visits += all.size()));
    for (auto kid = all.rbegin(); kid != all.rend(); ++kid) to_do.push_back({{*kid, inherited}, depth + 1});
  }
}

std::vector<Object> nodes_under(const Object& roots, std::initializer_list<const char*> keys) {
  std::vector<Object> nodes;
  std::set<ObjectId> seen;
  const auto is_new = [&](const Object& object) {
    return !object.is_indirect() || seen.insert(object.id()).second;
  };
  const auto add = [&](const Object& list) {
    if (list.is_array() && !is_new(list)) return;
    for (const Object& node : list.as_list()) {
      if (node.is_dictionary() && is_new(node)) nodes.push_back(node);
    }
  };
  add(roots);
  size_t done = 0;
  while (done < nodes.size()) {
    for (const char* key : keys) add(nodes[done][key]);
    ++done;
  }
  return nodes;
}

}  // namespace pixwarp::io::pdf
