#include "measure/text/chains.h"

#include "measure/ink/ink.h"

namespace pixwarp::measure {
namespace {

// These are in glyph heights.
constexpr double widest_space = 2.4;
constexpr double usual_gutter = 1.7;
constexpr double narrowest_gutter = 0.9;
constexpr double shortest_chain = 2.2;
constexpr double tallest_member = 2.3;
constexpr double tallest_bridge = 3.5;  // two letters that touch across lines: passed over, but no gap

constexpr size_t most_voters = 300;

// In degrees: a direction this close to one that was tried is the same.
constexpr int same_direction = 12;
// In heights: how far from a chain's middle the next glyph's may be.
constexpr double furthest_from_middle = 0.6;
// The weight that a chain's past keeps at each glyph.
constexpr double chain_memory = 0.8;
// In heights: a line that is longer has many spaces, and a gutter is this many times as wide as they are.
constexpr int line_of_many_words = 30;
constexpr double gutter_over_space = 1.3;
// A word whose letters touch is this many times as long as it is broad, and less solid than the second.
constexpr double shortest_joined_word = 2.5;
constexpr double most_solid_word = 0.65;
// In a letter's sizes: how far its neighbours vote from.
constexpr double neighbour_reach = 2.8;
// In usual heights. A taller blob may span two lines.
constexpr double tallest_seed = 1.5;

class DirectionVotes {
 public:
  void add(double degrees, double weight) {
    votes_[static_cast<size_t>((degrees + 360) / step + 0.5) % bins] += weight;
  }

  std::optional<double> winner(std::span<const double> excluded) const {
    std::optional<double> best;
    double most = 0;
    for (size_t bin = 0; bin < bins; ++bin) {
      const double degrees = std::remainder(step * static_cast<double>(bin), 180);
      const auto is_close = [&](double other) {
        return std::abs(std::remainder(degrees - other, 180)) < same_direction;
      };
      double sum = 0;
      for (int i = -reach; i <= reach; ++i)
        sum += (reach + 1 - std::abs(i)) * votes_[(bin + bins + i) % bins];
      if (sum > most && std::ranges::none_of(excluded, is_close)) {
        most = sum;
        best = degrees;
      }
    }
    return best;
  }

 private:
  static constexpr size_t bins = 120;
  static constexpr double step = 180.0 / bins;
  static constexpr int reach = 5;
  std::array<double, bins> votes_{};
};

// Grows chains glyph by glyph, following the running height and middle of each.
class Linker {
 public:
  explicit Linker(std::vector<Glyph> glyphs)
      : glyphs_(std::move(glyphs)), index_(glyphs_), taken_(glyphs_.size()) {}

  std::vector<Glyph> grow_from(uint32_t seed) {
    if (taken_[seed] != 0 || glyphs_[seed].height() < least_text_height ||
        !may_be_letter(*glyphs_[seed].blob))
      return {};
    taken_[seed] = 1;
    members_ = {seed};
    extend(1);
    extend(-1);
    std::vector<Glyph> chain;
    chain.reserve(members_.size());
    for (const uint32_t member : members_) {
      chain.push_back(glyphs_[member]);
      if (members_.size() < 3) taken_[member] = 0;
    }
    return chain;
  }

 private:
  void extend(double way) {
    const Glyph& seed = glyphs_[members_[0]];
    double height = seed.height();
    double middle = seed.middle();
    double weight = seed.blob->area;
    double tip = way > 0 ? seed.right : seed.left;
    for (double from = (seed.left + seed.right) / 2; way * (tip - from) > 0;) {
      const double to = tip + way * widest_space * height;
      const Bounds area{{std::min(from, to), middle - furthest_from_middle * height},
                        {std::max(from, to), middle + furthest_from_middle * height}};
      from = tip;
      index_.for_each_near(area, [&](uint32_t i) {
        const Glyph& next = glyphs_[i];
        if (taken_[i] != 0 || next.middle() < area.low.y || next.middle() > area.high.y ||
            next.left > area.high.x || next.right < area.low.x || next.height() > tallest_bridge * height)
          return;
        tip = way > 0 ? std::max<double>(tip, next.right) : std::min<double>(tip, next.left);
        if (next.height() > tallest_member * height) return;
        taken_[i] = 1;
        members_.push_back(i);
        // By ink, so that dots and commas don't steer; and with a short memory, to follow a slope.
        weight = chain_memory * weight + next.blob->area;
        const double share = next.blob->area / weight;
        height += share * (next.height() - height);
        middle += share * (next.middle() - middle);
      });
    }
  }

  std::vector<Glyph> glyphs_;
  GlyphIndex index_;
  std::vector<uint8_t> taken_;
  std::vector<uint32_t> members_;
};

// Whether white runs on up and down the page from somewhere in a gap. A rule may stand in its middle.
bool is_channel(const Image& ink, const Frame& frame, const Glyph& after, double gap, double height) {
  return std::ranges::any_of(std::array{0.5, 0.25, 0.75}, [&](double share) {
    const double x = after.left - share * gap;
    return ink_along(ink, frame.to_page({x, after.middle() - 4 * height}),
                     frame.to_page({x, after.middle() + 4 * height})) == 0;
  });
}

// A gutter may be no wider than a typewriter's space, but it stands out from its own line's spaces.
void add_between_gutters(std::vector<Chain>& chains, Chain whole, const Image& ink, const Frame& frame) {
  std::vector<double> gaps;
  gaps.reserve(whole.glyphs.size());
  for (double reached = whole.left; const Glyph& glyph : whole.glyphs) {
    gaps.push_back(glyph.left - reached);
    reached = std::max<double>(reached, glyph.right);
  }
  std::array<double, 5> widest{};
  std::ranges::partial_sort_copy(gaps, widest, std::greater());
  const bool has_many_words = whole.length() > line_of_many_words * whole.height;
  const double gutter = std::clamp(gutter_over_space * widest[has_many_words ? 4 : 1],
                                   narrowest_gutter * whole.height, usual_gutter * whole.height);
  const auto keep = [&](Chain chain) {
    if (chain.height >= least_text_height && chain.length() >= shortest_chain * chain.height)
      chains.push_back(std::move(chain));
  };
  if (widest[0] < gutter) return keep(std::move(whole));
  for (size_t first = 0, end = 1; end <= gaps.size(); ++end) {
    if (end < gaps.size() &&
        (gaps[end] < gutter || !is_channel(ink, frame, whole.glyphs[end], gaps[end], whole.height)))
      continue;
    keep(Chain({whole.glyphs.data() + first, whole.glyphs.data() + end}));
    first = end;
  }
}

}  // namespace

Chain::Chain(std::vector<Glyph> members) : glyphs(std::move(members)), right(-HUGE_VAL) {
  std::ranges::stable_sort(glyphs, {}, &Glyph::left);
  left = glyphs[0].left;
  double area = 0;
  for (const Glyph& glyph : glyphs) {
    right = std::max<double>(right, glyph.right);
    height += glyph.height() * glyph.blob->area;
    area += glyph.blob->area;
  }
  height /= area;
}

Trend Chain::trend() const {
  std::vector<Sample> middles;
  middles.reserve(glyphs.size());
  for (const Glyph& glyph : glyphs) {
    const double weight = std::min(glyph.height() / height, 1.0) * glyph.width() / height;
    middles.push_back({{(glyph.left + glyph.right) / 2, glyph.middle()}, weight});
  }
  return Trend(middles);
}

std::optional<double> likeliest_direction(std::span<const Blob* const> blobs, std::span<const double> tried) {
  std::vector<Glyph> centres;
  centres.reserve(blobs.size());
  for (const Blob* blob : blobs) {
    const auto x = static_cast<float>(blob->centre.x);
    const auto y = static_cast<float>(blob->centre.y);
    if (may_be_letter(*blob)) centres.push_back({blob, x, x, y, y});
  }
  const GlyphIndex index(centres);
  DirectionVotes votes;
  for (size_t i = 0; i < centres.size(); i += centres.size() / most_voters + 1) {
    const Blob& voter = *centres[i].blob;
    if (voter.breadth >= least_text_height && voter.length > shortest_joined_word * voter.breadth &&
        voter.solidity() < most_solid_word) {
      // A word whose letters touch: its closest neighbours are in the lines above and below.
      votes.add(voter.degrees(), voter.length / voter.breadth);
      continue;
    }
    const double reach = neighbour_reach * std::min(voter.length, 1.5 * voter.breadth + 2);
    index.for_each_near(
        {voter.centre - Point{reach, reach}, voter.centre + Point{reach, reach}}, [&](uint32_t j) {
          const Blob& other = *centres[j].blob;
          const Point offset = other.centre - voter.centre;
          const double distance = length(offset);
          if (j != i && distance < reach && other.length < 2 * voter.length &&
              voter.length < 2 * other.length)
            votes.add(std::atan2(offset.y, offset.x) / radians_per_degree, 1 - distance / reach);
        });
  }
  return votes.winner(tried);
}

std::vector<Chain> link_chains(const Image& ink, std::span<const Blob* const> blobs, const Frame& frame) {
  std::vector<Glyph> glyphs;
  glyphs.reserve(blobs.size());
  for (const Blob* blob : blobs) glyphs.push_back(glyph_of(*blob, frame));
  // Where lines touch, a blob spans two of them, and a chain that began there would cross from one to the
  // other.
  std::vector<Sample> heights;
  for (size_t i = 0; i < glyphs.size(); i += glyphs.size() / most_voters + 1)
    heights.push_back({{glyphs[i].height()}, glyphs[i].width()});
  const double tall = tallest_seed * weighted_median(std::move(heights));
  std::stable_partition(glyphs.begin(), glyphs.end(),
                        [&](const Glyph& glyph) { return glyph.height() <= tall; });

  Linker linker(std::move(glyphs));
  std::vector<Chain> chains;
  for (uint32_t seed = 0; seed < blobs.size(); ++seed) {
    std::vector<Glyph> members = linker.grow_from(seed);
    if (!members.empty()) add_between_gutters(chains, Chain(std::move(members)), ink, frame);
  }
  return chains;
}

}  // namespace pixwarp::measure
