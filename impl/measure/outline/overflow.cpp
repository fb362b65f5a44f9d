#include "measure/outline/overflow.h"

#include "measure/ink/blobs.h"
#include "measure/ink/ink.h"
#include "measure/outline/interior.h"
#include "measure/outline/sides.h"

namespace pixwarp::measure::outline {
namespace {

// All contrasts are logarithms. Light changes by less than the first over two cells.
constexpr double least_step = 0.08;
constexpr double darkest_paper = 1;  // below the page's own
constexpr double tint_of_wood = 0.3;

// In pixels: the roughness of an edge, where its blur and its shadow have ended, and a printed bar's width.
constexpr double rough_edge = 1.5;
constexpr double beside_edge = 5;
constexpr double widest_bar = 10;

// How far a side may have strayed from its line where it goes on beyond a fold: in pixels, and for each
// pixel.
constexpr double side_slack = 6;
constexpr double side_kink = 0.2;

// In pixels: from one line of text to the next, and further than any side is moved.
constexpr double line_gap = 3.2 * TextMap::cell;
constexpr double furthest_followed = 40;

constexpr ptrdiff_t marks_in_a_word = 3;
constexpr ptrdiff_t marks_in_a_line = 15;

// More are needed where the page's paper looks like the background, which may be dirty.
constexpr size_t traces_in_a_word = 6;
constexpr size_t traces_in_a_phrase = 8;
constexpr size_t traces_on_background = 40;

// Of a block of text on a second sheet: its width in cells, and its length over that.
constexpr double narrowest_block = 7;
constexpr double slenderest_block = 7;

// As a sine: 2 degrees.
constexpr double square_to_image = 0.035;
// As shares of a side: how far from its middle a mark is still beside it, and how near to a corner it is
// sampled.
constexpr double furthest_beside = 0.65;
constexpr double nearest_to_corner = 0.05;
// Text runs under a sheet if it varies this many times as much just outside the edge as just inside.
constexpr double least_drop_at_edge = 2.5;

// As a wooden table is, whose pores may pass for text.
bool is_more_coloured(Tone tone, Tone paper) {
  return tint_between(tone, {}) > tint_between(paper, {}) + tint_of_wood;
}

bool is_square_to_image(const Straight& line) { return line.slant() < square_to_image; }

// What lies beyond one side of a leaf.
class Beyond {
 public:
  Beyond(const Scene& scene, const Leaf& leaf, size_t side, Tone paper)
      : scene_(scene),
        leaf_(leaf),
        side_(side),
        paper_(paper),
        line_(side_of(leaf.corners, side)),
        extent_(length_of(leaf.corners, side)),
        has_background_(is_by_background(scene, leaf, side, beside_edge)) {}

  // A page is lighter than what it lies on. So text on paper that is no darker than the outline's inside is
  // the page's, around a panel or beyond a bar.
  bool is_on_page(Point mark) const {
    const Tone own = scene_.paper_near(mark);
    const Tone inside = scene_.paper.nearest(foot_of(mark, beside_edge));
    const Tone outside = scene_.paper.nearest(foot_of(mark, -beside_edge));
    if (is_in_word_across(mark)) return true;
    if (contrast_between(own, inside) < least_step && is_joined(mark, widest_bar)) return true;
    return lightness_of(outside) > lightness_of(inside) - flat_contrast && !is_more_coloured(own, paper_) &&
           is_on_surround(mark);
  }

  // On paper that is darker than the page's, of any colour, and right beside the outline.
  bool is_around(Point mark) const {
    return lightness_of(paper_) - lightness_of(scene_.paper_near(mark)) < darkest_paper &&
           is_on_surround(mark);
  }

  // The same, where that could be the page's paper in less light.
  bool is_in_shade(Point mark) const {
    const Tone own = scene_.paper_near(mark);
    return could_be(paper_, own) >= like_paper &&
           (is_around(mark) ||
            (is_behind_bar(mark) && lightness_of(paper_) - lightness_of(own) < darkest_paper));
  }

  bool has_background() const { return has_background_; }
  const Straight& line() const { return line_; }

  // Whether the two sides that meet this one go on, and have the mark's paper between them.
  bool is_flanked(Point mark) const {
    const double slack = side_slack - side_kink * line_.aside(mark);
    const Tone own = scene_.paper_near(mark);
    if (lightness_of(paper_) - lightness_of(own) > 2 * deepest_shadow) return false;
    return std::ranges::all_of(std::array{(side_ + 1) % 4, (side_ + 3) % 4}, [&](size_t index) {
      const Straight flank = side_of(leaf_.corners, index);
      const Point at = flank.crossing({mark, line_.direction});
      const Tone inner = scene_.paper_near(at + flank.normal() * slack);
      if (flank.aside(mark) < -slack || could_be(own, inner) < like_paper) return false;
      if (leaf_.sides[index] != Leaf::Side::edge || !scene_.paper.holds(at - flank.normal() * beside_edge))
        return !has_background_;
      return contrast_between(inner, scene_.paper_near(at - flank.normal() * slack)) > least_step;
    });
  }

  bool spans(Point mark) const { return std::abs(line_.along(mark) / extent_ - 0.5) < furthest_beside; }

 private:
  bool is_in_word_across(Point mark) const {
    const auto is_text = [&](double cells) {
      return scene_.text.is_clear(line_.at(line_.along(mark), cells * TextMap::cell));
    };
    return line_.aside(mark) > -2 * TextMap::cell && is_text(-0.5) && is_text(0.5) && is_text(1.5);
  }

  // What lies between is dark, and is not the background.
  bool is_behind_bar(Point mark) const {
    return leaf_.sides[(side_ + 2) % 4] == Leaf::Side::edge && !has_background_ &&
           is_joined(mark, 3 * widest_bar);
  }

  Point foot_of(Point mark, double aside) const {
    return line_.at(
        std::clamp(line_.along(mark), nearest_to_corner * extent_, (1 - nearest_to_corner) * extent_), aside);
  }

  bool is_on_surround(Point mark) const {
    return contrast_between(scene_.paper_near(mark), scene_.paper.nearest(foot_of(mark, -beside_edge))) <
               least_step / 2 ||
           is_joined(mark, 0);
  }

  // Whether the mark's own paper runs to within a distance of the side.
  bool is_joined(Point mark, double gap) const {
    const Point way = foot_of(mark, 0) - mark;
    std::array before{scene_.paper_near(mark), scene_.paper_near(mark)};
    for (int step = 1; (step + 1) * TextMap::cell < length(way) - gap; ++step) {
      const Tone here = scene_.paper_near(mark + way * (step * TextMap::cell / length(way)));
      if (contrast_between(here, std::exchange(before[step % 2], here)) > least_step) return false;
    }
    return true;
  }

  const Scene& scene_;
  const Leaf& leaf_;
  size_t side_;
  Tone paper_;
  Straight line_;
  double extent_;
  bool has_background_;
};

// Puts first the marks that are the page's, and gives their number. Some tests are met by chance, and so must
// hold for a good share of the rest.
ptrdiff_t sort_out(const Beyond& beyond, std::vector<Point>& marks, size_t all_outside, bool is_open) {
  const auto is_on_page = [&](Point mark) { return beyond.is_on_page(mark); };
  // Clang 14 can't compile the subrange that the ranges version returns.
  const std::span rest(std::stable_partition(marks.begin(), marks.end(), is_on_page), marks.end());
  const auto flanked = std::ranges::count_if(rest, [&](Point mark) { return beyond.is_flanked(mark); });
  if (3 * flanked > std::ssize(rest)) return std::ssize(marks);
  // Beyond a sharp fold the sides are lost, but the text is all on one side, unlike a newspaper's. And an
  // outline that lacks a side may be no more than a patch of light.
  const auto shaded = std::ranges::count_if(
      rest, [&](Point mark) { return (is_open || beyond.spans(mark)) && beyond.is_in_shade(mark); });
  const bool is_panel =
      shaded >= marks_in_a_line &&
      (is_open || (4 * static_cast<size_t>(shaded) > all_outside && 2 * marks.size() > all_outside));
  // A white panel on a tinted page.
  const auto around = std::ranges::count_if(rest, [&](Point mark) { return beyond.is_around(mark); });
  const bool is_tinted = around >= (is_square_to_image(beyond.line()) ? 1 : 5) * marks_in_a_line;
  // Even a word will do, if what it lies on is beyond this side alone, or if nothing else outside is marked.
  const bool is_flap = (shaded > marks_in_a_word && !beyond.has_background()) ||
                       (shaded > 2 * marks_in_a_word && static_cast<size_t>(shaded) == all_outside);
  if (is_panel || is_tinted || is_flap) return std::ssize(marks);
  const ptrdiff_t on_page = std::ssize(marks) - std::ssize(rest);
  // A few among many on the background are its texture, like the rest.
  return on_page >= std::max(marks_in_a_word, around - shaded) || rest.empty() ? on_page : 0;
}

// How far beyond a side the first of some marks lie, or any of the rest that go on from them line by line.
double reach_of(const Straight& side, std::span<const Point> own, std::span<const Point> rest) {
  const auto depth_of = [&](Point mark) { return -side.aside(mark); };
  double reach = 0;
  for (const Point mark : own) reach = std::max(reach, depth_of(mark));
  if (own.empty() || reach > furthest_followed) return reach;
  std::vector<Point> taken(own.begin(), own.end());
  std::vector<Point> near;
  std::ranges::copy_if(rest, std::back_inserter(near),
                       [&](Point mark) { return depth_of(mark) < furthest_followed; });
  std::ranges::stable_sort(near, {}, depth_of);
  for (const Point mark : near) {
    const auto is_next = [&](Point other) { return dot(mark - other, mark - other) < line_gap * line_gap; };
    if (std::any_of(taken.rbegin(), taken.rend(), is_next))
      reach = std::max(reach, depth_of(taken.emplace_back(mark)));
  }
  return reach;
}

// The marks that are more than a margin outside a leaf, and not on a facing page.
struct Outside {
  std::array<std::vector<Point>, 4> by_side;
  size_t count = 0;

  Outside(const Leaf& leaf, const std::vector<Point>& marks, double margin) {
    std::array<Straight, 4> lines;
    for (size_t i = 0; i < 4; ++i) lines[i] = side_of(leaf.corners, i);
    for (const Point mark : marks) {
      size_t side = 0;
      bool is_facing = false;
      for (size_t i = 0; i < 4; ++i) {
        if (lines[i].aside(mark) < lines[side].aside(mark)) side = i;
        is_facing |= leaf.sides[i] == Leaf::Side::gutter && lines[i].aside(mark) < TextMap::cell;
      }
      if (is_facing || lines[side].aside(mark) > -margin) continue;
      by_side[side].push_back(mark);
      ++count;
    }
  }
};

}  // namespace

Overflow overflow_of(const Scene& scene, const Leaf& leaf, Tone paper) {
  Outside outside(leaf, scene.text.marks, rough_edge);
  Overflow found;
  found.inside = scene.text.marks.size() - outside.count;
  for (size_t side = 0; side < 4; ++side) {
    std::vector<Point>& marks = outside.by_side[side];
    const Beyond beyond(scene, leaf, side, paper);
    const auto end = marks.begin() + sort_out(beyond, marks, outside.count, leaf.cut_count() > 0);
    found.reach[side] = reach_of(side_of(leaf.corners, side), {marks.begin(), end}, {end, marks.end()});
    found.sides_with_text += std::ssize(marks) >= marks_in_a_line ? 1 : 0;
    found.elsewhere.insert(found.elsewhere.end(), end, marks.end());
  }
  return found;
}

bool has_traces_beyond(const Scene& scene, const Leaf& leaf) {
  const Outside outside(leaf, scene.text.traces, 2 * beside_edge);
  const Tone paper = paper_within(scene, leaf.corners);
  return std::ranges::any_of(all_sides, [&](size_t side) {
    const Beyond beyond(scene, leaf, side, paper);
    const size_t on_paper = std::ranges::count_if(outside.by_side[side], [&](Point trace) {
      return beyond.spans(trace) && could_be(paper, scene.paper_near(trace)) >= like_paper;
    });
    const size_t joined = std::ranges::count_if(outside.by_side[side], [&](Point trace) {
      return beyond.spans(trace) &&
             (beyond.is_on_page(trace) || beyond.is_in_shade(trace) || beyond.is_flanked(trace));
    });
    return on_paper >= (beyond.has_background() ? traces_on_background : traces_in_a_phrase) &&
           4 * on_paper > 3 * outside.count && joined >= traces_in_a_word;
  });
}

bool has_second_sheet(const Scene& scene, const Overflow& overflow, Tone paper) {
  const auto cells = make_image(scene.text.grades.size(), 1, Contents::zeroed);
  std::array<std::vector<double>, 2> places;
  for (const Point mark : overflow.elsewhere) {
    const Point place = TextMap::in_cells(mark) + Point{0.5, 0.5};
    const Tone own = scene.paper_near(mark);
    if (lightness_of(paper) - lightness_of(own) > deepest_shadow || is_more_coloured(own, paper)) continue;
    cells->set(static_cast<int>(place.x), static_cast<int>(place.y), 1);
    places[0].push_back(place.x);
    places[1].push_back(place.y);
  }
  if (places[0].empty()) return false;
  const auto spread = [&](size_t axis) { return quantile(places[axis], 0.9) - quantile(places[axis], 0.1); };
  const auto [narrow, wide] = std::minmax({spread(0), spread(1)});
  if (wide > slenderest_block * narrow) return false;
  const Blobs blocks(*thickened(*thickened(*cells)));
  return std::ranges::any_of(blocks.all(), [](const Blob& block) {
    return block.breadth >= narrowest_block && block.length < slenderest_block * block.breadth &&
           block.area >= 2 * narrowest_block * narrowest_block;
  });
}

bool hides_text(const Scene& scene, const Quad& sheet) {
  const bool may_be_tint = !is_lighter_than_background(scene, sheet);
  if (may_be_tint && is_square_to_image(side_of(sheet, 0)) && is_square_to_image(side_of(sheet, 1)))
    return false;
  std::array<bool, 4> runs_under{};
  for (size_t i = 0; i < 4; ++i) {
    const Straight side = side_of(sheet, i);
    const auto beside = [&](double distance) {
      return scene.text.variation_along(side.at(0, -distance), side.at(length_of(sheet, i), -distance));
    };
    const double close = beside(2.5);
    // A frame may hide the text that runs on into a tint, or be printed close to a sheet's edge.
    const double within =
        may_be_tint ? std::max(beside(-2.5), beside(-4) / 2) : std::min(beside(-1.5), beside(-2.5));
    runs_under[i] = close > TextMap::least_variation && 2 * close > std::max(beside(8), beside(11)) &&
                    close > least_drop_at_edge * within;
  }
  return may_be_tint ? std::ranges::count(runs_under, true) >= 3
                     : (runs_under[0] && runs_under[2]) || (runs_under[1] && runs_under[3]);
}

}  // namespace pixwarp::measure::outline
