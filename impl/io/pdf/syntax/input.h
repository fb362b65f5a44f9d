// One of our streams, as qpdf reads it. qpdf has no limits of its own, and takes any exception for damage
// that it should work around, so this is also where it is watched.
#pragma once

#include <exception>
#include <qpdf/InputSource.hh>
#include <set>

#include "io/stream.h"

namespace pixwarp::io::pdf {

class Input : public InputSource {
 public:
  explicit Input(std::shared_ptr<const Stream> stream);

  uint64_t size() const { return size_; }

  // Before each use. qpdf's stack is measured from here.
  void begin_use();

  // Throws what qpdf may have swallowed. Its objects may then be wrong, so it does so for ever.
  void check() const;

  // While it is on, each stream of objects or references is measured before qpdf decompresses it.
  void set_vetting(bool is_on) { is_vetting_ = is_on; }

  // Counts the decoded bytes of such a stream.
  void add_table(uint64_t bytes);

  qpdf_offset_t findAndSkipNextEOL() override;
  const std::string& getName() const override { return stream_->name(); }
  qpdf_offset_t tell() override { return static_cast<qpdf_offset_t>(position_); }
  void seek(qpdf_offset_t offset, int whence) override;
  void rewind() override { position_ = 0; }
  size_t read(char* into, size_t count) override;
  void unreadCh(char /*letter*/) override { position_ -= position_ > 0 ? 1 : 0; }

 private:
  template <class Action>
  auto watched(const Action& action);

  // Some of the bytes from there on, unless that is the end.
  Bytes bytes_at(uint64_t position);
  void vet_object();

  std::shared_ptr<const Stream> stream_;
  const uint64_t size_;
  uint64_t position_ = 0;
  Buffer block_;
  uint64_t block_start_ = 0;
  uintptr_t stack_start_ = 0;
  std::exception_ptr failure_;
  bool is_vetting_ = false;
  std::set<uint64_t> vetted_;
  uint64_t table_bytes_ = 0;
  double references_ = 0;
};

}  // namespace pixwarp::io::pdf
