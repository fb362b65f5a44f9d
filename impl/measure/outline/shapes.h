// The four-sided shapes that a scene's lines enclose, judged by their edges alone.
#pragma once

#include <deque>

#include "measure/outline/directed_edge.h"

namespace pixwarp::measure::outline {

struct Shape {
  Quad corners;
  std::array<const EdgePath*, 4> paths{};  // of the side that starts at each corner
  std::array<size_t, 4> candidates{};
  std::array<std::optional<size_t>, 4> cuts{};  // which side of the image that is, if any
  double weakest = 1;                           // the least support of a side
  double score = 0;  // up to 1, for a large one whose sides are sure and end at its corners

  ptrdiff_t cut_count() const { return 4 - std::ranges::count(cuts, std::optional<size_t>()); }

  // The same, starting so many sides further on.
  Shape turned(size_t sides) const;
};

// A shape's merit is its score times its likeness to a page. This much earns trust.
inline constexpr double trusted_merit = 0.36;

// A printed rule has less.
inline constexpr double support_of_step = 0.5;

class Shapes {
 public:
  // With `may_be_cut`, up to two of a shape's sides may be the image's.
  Shapes(const Scene& scene, bool may_be_cut);

  Shapes(const Shapes&) = delete;  // its shapes point into it
  Shapes& operator=(const Shapes&) = delete;

  // The best first.
  const std::vector<Shape>& best() const { return best_; }

  // With any strip into which two of its sides run on, such as a band of colour printed out to the edges.
  Shape widened(Shape shape) const;

  // From 0 to 1: how surely one of a shape's sides is an edge, between two points.
  double support_between(const Shape& shape, size_t side, Point from, Point to) const;

  // With one side given up for the same side of a shape that goes on from it. The two that meet it then bend,
  // and lie on no candidate edge.
  Shape joined(const Scene& scene, Shape shape, size_t side, const Shape& flap);

 private:
  // Where one candidate turns right on to another.
  struct Turn {
    size_t from;
    size_t onto;
    DirectedEdge::Mark leaves;   // on the first
    DirectedEdge::Mark arrives;  // on the second
    double overrun;              // the mean of theirs
  };

  // The part of a candidate edge that lies between two others.
  struct Side {
    size_t candidate;
    DirectedEdge::Mark leaves;   // on the one before
    DirectedEdge::Mark arrives;  // on the one after
    double span;
    double support;
    double worth;  // less the cost of overrunning its corners
  };

  const std::optional<Turn>& turn(size_t from, size_t onto) const {
    return between_[from * candidates_.size() + onto];
  }
  double outside(Point p) const;
  void add_turn(size_t from, size_t onto);
  double support_of_side(const DirectedEdge::Mark& from,
                         const DirectedEdge::Mark& to) const;  // 0 if it can be none
  void add_side(const Turn& in, const Turn& out, std::vector<Side>& sides) const;
  Shape shape_of(const std::array<size_t, 4>& candidates) const;
  std::vector<Shape> search(size_t first, size_t end, size_t count,
                            double support);  // by their first candidates
  void search_from(size_t first);
  void close(size_t first, const Side& out, size_t opposite);
  void keep_best();

  Size size_;
  std::vector<DirectedEdge> candidates_;  // the sides of the image come first
  std::vector<std::vector<Turn>> turns_;
  std::vector<std::vector<Turn>> turns_onto_;
  std::vector<std::vector<Side>> outward_;  // by the opposite candidate, during a search
  std::vector<std::vector<Side>> homeward_;
  std::vector<std::optional<Turn>> between_;
  std::vector<Shape> best_;
  std::deque<EdgePath> joined_;
  size_t room_ = 0;
  double least_support_ = 0;
  double bar_ = 0;  // the score that a shape must beat to be kept
};

}  // namespace pixwarp::measure::outline
