// One of qpdf's objects, of which any question may be asked: one of the wrong type gives nothing, or the
// fallback. Like all of a file's objects, it may be touched only within Structure::use.
#pragma once

#include <qpdf/DLL.h>

// Clang can't compile qpdf 11's JSON.hh as C++20, and we need only its name.
#if defined(__clang__) && QPDF_MAJOR_VERSION < 12
#define JSON_HH
class JSON;
#endif

#include <map>
#include <optional>
#include <qpdf/QPDF.hh>
#include <qpdf/QPDFWriter.hh>

#include "io/pdf/shapes.h"

namespace pixwarp::io::pdf {

using ObjectId = QPDFObjGen;

class Object {
 public:
  Object() : handle_(QPDFObjectHandle::newNull()) {}
  Object(const QPDFObjectHandle& handle) : handle_(handle) {}

  static Object parsed(const std::string& text);
  static Object dictionary() { return QPDFObjectHandle::newDictionary(); }
  static Object array(const std::vector<Object>& items);
  static Object of(double number);
  static Object of(const Bounds& box);
  static Object of(const Transform& matrix);

  QPDFObjectHandle& handle() const { return handle_; }
  ObjectId id() const { return handle_.getObjGen(); }

  explicit operator bool() const { return !handle_.isNull(); }
  bool is_indirect() const { return handle_.isIndirect(); }
  bool is_stream() const { return handle_.isStream(); }
  bool is_array() const { return handle_.isArray(); }
  bool is_dictionary() const { return handle_.isDictionary(); }
  bool is_number() const { return handle_.isNumber(); }

  // Of a dictionary, or a stream's. Keys and names have their slash.
  Object operator[](const std::string& key) const;
  std::map<std::string, Object> entries() const;

  // Of an array. `as_list` takes anything else that is not null for an array of one.
  Object at(int index) const;
  std::vector<Object> items() const;
  std::vector<Object> as_list() const;
  std::vector<double> numbers() const;

  double number(double fallback = 0) const;
  int integer(int fallback = 0) const;
  bool flag(bool fallback = false) const;
  std::string name() const;
  std::string bytes() const;  // of a string
  std::optional<Bounds> box() const;
  Transform matrix() const;

  Object or_else(const Object& other) const { return *this ? *this : other; }

  // A new dictionary with the same entries, which is empty if this is none.
  Object shallow_copy() const;

  // Null removes the key. These do nothing unless it is a dictionary, a stream or an array.
  void set(const std::string& key, const Object& value) const;
  void set(int index, const Object& value) const;

 private:
  QPDFObjectHandle dictionary_handle() const { return is_stream() ? handle_.getDict() : handle_; }

  mutable QPDFObjectHandle handle_;  // qpdf 11 has hardly a const method
};

}  // namespace pixwarp::io::pdf
