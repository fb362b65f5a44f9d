// What a page's content draws, and where in it each thing is said. Places are in the page's own space.
#pragma once

#include "io/pdf/read/frame.h"
#include "io/pdf/read/picture.h"

namespace pixwarp::io::pdf {

// Some bytes of a run.
struct Passage {
  size_t run = 0;
  size_t start = 0;
  size_t end = 0;
};

// The page's content, or a form's each time that it is drawn. The first is the page's.
struct Run {
  struct Call {
    std::string name;
    size_t start;
  };

  std::shared_ptr<const Buffer> bytes;
  std::string name = {};         // of its form
  Passage call = {};             // that draws the form
  std::vector<Call> calls = {};  // of forms and images
};

// An image, or a plain shape of one colour.
struct Layer {
  std::shared_ptr<const Picture> picture;
  Transform matrix;  // from the unit square
  Polygon outline;   // of what the clip leaves of it
  Word colour = 0;   // of a shape or a stencil
  double opacity = 1;
  bool darkens = false;  // it is multiplied with what lies under it
  Passage passage = {};

  bool is_opaque() const { return (!picture || picture->is_opaque()) && opacity >= 1 && !darkens; }
};

// A word, or as much text as can't be taken apart.
struct Phrase {
  std::string shown;  // with its operator
  Transform matrix;   // the text matrix at its start
  double advance = 0;
  double size = 0;
  bool ends_word = false;  // in a space
  bool is_space = false;
  bool knows_advance = false;
};

// One operator's text.
struct Showing {
  Passage passage;
  Transform matrix;     // from its user space
  std::string setting;  // what else the operator does
  size_t block;         // it is the same for those between a BT and its ET
  size_t layers_before;
  bool is_invisible;
  bool is_placed;  // or else it follows letters whose widths are not known
  std::vector<Phrase> phrases = {};
};

struct Clip {
  Passage passage;
  int outer = -1;           // the index of the one that it lies within
  bool holds_scan = false;  // or any of its text
};

struct Content {
  Frame frame;
  std::vector<Layer> layers;  // from the bottom up
  bool is_scan = false;
  bool has_hidden_text = false;
  bool has_stamp = false;     // any text or drawing that shows
  bool has_drawings = false;  // paths and shadings
  bool has_annotations = false;
  bool has_masked_group = false;  // an image is drawn through a mask that is itself a drawing
  bool uses_patterns = false;
  int open_states = 0;  // that it saves and never restores
  bool has_stray_restores = false;

  // Only if they were asked for.
  std::vector<Run> runs;
  std::vector<Showing> showings;
  std::vector<Passage> text_moves;      // the operators that only say where text goes
  std::vector<Passage> stray_restores;  // the page's own operators that restore a state which it never saved
  std::vector<Clip> clips;
};

enum class Detail { layers, passages };

// Within the file's use.
Content content_of(const Structure& file, const PageNode& page, Detail detail);

}  // namespace pixwarp::io::pdf
