#include "io/pdf/write/text_layer.h"

#include <numbers>

namespace pixwarp::io::pdf {
namespace {

// In radians. A hidden word that is any steeper would no longer lie on its ink if it were level.
constexpr double steepest_levelled = 0.18;

// In the page's units, and as a share of the words.
constexpr double tolerated_climb = 0.5;
constexpr double tolerated_share = 0.02;

// In ems.
constexpr double widest_joint = 0.15;
constexpr double farthest_from_ink = 0.3;

// How far a word may be from its place, in the page's units. Rounding keeps the content as small as it was.
constexpr double hidden_slack = 0.1;
constexpr double shown_slack = 0.002;

// And how far a hidden one may be, if it then needs no operator at all.
constexpr double words_stray = 0.6;
constexpr double spaces_stray = 3;

// Text is looked for under so many of the layers that follow it.
constexpr size_t most_covers = 64;

// The shortest that is within the slack.
double rounded(double number, double slack) {
  const double step = std::pow(10, std::floor(std::log10(2 * std::clamp(slack, 1e-9, 0.5))));
  return std::round(number / step) * step;
}

struct PlacedPhrase {
  Transform to_new;  // from its text space
  Point old_middle;
  Point middle;
  bool is_hidden;
  bool climbed = false;  // before it was made level
};

class TextMover {
 public:
  TextMover(const Content& content, const Placement& placement)
      : content_(content), placement_(placement), from_new_(placement.matrix().inverse()) {}

  PlacedPhrase placed(const Phrase& phrase, const Showing& showing) {
    const Transform to_page = compose(phrase.matrix, showing.matrix);
    const Point own_middle{phrase.advance / 2, phrase.size / 3};
    const Point middle = to_page.apply(own_middle);
    PlacedPhrase result{compose(to_page, placement_.near(middle)), middle, placement_.apply(middle),
                        is_hidden(showing, middle)};
    const Point along = result.to_new.apply({1, 0}) - result.to_new.apply({});
    const double tilt = std::remainder(std::atan2(along.y, along.x), std::numbers::pi / 2);
    if (!result.is_hidden || !(std::abs(tilt) < steepest_levelled)) return result;
    result.climbed = std::abs(tilt * phrase.advance) * length(along) > tolerated_climb;
    const auto [cosine, sine] = std::pair(std::cos(tilt), std::sin(tilt));
    result.to_new = compose(compose(result.to_new, translation(result.middle * -1)),
                            affine({cosine, -sine, sine, cosine, result.middle.x, result.middle.y}));
    join_to_last(phrase, to_page, result.to_new);
    return result;
  }

  // The operator that puts the line's start there: a short one, if only its place differs from the last, and
  // none if the last has left off there.
  std::string operator_for(const Phrase& phrase, const Showing& showing, const PlacedPhrase& placed) {
    const Transform wanted = compose(compose(placed.to_new, from_new_), showing.matrix.inverse());
    const double scale = std::sqrt(std::abs(compose(showing.matrix, placement_.matrix()).determinant()));
    const double slack = (placed.is_hidden ? hidden_slack : shown_slack) / scale;
    const double reach = std::max(std::abs(phrase.advance), std::abs(phrase.size));
    if (std::exchange(block_, showing.block) != showing.block) {
      line_ = {};
      pen_ = NAN;
    }
    const double pen = std::exchange(pen_, phrase.knows_advance ? phrase.advance : NAN);
    std::array<double, 6> entries = entries_of(wanted);
    const std::array<double, 6> last = entries_of(line_);
    const auto is_near = [&](double a, double b) { return std::abs(a - b) * reach <= 2 * slack; };
    if (is_regular(line_) && std::equal(entries.begin(), entries.begin() + 4, last.begin(), is_near)) {
      const Point exact = line_.inverse().apply(wanted.apply({}));
      const double stray = length(line_.apply({pen, 0}) - wanted.apply({})) * scale;
      if (placed.is_hidden && stray < (phrase.is_space ? spaces_stray : words_stray)) return pen_ += pen, "";
      const double own_slack = slack / std::sqrt(std::abs(line_.determinant()));
      const Point step{rounded(exact.x, own_slack), rounded(exact.y, own_slack)};
      line_ = compose(translation(step), line_);
      return concat(text_of(step.x, 10), " ", text_of(step.y, 10), " Td");
    }
    std::string text;
    for (size_t i = 0; i < entries.size(); ++i) {
      entries[i] = rounded(entries[i], i < 4 ? slack / reach : slack);
      text += text_of(entries[i], 10) + " ";
    }
    line_ = affine(entries);
    return text + "Tm";
  }

  void lose_pen() { pen_ = NAN; }

 private:
  // The pieces of a word keep one baseline, as long as that stays on their ink.
  void join_to_last(const Phrase& phrase, const Transform& to_page, Transform& to_new) {
    const double em = std::abs(phrase.size) * std::sqrt(std::abs(to_page.determinant()));
    const Point shift = last_end_.second - to_new.apply({});
    if (length(to_page.apply({}) - last_end_.first) < widest_joint * em &&
        length(shift) < farthest_from_ink * em) {
      const Point along = to_new.apply({1, 0}) - to_new.apply({});
      to_new = compose(to_new, translation(shift - along * (dot(shift, along) / dot(along, along))));
    }
    const Point end{phrase.ends_word ? NAN : phrase.advance, 0};
    last_end_ = {to_page.apply(end), to_new.apply(end)};
  }

  bool is_hidden(const Showing& showing, Point place) const {
    const std::span later = std::span(content_.layers).subspan(showing.layers_before);
    return showing.is_invisible ||
           std::ranges::any_of(later.first(std::min(later.size(), most_covers)), [&](const Layer& layer) {
             return layer.picture && layer.is_opaque() && holds(layer.outline, place);
           });
  }

  const Content& content_;
  const Placement& placement_;
  const Transform from_new_;
  std::pair<Point, Point> last_end_{{NAN, NAN}, {}};  // in the old space and the new
  size_t block_ = SIZE_MAX;
  double pen_ = NAN;  // how far along the line the last phrase has left off, if that is known
  Transform line_;    // as a viewer will have it, after our rounding
};

}  // namespace

std::vector<Edit> text_edits(const Content& content, const Placement& placement, const IsKept& is_kept) {
  TextMover mover(content, placement);
  std::vector<Edit> edits;
  double words = 0;
  double climbing = 0;
  bool has_lost_any = false;
  bool has_lost_last = false;
  for (const Showing& showing : content.showings) {
    std::string text = showing.setting;
    for (const Phrase& phrase : showing.phrases) {
      const PlacedPhrase placed = mover.placed(phrase, showing);
      const bool can_move = is_regular(placed.to_new) && is_regular(showing.matrix);
      const bool is_lost = !can_move || !is_kept(placed.old_middle, placed.is_hidden);
      if (!can_move && placement.is_affine()) return {};
      if (!is_lost && (showing.is_placed || has_lost_last))
        text += mover.operator_for(phrase, showing, placed);
      if (!showing.is_placed) mover.lose_pen();
      if (!is_lost) text += phrase.shown + " ";
      has_lost_any |= has_lost_last = is_lost;
      climbing += placed.climbed ? 1 : 0;
      ++words;
    }
    edits.push_back({showing.passage, std::move(text)});
  }
  if (placement.is_affine() && !has_lost_any && climbing <= tolerated_share * words) return {};
  for (const Passage& move : content.text_moves) edits.push_back({move, ""});
  return edits;
}

}  // namespace pixwarp::io::pdf
