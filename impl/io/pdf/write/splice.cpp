#include "io/pdf/write/splice.h"

#include "io/deflate.h"

namespace pixwarp::io::pdf {
namespace {

class Splicer {
 public:
  Splicer(const Content& content, const Placement& placement)
      : content_(content), placement_(placement), edits_(content.runs.size()), results_(content.runs.size()) {
    for (const Run& run : content.runs) {
      for (const Run::Call& call : run.calls) taken_names_.insert(call.name);
    }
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

  void move_text(bool keeps_any) {
    const Polygon page = keeps_any ? placement_.shown_of(polygon_of(content_.frame.box)) : Polygon{};
    std::vector<std::string> texts;
    bool has_lost_any = false;
    bool has_lost_last = false;
    for (const Showing& showing : content_.showings) {
      std::string& text = texts.emplace_back(showing.setting);
      for (const Phrase& phrase : showing.phrases) {
        const Transform to_page = compose(phrase.matrix, showing.matrix);
        const bool is_lost =
            !is_regular(to_page) ||
            !holds(page, placement_.apply(to_page.apply({phrase.advance / 2, phrase.size / 3})));
        if (!is_lost && (showing.is_placed || has_lost_last)) text += text_of(moved(phrase, showing)) + "Tm ";
        if (!is_lost) text += phrase.shown + "TJ ";
        has_lost_any |= has_lost_last = is_lost;
      }
    }
    for (size_t i = 0; i < texts.size() && (has_lost_any || !placement_.is_affine()); ++i)
      replace(content_.showings[i].passage, std::move(texts[i]));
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
  struct Edit {
    size_t end;
    std::string text;
  };

  void replace(const Passage& passage, std::string text) {
    edits_[passage.run][passage.start] = {passage.end, std::move(text)};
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

  // The text matrix under which it starts and ends where the map takes those places.
  Transform moved(const Phrase& phrase, const Showing& showing) const {
    if (placement_.is_affine()) return phrase.matrix;
    const Transform to_page = compose(phrase.matrix, showing.matrix);
    const Transform near = compose(to_page, placement_.near(to_page.apply({phrase.advance / 2, 0})));
    std::array<double, 6> entries = entries_of(near);
    const Point start = placement_.apply(to_page.apply({}));
    const Point run = placement_.apply(to_page.apply({phrase.advance, 0})) - start;
    if (length(run) > 0.1)
      entries = {run.x / phrase.advance, run.y / phrase.advance, entries[2], entries[3], start.x, start.y};
    return compose(compose(affine(entries), placement_.matrix().inverse()), showing.matrix.inverse());
  }

  NewContent finished(size_t index) {
    const Run& run = content_.runs[index];
    const std::string_view old = as_text(*run.bytes);
    std::string text;
    size_t done = 0;
    for (const auto& [start, edit] : edits_[index]) {
      text.append(old.substr(done, start - done)).append(" ").append(edit.text).append(" ");
      done = edit.end;
    }
    NewContent& result = results_[index];
    result.bytes = deflated(as_bytes(text.append(old.substr(done))), usual_level);
    for (const Run::Call& call : run.calls) {
      if (!edits_[index].contains(call.start)) result.kept_names.insert(call.name);
    }
    return std::move(result);
  }

  const Content& content_;
  const Placement& placement_;
  std::vector<std::map<size_t, Edit>> edits_;  // of each run, by where they start
  std::vector<NewContent> results_;
  std::set<std::string> taken_names_;
  int names_tried_ = 0;
};

}  // namespace

NewContent spliced(const Content& content, const Placement& placement, Splice splice) {
  Splicer splicer(content, placement);
  splicer.remove_clips();
  splicer.move_text(splice.keeps_text);
  splicer.replace_layers(splice);
  return splicer.result();
}

}  // namespace pixwarp::io::pdf
