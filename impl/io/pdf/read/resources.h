// What a page's content names. Each object is read once, however often it is used.
#pragma once

#include "io/pdf/read/text.h"

namespace pixwarp::io::pdf {

class Resources {
 public:
  Resources(const Object& catalog, Detail detail);

  // Counts them against the page's limit, each time.
  std::shared_ptr<const Buffer> bytes_of(const Object& stream);

  std::shared_ptr<const Picture> picture(const Object& image, const Object& scope);
  const Font& font(const std::string& name, const Object& scope);

  // One that we can't read paints black, since it may only be for text.
  const ColourSpace& colour_space(const std::string& name, const Object& scope);

  // Of an optional group, or a set of them: whether a viewer starts with it off.
  bool is_hidden(const Object& optional) const;

 private:
  template <class T, class Make>
  const T& remembered(std::map<std::string, T>& known, const Object& object, const Make& make);

  Detail detail_;
  bool hides_by_default_ = false;
  std::set<ObjectId> exceptions_;
  uint64_t bytes_used_ = 0;
  std::map<ObjectId, std::shared_ptr<const Buffer>> streams_;
  std::map<ObjectId, std::shared_ptr<const Picture>> pictures_;
  std::map<std::string, Font> fonts_;
  std::map<std::string, ColourSpace> spaces_;
};

}  // namespace pixwarp::io::pdf
