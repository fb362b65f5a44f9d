// What a format must do for a job's pages to be written in it, like their originals.
#pragma once

#include "io/document.h"
#include "jobs/files/companions.h"
#include "jobs/files/encoding.h"

namespace pixwarp::jobs {

// A page or a part, of which only the writing remains. Each format has its own kind.
class EncodedPage {
 public:
  virtual ~EncodedPage() = default;

  // For a garbage collector.
  virtual uint64_t bytes_held() const = 0;

  virtual bool must_be_last() const { return false; }
  virtual bool changes_nothing() const { return false; }
};

using Encoded = std::shared_ptr<const EncodedPage>;

// Takes a file's pages in order, from one thread at a time.
class Sink : NoCopy {
 public:
  struct Ending {
    bool keeps_page_numbers;  // the pages are a whole document's, which may count those of a larger work
    bool overwrites;          // files other than its own
  };

  virtual ~Sink() = default;

  // The parts of one page.
  virtual void add(const std::vector<Encoded>& parts, io::Warnings& warnings) = 0;

  // Commits the stream.
  virtual void finish(const Ending& ending) = 0;
};

// The page in hand, and where it is going.
struct PageWork {
  const io::SharedDocument& document;
  int index;
  const Target& target;
  io::Warnings& warnings;

  bool is_conversion() const { return document->container() != target.container; }
};

struct NewPixels {
  const Planes& planes;
  io::Resolution resolution;
  const Movement& movement;
  const Companions& companions;
  bool were_damaged = false;

  // The movement's drawing; or for a caller's pixels, how they are taken to have moved, if that is known.
  const Drawing* geometry = nullptr;
};

// Any threads may call it at once.
class OutputFormat {
 public:
  // Takes from the first document what the caller has no say in.
  virtual void settle(Target& /*target*/, const io::Document& /*first*/) const {}

  // Why the page may not change, or "".
  virtual std::string reason_to_keep(const PageWork& /*work*/) const { return ""; }

  // Whether the page's own bytes can go into the target at all, and whether they are encoded as it asks.
  virtual bool can_copy(const PageWork& work) const { return !work.is_conversion(); }
  virtual bool is_as_asked(const PageWork& /*work*/) const { return true; }

  virtual Encoded copy(const PageWork& work) const = 0;

  // From the file's own bytes rather than the page's pixels, which are `seen`. The drawing is one of its
  // parts'. Null if it needs those drawn.
  virtual Encoded move(const PageWork& /*work*/, const Drawing& /*drawing*/,
                       std::span<const Drawing> /*parts*/, const Planes& /*seen*/) const {
    return nullptr;
  }

  // Whether new pixels may be a JPEG's luma and chroma.
  virtual bool takes_ycbcr() const { return false; }

  // As the original was encoded, with all that it said of itself.
  virtual Encoded encode(const PageWork& work, io::Description original, const NewPixels& pixels) const = 0;

  // `path` is the stream's, or empty if that is memory.
  virtual std::unique_ptr<Sink> open(io::Stream& stream, const std::string& path,
                                     const Target& target) const = 0;

 protected:
  ~OutputFormat() = default;
};

const OutputFormat& output_format(io::Container container);

// Makes the description true of the planes that will be stored, and warns of what is lost.
Thumbnails describe_anew(io::Description& page, const Planes& stored, const NewPixels& pixels,
                         const PageWork& work);

}  // namespace pixwarp::jobs
