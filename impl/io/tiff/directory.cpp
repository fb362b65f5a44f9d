#include "io/tiff/directory.h"

#include <algorithm>
#include <unordered_set>
#include <utility>

namespace pixwarp::io {
namespace {

constexpr int deepest_nesting = 4;

// How many bytes make one number.
size_t unit_of(uint16_t type) {
  return type == TIFF_RATIONAL || type == TIFF_SRATIONAL ? 4 : size_of_type(type);
}

// The part of a field of bare bytes that is really 16-bit numbers in the file's order.
std::span<uint8_t> shorts_within(std::span<uint8_t> values, uint16_t tag) {
  constexpr std::string_view utf16_prefix{"UNICODE\0", 8};
  if (as_text(values).starts_with(utf16_prefix)) return values.subspan(utf16_prefix.size());
  if (tag == EXIFTAG_CFAPATTERN) return values.first(std::min<size_t>(values.size(), 4));
  return values.first(tag == EXIFTAG_DEVICESETTINGDESCRIPTION ? values.size() : 0);
}

void swap_unless_little(std::span<uint8_t> values, uint16_t tag, uint16_t type, ByteOrder order) {
  // IPTC is a run of bytes, though most writers call it LONG.
  if (order == ByteOrder::little || tag == TIFFTAG_RICHTIFFIPTC) return;
  if (type == TIFF_UNDEFINED) values = shorts_within(values, tag);
  const size_t unit = type == TIFF_UNDEFINED ? 2 : unit_of(type);
  for (size_t at = 0; at + unit <= values.size(); at += unit) std::reverse(&values[at], &values[at] + unit);
}

bool points_to_directories(uint16_t tag, uint16_t type) {
  const bool is_known = tag == TIFFTAG_SUBIFD || tag == TIFFTAG_EXIFIFD || tag == TIFFTAG_GPSIFD ||
                        tag == TIFFTAG_INTEROPERABILITYIFD || tag == TIFFTAG_GLOBALPARAMETERSIFD;
  return type == TIFF_IFD || type == TIFF_IFD8 || (is_known && (type == TIFF_LONG || type == TIFF_LONG8));
}

class Reader {
 public:
  Reader(const TiffLayout& layout, std::vector<uint16_t>& lost) : layout_(layout), lost_(lost) {}

  TiffDirectory read(uint64_t offset, int depth) {
    seen_.insert(offset);
    TiffDirectory directory{{}, offset};
    const uint64_t count = layout_.entry_count(offset);
    spend(count * 12);
    for (uint64_t i = 0; i < count; ++i) {
      const TiffLayout::Field entry = layout_.field(offset, i);
      if (directory.has(entry.tag)) continue;  // readers take the first
      if (!unless_damaged([&] { directory.fields.emplace(entry.tag, read_field(entry, depth)); }))
        lost_.push_back(entry.tag);
    }
    return directory;
  }

 private:
  TiffField read_field(const TiffLayout::Field& entry, int depth) {
    const Stream& stream = layout_.stream();
    const bool is_typed = (entry.type > 0 && entry.type <= TIFF_IFD8) || entry.type == exif_utf8_type;
    const uint64_t size = std::min(entry.count, stream_size_) * size_of_type(entry.type);
    if (!is_typed || entry.start > stream_size_ || size > stream_size_ - entry.start)
      stream.fail_damaged("a tag's values lie past the end");
    spend(size);
    TiffField field{entry.type, stream.read_part(entry.start, size), {}, entry.start};
    swap_unless_little(field.values, entry.tag, entry.type, layout_.form().order);
    if (!points_to_directories(entry.tag, entry.type)) return field;
    if (depth == deepest_nesting) stream.fail_damaged("its directories nest too deeply");
    bool is_whole = true;  // a damaged child must not take its siblings along
    for (uint64_t offset : field.numbers()) {
      is_whole &= unless_damaged([&] {
        while (offset != 0 && !seen_.contains(offset)) {
          field.children.push_back(read(offset, depth + 1));
          offset = entry.tag == TIFFTAG_SUBIFD ? layout_.next_directory(offset) : 0;
        }
      });
    }
    if (!is_whole && field.children.empty()) stream.fail_damaged("its directories can't be read");
    if (!is_whole) lost_.push_back(entry.tag);
    field.values.clear();
    return field;
  }

  // Tags that all point at the same bytes must not multiply a small file.
  void spend(uint64_t size) {
    spent_ += size;
    if (spent_ > 2 * stream_size_ + (1 << 16)) layout_.stream().fail_damaged("its tags overlap");
  }

  const TiffLayout& layout_;
  std::vector<uint16_t>& lost_;
  const uint64_t stream_size_ = layout_.stream().size();
  uint64_t spent_ = 0;
  std::unordered_set<uint64_t> seen_;
};

TiffField field_of(uint16_t type, const std::vector<uint64_t>& numbers) {
  TiffField field{type, {}, {}};
  for (const uint64_t number : numbers) append_number(field.values, number, unit_of(type), ByteOrder::little);
  return field;
}

class Writer {
 public:
  Writer(TiffForm form, uint64_t offset, uint16_t staying)
      : form_(form), offset_(offset), staying_(staying) {}

  // Gives the place of its link.
  size_t add(const TiffDirectory& directory) {
    size_t at = bytes.size();
    append_number(bytes, directory.fields.size(), form_.count_size(), form_.order);
    at += form_.count_size();
    bytes.resize(at + directory.fields.size() * form_.entry_size() + form_.pointer_size());
    for (const auto& [tag, field] : directory.fields) {
      points_to_directories(tag, field.type) ? set_entry(at, tag, add_children(field))
                                             : set_entry(at, tag, field);
      at += form_.entry_size();
    }
    return at;
  }

  Buffer bytes;

 private:
  TiffField add_children(const TiffField& field) {
    std::vector<uint64_t> offsets;
    size_t link = 0;
    for (const TiffDirectory& child : field.children) {
      offsets.push_back(offset_ + bytes.size());
      if (link != 0) set_number_at(bytes, link, offsets.back(), form_.pointer_size(), form_.order);
      link = add(child);
    }
    const uint16_t narrow = field.type == TIFF_LONG || field.type == TIFF_LONG8 ? TIFF_LONG : TIFF_IFD;
    return field_of(form_.is_big ? uint16_t{TIFF_IFD8} : narrow, offsets);
  }

  void set_entry(size_t at, uint16_t tag, const TiffField& field) {
    const size_t pointer = form_.pointer_size();
    if (field.type == TIFF_LONG8 && !form_.is_big) {
      const std::vector<uint64_t> numbers = field.numbers();
      if (std::all_of(numbers.begin(), numbers.end(), [](uint64_t number) { return number <= UINT32_MAX; }))
        return set_entry(at, tag, field_of(TIFF_LONG, numbers));
    }
    Buffer values = field.values;
    swap_unless_little(values, tag, field.type, form_.order);
    set_number_at(bytes, at, tag, 2, form_.order);
    set_number_at(bytes, at + 2, field.type, 2, form_.order);
    set_number_at(bytes, at + 4, values.size() / size_of_type(field.type), pointer, form_.order);
    if (values.size() <= pointer) {
      std::copy(values.begin(), values.end(), &bytes[at + 4 + pointer]);
    } else if (tag != 0 && tag == staying_) {
      set_number_at(bytes, at + 4 + pointer, field.origin, pointer, form_.order);
    } else {
      set_number_at(bytes, at + 4 + pointer, offset_ + bytes.size(), pointer, form_.order);
      append_bytes(bytes, values);
      bytes.resize(even(bytes.size()));
    }
  }

  TiffForm form_;
  uint64_t offset_;
  uint16_t staying_;
};

}  // namespace

std::vector<uint64_t> TiffField::numbers() const {
  const size_t unit = unit_of(type);
  std::vector<uint64_t> all(values.size() / unit);
  for (size_t i = 0; i < all.size(); ++i) all[i] = number_at(values, i * unit, unit, ByteOrder::little);
  return all;
}

std::vector<uint64_t> TiffDirectory::numbers(uint16_t tag) const {
  return has(tag) ? fields.at(tag).numbers() : std::vector<uint64_t>{};
}

uint64_t TiffDirectory::number(uint16_t tag, uint64_t fallback) const {
  return bytes(tag).empty() ? fallback
                            : number_at(bytes(tag), 0, unit_of(fields.at(tag).type), ByteOrder::little);
}

Bytes TiffDirectory::bytes(uint16_t tag) const { return has(tag) ? Bytes(fields.at(tag).values) : Bytes(); }

const TiffDirectory* TiffDirectory::child(uint16_t tag) const {
  return has(tag) && !fields.at(tag).children.empty() ? fields.at(tag).children.data() : nullptr;
}

TiffDirectory* TiffDirectory::child(uint16_t tag) {
  return const_cast<TiffDirectory*>(std::as_const(*this).child(tag));
}

std::span<const TiffDirectory> TiffDirectory::subfiles() const {
  return has(TIFFTAG_SUBIFD) ? fields.at(TIFFTAG_SUBIFD).children : std::span<const TiffDirectory>();
}

void TiffDirectory::set(uint16_t tag, uint16_t type, const std::vector<uint64_t>& numbers) {
  fields[tag] = field_of(type, numbers);
}

void TiffDirectory::set_bytes(uint16_t tag, uint16_t type, Bytes bytes) {
  TiffField field{type, copy_of(bytes), {}};
  const size_t size = size_of_type(type);
  field.values.resize((bytes.size() + size - 1) / size * size);
  fields.erase(tag);
  if (!field.values.empty()) fields[tag] = std::move(field);
}

TiffDirectory read_directory(const TiffLayout& layout, uint64_t offset, std::vector<uint16_t>& lost) {
  return Reader(layout, lost).read(offset, 0);
}

StoredDirectory stored(const TiffDirectory& directory, TiffForm form, uint64_t offset, uint16_t staying) {
  Writer writer(form, offset, staying);
  const size_t link = writer.add(directory);
  return {std::move(writer.bytes), link};
}

Buffer tiff_header(TiffForm form, uint64_t first_directory) {
  Buffer header(2, form.order == ByteOrder::big ? 'M' : 'I');
  append_number(header, form.is_big ? TIFF_VERSION_BIG : TIFF_VERSION_CLASSIC, 2, form.order);
  if (form.is_big) {
    append_number(header, form.pointer_size(), 2, form.order);
    append_number(header, 0, 2);
  }
  append_number(header, first_directory, form.pointer_size(), form.order);
  return header;
}

}  // namespace pixwarp::io
