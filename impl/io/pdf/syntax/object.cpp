#include "io/pdf/syntax/object.h"

#include "io/pdf/syntax/tokens.h"
#include "runtime/error.h"

namespace pixwarp::io::pdf {

Object Object::parsed(const std::string& text) { return QPDFObjectHandle::parse(text); }

Object Object::array(const std::vector<Object>& items) {
  QPDFObjectHandle array = QPDFObjectHandle::newArray();
  for (const Object& item : items) array.appendItem(item.handle_);
  return array;
}

Object Object::of(double number) {
  const std::string text = text_of(number);
  if (text.find('.') != std::string::npos) return QPDFObjectHandle::newReal(text);
  return QPDFObjectHandle::newInteger(std::llround(number_in(text)));
}

Object Object::of(const Bounds& box) {
  return array({of(box.low.x), of(box.low.y), of(box.high.x), of(box.high.y)});
}

Object Object::of(const Transform& matrix) { return parsed(concat("[", text_of(matrix), "]")); }

Object Object::operator[](const std::string& key) const {
  QPDFObjectHandle dictionary = dictionary_handle();
  return dictionary.isDictionary() && dictionary.hasKey(key) ? dictionary.getKey(key) : Object();
}

std::map<std::string, Object> Object::entries() const {
  std::map<std::string, Object> all;
  QPDFObjectHandle dictionary = dictionary_handle();
  if (!dictionary.isDictionary()) return all;
  for (auto& [key, value] : dictionary.getDictAsMap()) all.emplace_hint(all.end(), key, std::move(value));
  return all;
}

Object Object::at(int index) const {
  return is_array() && index < handle_.getArrayNItems() ? handle_.getArrayItem(index) : Object();
}

std::vector<Object> Object::items() const {
  if (!is_array()) return {};
  const std::vector<QPDFObjectHandle> all = handle_.getArrayAsVector();
  return {all.begin(), all.end()};
}

std::vector<Object> Object::as_list() const { return is_array() || !*this ? items() : std::vector{*this}; }

std::vector<double> Object::numbers() const {
  std::vector<double> all;
  for (const Object& item : items()) all.push_back(item.number());
  return all;
}

// qpdf would read a real number in the host's locale.
double Object::number(double fallback) const {
  if (handle_.isInteger()) return static_cast<double>(handle_.getIntValue());
  return handle_.isReal() ? number_in(handle_.getRealValue()) : fallback;
}

int Object::integer(int fallback) const {
  return static_cast<int>(std::clamp<double>(number(fallback), -INT32_MAX, INT32_MAX));
}

bool Object::flag(bool fallback) const { return handle_.isBool() ? handle_.getBoolValue() : fallback; }
std::string Object::name() const { return handle_.isName() ? handle_.getName() : ""; }
std::string Object::bytes() const { return handle_.isString() ? handle_.getStringValue() : ""; }

std::optional<Bounds> Object::box() const {
  if (!at(3)) return std::nullopt;
  return bounds_of({{at(0).number(), at(1).number()}, {at(2).number(), at(3).number()}});
}

Transform Object::matrix() const {
  if (!at(5)) return {};
  return affine(
      {at(0).number(), at(1).number(), at(2).number(), at(3).number(), at(4).number(), at(5).number()});
}

Object Object::shallow_copy() const {
  QPDFObjectHandle original = dictionary_handle();
  return original.isDictionary() ? QPDFObjectHandle::newDictionary(original.getDictAsMap()) : dictionary();
}

void Object::set(const std::string& key, const Object& value) const {
  QPDFObjectHandle dictionary = dictionary_handle();
  if (!dictionary.isDictionary()) return;
  value ? dictionary.replaceKey(key, value.handle_) : dictionary.removeKey(key);
}

void Object::set(int index, const Object& value) const {
  if (is_array() && index < handle_.getArrayNItems()) handle_.setArrayItem(index, value.handle_);
}

}  // namespace pixwarp::io::pdf
