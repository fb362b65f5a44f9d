#include "io/pdf/write/splice.h"

#include "io/deflate.h"
#include "io/pdf/syntax/tokens.h"
#include "io/pdf/write/text_layer.h"

namespace pixwarp::io::pdf {
namespace {

// Of Deflate. Content is small, and should not grow.
constexpr int text_level = 10;

bool has_text_layer(const Content& content) { return content.is_scan && content.has_hidden_text; }

class Splicer {
 public:
  Splicer(const Content& content, const Placement& placement, bool redraws)
      : content_(content),
        placement_(placement),
        redraws_(redraws),
        edits_(content.runs.size()),
        results_(content.runs.size()) {
    for (const Run& run : content.runs) {
      for (const Run::Call& call : run.calls) taken_names_.insert(call.name);
    }
    // They would restore the state from before the placement's matrix.
    for (const Passage& restore : content.stray_restores) replace(restore, "");
  }

  void replace_layers(Splice& splice) {
    const Layer* last = nullptr;
    for (size_t i = 0; i < content_.layers.size(); ++i) {
      const Layer& layer = content_.layers[i];
      if (layer.passage.end == 0) continue;  // a fill that is also stroked
      const Polygon shown = splice.whole ? Polygon{} : placement_.shown_of(layer.outline);
      const auto found = splice.layers.find(i);
      if (!layer.picture) {
        replace(layer.passage, "n " + (shown.empty() ? "" : in_new_space(layer, path_of(shown) + "f ")));
      } else if (found == splice.layers.end()) {
        replace(layer.passage, "");
      } else {
        const std::string clip = layer.picture->is_stencil ? "" : path_of(shown) + "W n ";
        replace(layer.passage,
                in_new_space(layer, clip + drawing(layer.passage.run, std::move(found->second))));
      }
      if (layer.picture && (last == nullptr || layer.opacity >= last->opacity)) last = &layer;
    }
    if (!splice.whole) return;
    const Layer first{};
    const Layer& place = last != nullptr ? *last : first;
    replace(place.passage, in_new_space(place, drawing(place.passage.run, std::move(*splice.whole))));
  }

  // They were for the old images' places.
  void remove_clips() {
    for (const Clip& clip : content_.clips) {
      if (clip.holds_scan) replace(clip.passage, "");
    }
  }

  void take(std::vector<Edit> edits) {
    for (Edit& edit : edits) replace(edit.passage, std::move(edit.text));
  }

  // Forms come after the runs that draw them, so from the last, each is whole before it is needed.
  NewContent result() {
    for (size_t i = content_.runs.size(); i-- > 1;) {
      const Run& run = content_.runs[i];
      NewContent& outer = results_[run.call.run];
      if (edits_[i].empty()) {
        for (const Run::Call& call : run.calls)
          outer.kept_names.insert(call.name);  // it may have no names of its own
        continue;
      }
      NewContent& form = outer.forms.emplace_back(finished(i));
      form.original_name = run.name;
      form.name = new_name();
      replace(run.call, form.name + " Do");
    }
    return finished(0);
  }

 private:
  void replace(const Passage& passage, std::string text) {
    edits_[passage.run][passage.start] = {passage, std::move(text)};
  }

  std::string new_name() {
    for (;;) {
      std::string name = concat("/Pw", names_tried_++);
      if (!taken_names_.contains(name)) return name;
    }
  }

  std::string in_new_space(const Layer& layer, const std::string& operators) const {
    return "q " + text_of(compose(layer.matrix, placement_.matrix()).inverse()) + "cm " + operators + "Q";
  }

  std::string drawing(size_t run, Redrawn redrawn) {
    const std::string name = new_name();
    results_[run].images.emplace(name, std::move(redrawn.image));
    return drawing_of(name, compose(redrawn.to_result, placement_.from_result()), redrawn.size);
  }

  NewContent finished(size_t index) {
    const Run& run = content_.runs[index];
    const std::string_view old = as_text(*run.bytes);
    std::string text;
    size_t done = 0;
    for (const auto& [start, edit] : edits_[index]) {
      text.append(old.substr(done, start - done));
      if (!text.empty() && !is_space(text.back())) text += ' ';
      text.append(edit.text);
      for (done = edit.passage.end; done < old.size() && is_space(old[done]);) ++done;
      if (!text.empty() && !is_space(text.back())) text += ' ';
    }
    NewContent& result = results_[index];
    result.is_redrawn = redraws_;
    result.bytes = deflated(as_bytes(text.append(old.substr(done))), text_level);
    for (const Run::Call& call : run.calls) {
      if (!edits_[index].contains(call.start)) result.kept_names.insert(call.name);
    }
    return std::move(result);
  }

  const Content& content_;
  const Placement& placement_;
  const bool redraws_;
  std::vector<std::map<size_t, Edit>> edits_;  // of each run, by where they start
  std::vector<NewContent> results_;
  std::set<std::string> taken_names_;
  int names_tried_ = 0;
};

}  // namespace

NewContent spliced(const Content& content, const Placement& placement, Splice splice) {
  Splicer splicer(content, placement, true);
  splicer.remove_clips();
  splicer.take(text_edits(content, placement,
                          [&](Point place, bool) { return splice.keeps_text && placement.shows(place); }));
  splicer.replace_layers(splice);
  return splicer.result();
}

bool may_need_lossless_edit(const Content& content) {
  return has_text_layer(content) || content.has_stray_restores;
}

std::optional<NewContent> losslessly_edited(const Content& content, const Placement& placement,
                                            std::span<const Placement> parts) {
  const auto is_kept = [&](Point place, bool is_hidden) {
    return !is_hidden || placement.shows(place) ||
           std::ranges::none_of(parts, [&](const Placement& part) { return part.shows(place); });
  };
  std::vector<Edit> edits;
  if (has_text_layer(content)) edits = text_edits(content, placement, is_kept);
  if (edits.empty() && !content.has_stray_restores) return std::nullopt;
  Splicer splicer(content, placement, false);
  splicer.take(std::move(edits));
  return splicer.result();
}

}  // namespace pixwarp::io::pdf
