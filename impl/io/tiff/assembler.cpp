#include "io/tiff/assembler.h"

#include <algorithm>
#include <array>

#include "io/containers.h"
#include "io/tiff/pages.h"

namespace pixwarp::io {
namespace {

constexpr uint64_t big_header_size = 16;

// A block that is missing must stay so: at offset 0, libtiff would take the header for its pixels.
uint64_t offset_of_missing(TiffForm form) { return form.is_big ? INT64_MAX / 2 : UINT32_MAX; }

// A tag of offsets, and the tag of their sizes. Old JPEG's tables have none, only a largest size.
struct BlockTags {
  uint16_t offsets;
  uint16_t sizes;
  uint64_t table_size = 0;
};

constexpr std::array<BlockTags, 6> block_tags = {{
    {TIFFTAG_STRIPOFFSETS, TIFFTAG_STRIPBYTECOUNTS},
    {TIFFTAG_TILEOFFSETS, TIFFTAG_TILEBYTECOUNTS},
    {TIFFTAG_JPEGIFOFFSET, TIFFTAG_JPEGIFBYTECOUNT},
    {TIFFTAG_JPEGQTABLES, 0, 64},
    {TIFFTAG_JPEGDCTABLES, 0, 16 + 256},
    {TIFFTAG_JPEGACTABLES, 0, 16 + 256},
}};

struct Extent {
  uint64_t start;
  uint64_t size;
  bool is_cut_short = false;

  uint64_t end() const { return start + size; }
};

// Calls visit(directory, tags) for each list of blocks, in the directory and its children.
template <class Directory, class Visit>
void for_each_list(Directory& directory, const Visit& visit) {
  for (const BlockTags& tags : block_tags) {
    if (directory.has(tags.offsets)) visit(directory, tags);
  }
  for (auto& [tag, field] : directory.fields) {
    for (auto& child : field.children) for_each_list(child, visit);
  }
}

// As much of each block as the source has. Without a size, a block may reach to the end.
std::vector<Extent> extents_of(const TiffDirectory& directory, const BlockTags& tags, uint64_t source_size) {
  const std::vector<uint64_t> offsets = directory.numbers(tags.offsets);
  std::vector<uint64_t> sizes =
      tags.table_size == 0 ? directory.numbers(tags.sizes) : std::vector<uint64_t>{};
  if (sizes == std::vector<uint64_t>{0}) sizes.clear();
  std::vector<Extent> extents;
  for (size_t i = 0; i < offsets.size(); ++i) {
    const uint64_t room = offsets[i] != 0 && offsets[i] < source_size ? source_size - offsets[i] : 0;
    const uint64_t size = i < sizes.size() ? sizes[i] : tags.table_size != 0 ? tags.table_size : room;
    extents.push_back({offsets[i], std::min(size, room), i < sizes.size() && room > 0 && size > room});
  }
  return extents;
}

// The stretches of a source that a directory's blocks lie in, and where they go when put end to end. Blocks
// that overlap are copied once.
class Relocation {
 public:
  explicit Relocation(const TiffPart& part) : source_size_(part.blocks->size()) {
    std::vector<Extent> blocks;
    for_each_list(part.directory, [&](const TiffDirectory& directory, const BlockTags& tags) {
      for (const Extent& block : extents_of(directory, tags, source_size_)) {
        if (block.size > 0) blocks.push_back(block);
        is_cut_short_ |= block.is_cut_short;
      }
    });
    std::sort(blocks.begin(), blocks.end(), [](Extent a, Extent b) { return a.start < b.start; });
    for (const Extent& block : blocks) {
      if (stretches_.empty() || block.start > stretches_.back().end()) {
        places_.push_back(size());
        stretches_.push_back(block);
      }
      stretches_.back().size = std::max(stretches_.back().end(), block.end()) - stretches_.back().start;
    }
  }

  uint64_t size() const {
    return stretches_.empty() ? 0 : places_[stretches_.size() - 1] + stretches_.back().size;
  }

  bool is_cut_short() const { return is_cut_short_; }

  void copy(const Stream& source, Stream& target, uint64_t base) const {
    for (size_t i = 0; i < stretches_.size(); ++i)
      copy_part(source, stretches_[i].start, stretches_[i].size, target, base + places_[i]);
  }

  TiffDirectory moved(TiffDirectory whole, uint64_t base, TiffForm form) const {
    for_each_list(whole, [&](TiffDirectory& directory, const BlockTags& tags) {
      std::vector<uint64_t> offsets;
      std::vector<uint64_t> sizes = directory.numbers(tags.sizes);
      for (const Extent& block : extents_of(directory, tags, source_size_)) {
        if (block.is_cut_short) sizes[offsets.size()] = block.size;
        offsets.push_back(block.size > 0     ? base + place_of(block)
                          : block.start == 0 ? 0
                                             : offset_of_missing(form));
      }
      directory.set(tags.offsets, TIFF_LONG8, offsets);
      if (is_cut_short_ && !sizes.empty()) directory.set(tags.sizes, TIFF_LONG8, sizes);
    });
    return whole;
  }

 private:
  uint64_t place_of(const Extent& block) const {
    const auto after =
        std::upper_bound(stretches_.begin(), stretches_.end(), block.start,
                         [](uint64_t start, const Extent& next) { return start < next.start; });
    const size_t index = after - stretches_.begin() - 1;
    return places_[index] + block.start - stretches_[index].start;
  }

  uint64_t source_size_;
  bool is_cut_short_ = false;
  std::vector<Extent> stretches_;
  std::vector<uint64_t> places_;
};

// The directory of the last page.
uint64_t check_appendable(const Stream& stream) {
  require(detect_container(stream) == Container::tiff, "cannot append to ", stream.name(),
          ": it is not a TIFF");
  const TiffLayout layout(stream);
  const Buffer header = tiff_header(layout.form(), layout.first_directory());
  if (stream.read_part(0, header.size()) != header) stream.fail_damaged("its header is wrong");
  const PageChain chain = follow_pages(layout);
  if (chain.end == PageChain::End::loop) stream.fail_damaged("its pages form a loop");
  if (chain.end != PageChain::End::last_page)
    stream.fail_damaged("its last page links to one that is not there");
  // The new page's offset is written over the last link, which must be part of nothing else.
  const uint64_t last = chain.directories.back();
  const uint64_t link = layout.link_of(last);
  const uint64_t link_size = layout.form().pointer_size();
  const auto covers_link = [&](uint64_t other) {
    return other != last && other < link + link_size && link < layout.link_of(other) + link_size;
  };
  if (link < header.size() || std::ranges::any_of(chain.directories, covers_link))
    stream.fail_damaged("its last page's directory overlaps the header, or another");
  return last;
}

}  // namespace

void add_child(TiffPart& parent, TiffPart child) {
  for_each_list(child.directory, [&](TiffDirectory& directory, const BlockTags& tags) {
    std::vector<uint64_t> offsets = directory.numbers(tags.offsets);
    for (uint64_t& offset : offsets)
      offset = offset != 0 && offset < child.blocks->size() ? offset + parent.blocks->size() : 0;
    directory.set(tags.offsets, TIFF_LONG8, offsets);
  });
  auto both = std::make_shared<JoinedStream>();
  both->add(parent.blocks);
  both->add(child.blocks);
  parent.blocks = both;
  TiffField& children = parent.directory.fields[TIFFTAG_SUBIFD];
  children.type = TIFF_LONG;
  children.children.push_back(std::move(child.directory));
}

TiffAssembler::TiffAssembler(Stream& stream, TiffForm form)
    : stream_(stream), form_(form), link_(form.pointer_size()), end_(2 * form.pointer_size()) {
  if (stream.size() == 0) {
    stream.write(0, tiff_header(form, 0));
    return;
  }
  const uint64_t last = check_appendable(stream);
  const TiffLayout layout(stream);
  form_ = layout.form();
  link_ = layout.link_of(last);
  end_ = even(std::max(stream.size(), link_ + form_.pointer_size()));
}

void TiffAssembler::add(const TiffPart& part) {
  const Relocation relocation(part);
  const auto directory_size = [&] {
    return stored(relocation.moved(part.directory, 0, form_), form_, 0).bytes.size();
  };
  make_room(even(relocation.size()) + directory_size());
  // A block that the source's end cut short goes last, or a reader might take the directory for the rest of
  // it.
  const uint64_t base = end_ + (relocation.is_cut_short() ? directory_size() : 0);
  const uint64_t end_of_blocks = even(base + relocation.size());
  relocation.copy(*part.blocks, stream_, base);
  if (!relocation.is_cut_short()) end_ = end_of_blocks;
  add_directory(relocation.moved(part.directory, base, form_));
  end_ = std::max(end_, end_of_blocks);
}

void TiffAssembler::add_remains(const Stream& source, uint64_t start) {
  const uint64_t size = source.size() - std::min(start, source.size());
  make_room(size);
  copy_part(source, start, size, stream_, end_);
  end_ = even(end_ + size);
  link_to(end_);
}

void TiffAssembler::number_pages(const std::vector<size_t>& directory_counts) {
  const TiffLayout layout(stream_);
  const uint64_t pages = directory_counts.size();
  uint64_t directory = 0;
  for (uint64_t page = 0; page < pages; ++page) {
    for (size_t i = 0; i < directory_counts[page]; ++i) {
      directory = directory == 0 ? layout.first_directory() : layout.next_directory(directory);
      const auto field = layout.find_field(directory, TIFFTAG_PAGENUMBER);
      if (!field || field->count != 2) continue;
      Buffer numbers;
      for (const uint64_t number : {page, pages <= UINT16_MAX ? pages : 0})  // a total of 0 is unknown
        append_number(numbers, number, size_of_type(field->type), form_.order);
      stream_.write(field->start, numbers);
    }
  }
}

void TiffAssembler::make_room(uint64_t size) {
  if (!form_.is_big && even(end_ + size) >= UINT32_MAX) become_big();
}

// Only the directories differ, so they are written again. Blocks stay, but for those that the longer
// header would cover.
void TiffAssembler::become_big() {
  const TiffLayout classic(stream_);
  const bool has_pages = link_ != form_.pointer_size();
  const std::vector<uint64_t> old = has_pages ? follow_pages(classic).directories : std::vector<uint64_t>{};
  const uint64_t old_size = stream_.size();
  form_.is_big = true;
  // It takes the header's link for now, since the old header must last until all is read.
  const uint64_t stand_in = link_ = std::max(end_, big_header_size);
  end_ = stand_in + form_.pointer_size();
  for (const uint64_t offset : old) {
    std::vector<uint16_t> lost;
    TiffPart part{read_directory(classic, offset, lost), {std::shared_ptr<void>(), &stream_}};
    bool is_under_header = false;
    for_each_list(part.directory, [&](TiffDirectory& directory, const BlockTags& tags) {
      std::vector<uint64_t> offsets = directory.numbers(tags.offsets);
      for (uint64_t& start : offsets) {
        is_under_header |= start < big_header_size;
        if (start >= old_size) start = offset_of_missing(form_);
      }
      directory.set(tags.offsets, TIFF_LONG8, offsets);
    });
    is_under_header ? add(part) : add_directory(part.directory);
  }
  const size_t size = form_.pointer_size();
  const uint64_t first = has_pages ? number_at(stream_.read_part(stand_in, size), 0, size, form_.order) : 0;
  stream_.write(0, tiff_header(form_, first));
  if (!has_pages) link_ = form_.pointer_size();
}

void TiffAssembler::add_directory(const TiffDirectory& directory) {
  const StoredDirectory result = stored(directory, form_, end_);
  stream_.write(end_, result.bytes);
  link_to(end_);
  link_ = end_ + result.link;
  end_ += result.bytes.size();
}

void TiffAssembler::link_to(uint64_t offset) {
  Buffer link;
  append_number(link, offset, form_.pointer_size(), form_.order);
  stream_.write(link_, link);
}

}  // namespace pixwarp::io
