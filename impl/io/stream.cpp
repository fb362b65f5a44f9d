#include "io/stream.h"

#include <algorithm>

namespace pixwarp::io {
namespace {

size_t read_from(Bytes bytes, uint64_t offset, std::span<uint8_t> into) {
  const Bytes part = part_of(bytes, offset, into.size());
  std::copy(part.begin(), part.end(), into.begin());
  return part.size();
}

}  // namespace

void Stream::write(uint64_t /*offset*/, Bytes /*bytes*/) {
  fail(ErrorKind::internal, name_, " is only open for reading");
}

std::unique_ptr<Stream> Stream::scratch() const { return std::make_unique<MemoryStream>(name_); }

Buffer Stream::read_part(uint64_t offset, uint64_t most) const {
  constexpr uint64_t harmless = 4096;  // quicker to allocate than to ask the size
  const uint64_t end = most <= harmless ? INT64_MAX : size();
  if (offset >= end) return {};
  Buffer part(std::min(most, end - offset));
  part.resize(read(offset, part));
  return part;
}

void copy_part(const Stream& source, uint64_t start, uint64_t size, Stream& target, uint64_t place) {
  constexpr uint64_t chunk_size = 1 << 18;
  const auto chunk = allocate<uint8_t>(std::min(size, chunk_size));
  for (uint64_t done = 0; done < size; done += chunk_size) {
    const std::span<uint8_t> part(chunk.get(), std::min(chunk_size, size - done));
    if (source.read(start + done, part) != part.size())
      fail(ErrorKind::io, "cannot read ", source.name(), ": it has shrunk meanwhile");
    target.write(place + done, part);
  }
}

size_t BorrowedBytes::read(uint64_t offset, std::span<uint8_t> into) const {
  return read_from(bytes_, offset, into);
}
size_t MemoryStream::read(uint64_t offset, std::span<uint8_t> into) const {
  return read_from(bytes_, offset, into);
}

void MemoryStream::write(uint64_t offset, Bytes bytes) {
  if (offset == bytes_.size()) return append_bytes(bytes_, bytes);
  bytes_.resize(std::max<size_t>(bytes_.size(), offset + bytes.size()));
  std::copy(bytes.begin(), bytes.end(), bytes_.data() + offset);
}

void JoinedStream::add(std::shared_ptr<const Stream> more) {
  const uint64_t end = size() + more->size();
  parts_.push_back({end, std::move(more)});
}

void JoinedStream::add(Buffer more) { add(std::make_shared<MemoryStream>(name(), std::move(more))); }

size_t JoinedStream::read(uint64_t offset, std::span<uint8_t> into) const {
  size_t done = 0;
  auto part = std::partition_point(parts_.begin(), parts_.end(),
                                   [&](const Part& early) { return early.end <= offset; });
  for (; part != parts_.end() && done < into.size(); ++part)
    done += part->stream->read(offset + done + part->stream->size() - part->end, into.subspan(done));
  return done;
}

}  // namespace pixwarp::io
