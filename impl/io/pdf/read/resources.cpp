#include "io/pdf/read/resources.h"

#include "io/format.h"

namespace pixwarp::io::pdf {

Resources::Resources(const Object& catalog, Detail detail) : detail_(detail) {
  const Object setting = catalog["/OCProperties"]["/D"];
  hides_by_default_ = setting["/BaseState"].name() == "/OFF";
  for (const Object& group : setting[hides_by_default_ ? "/ON" : "/OFF"].items())
    exceptions_.insert(group.id());
}

std::shared_ptr<const Buffer> Resources::bytes_of(const Object& stream) {
  std::shared_ptr<const Buffer>& bytes = streams_[stream.id()];
  if (!bytes) bytes = std::make_shared<const Buffer>(contents_of(stream, limits::content_bytes, bytes_used_));
  limits::content_bytes.check(static_cast<double>(bytes_used_ += bytes->size()));
  return bytes;
}

std::shared_ptr<const Picture> Resources::picture(const Object& image, const Object& scope) {
  std::shared_ptr<const Picture>& known = pictures_[image.id()];
  if (!known) known = std::make_shared<const Picture>(Picture::of(image, scope));
  return known;
}

// By its reference, or else by all of its text.
template <class T, class Make>
const T& Resources::remembered(std::map<std::string, T>& known, const Object& object, const Make& make) {
  const std::string key = object.handle().unparse();
  limits::content_bytes.check(static_cast<double>(bytes_used_ += key.size()));
  const auto found = known.find(key);
  if (found != known.end()) return found->second;
  limits::resources.check(static_cast<double>(known.size()));
  return known.emplace(key, make()).first->second;
}

const Font& Resources::font(const std::string& name, const Object& scope) {
  const Object font = scope["/Font"][name];
  return remembered(fonts_, font, [&] { return Font(font, detail_ == Detail::passages); });
}

const ColourSpace& Resources::colour_space(const std::string& name, const Object& scope) {
  const Object space =
      scope["/ColorSpace"][name].or_else(QPDFObjectHandle::newName(name.empty() ? "/" : name));
  return remembered(spaces_, space, [&] {
    ColourSpace found{Colours::other};
    unless_faulty([&] { found = ColourSpace::of(space, scope); });
    return found;
  });
}

bool Resources::is_hidden(const Object& optional) const {
  const auto is_off = [&](const Object& group) {
    return exceptions_.contains(group.id()) != hides_by_default_;
  };
  if (optional["/Type"].name() != "/OCMD") return optional && is_off(optional);
  constexpr int most_groups = 16;
  const Object groups = optional["/OCGs"];
  const std::string policy = optional["/P"].name();
  int wanted = 0;
  int count = 0;
  for (Object group;
       count < most_groups && (group = groups.is_array() || count > 0 ? groups.at(count) : groups); ++count)
    wanted += is_off(group) == policy.ends_with("Off") ? 1 : 0;
  return count > 0 && (policy.starts_with("/All") ? wanted < count : wanted == 0);
}

}  // namespace pixwarp::io::pdf
